// The code on the front end's page must give the checked tree that the page shows.
import { expect, test } from 'vitest';
import { describeType } from '../../compiler/cpp/program/describe.js';
import type { Expr } from '../../compiler/cpp/program/tree.js';
import { childrenOf, expressionsIn } from '../../compiler/cpp/program/walk.js';
import { checkModel } from '../../compiler/model/check-model.js';
import { DiagnosticList } from '../../compiler/source/diagnostic.js';
import { read } from '../../scripts/build/files.mjs';

function linesOf(node: Expr, indent = ''): string[] {
  const name = node.kind === 'call' ? ` ${node.callee.name}` : node.kind === 'variable' ? ` ${node.variable.name}` : '';
  const line = `${indent}${node.kind}${name}: ${describeType(node.type)}, ${node.category}\n`;
  return [line, ...childrenOf(node).flatMap((child) => linesOf(child, `${indent}  `))];
}

test('the worked example gives the tree on its page', () => {
  const blocks = read('docs/internals/front-end.md').matchAll(/^```\w+ .*\n([^`]*)```/gm);
  const [declaration, expression, tree] = Array.from(blocks, ([, text]) => text);
  const model = checkModel({ files: { 'example.cpp': declaration + expression } }, new DiagnosticList());
  const [returned] = expressionsIn(model?.entries.main?.definition?.body ?? []);
  expect(linesOf(returned).join('')).toBe(tree);
});
