// The ESLint rule that holds every relative import to the table in layers.mjs.
import path from 'node:path';
import { root } from '../build/files.mjs';
import { LAYERS } from './layers.mjs';

export const isWithin = (name, part) => name === part || name.startsWith(`${part}/`);

const nameOf = (file) =>
  path
    .relative(root, file)
    .replaceAll(path.sep, '/')
    .replace(/\.[jt]s$/, '');
const innermostFirst = Object.keys(LAYERS).sort((a, b) => b.length - a.length);
const layerOf = (name) => innermostFirst.find((layer) => isWithin(name, layer));

export const oneWay = {
  meta: {
    type: 'problem',
    messages: {
      unplaced: 'This file is in no layer of scripts/lint/layers.mjs.',
      forbidden: '{{layer}} may not import {{target}}: see scripts/lint/layers.mjs.',
      eager: '{{layer}} may only take types from {{target}}, or load it with import().',
    },
  },
  create(context) {
    const layer = layerOf(nameOf(context.filename));
    if (!layer) return { Program: (node) => context.report({ node, messageId: 'unplaced' }) };
    const { imports, lazy = [] } = LAYERS[layer];

    function check({ type, source, importKind, exportKind }) {
      if (!source?.value?.startsWith('.')) return;
      const target = nameOf(path.resolve(path.dirname(context.filename), source.value));
      const isAmong = (parts) => parts.some((part) => isWithin(target, part));
      const isLazy = type === 'ImportExpression' || (importKind ?? exportKind) === 'type';
      if (isAmong([layer, ...imports]) || (isLazy && isAmong(lazy))) return;
      context.report({ node: source, messageId: isAmong(lazy) ? 'eager' : 'forbidden', data: { layer, target } });
    }

    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
