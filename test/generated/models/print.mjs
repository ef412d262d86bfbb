// The source files of generated models.
import { TABLE } from './code.mjs';
import { combine } from './generate.mjs';

const indent = (text) => text.replace(/^/gm, '  ');
const sequence = (statements) => indent(statements.map((one) => `${statement(one)};`).join('\n'));

function statement(node) {
  switch (node.kind) {
    case 'code':
      return `$${node.action.code}$`;
    case 'wait':
      return node.cycles ? `wait(${node.cycles.code}, ${node.phases.code})` : 'wait';
    case 'until':
      return `wait until (${node.condition.code})`;
    case 'if':
      return `if (${node.condition.code}) then\n${sequence(node.yes)}\n${node.no ? `else\n${sequence(node.no)}\n` : ''}end if`;
    case 'do':
      return `do\n${sequence(node.body)}\nwhile (${node.condition.code}) end do`;
    case 'parallel':
      return `[\n${node.branches.map(sequence).join('\n||\n')}\n]`;
    case 'run':
      return `run ${node.procedure}`;
    default:
      return node.kind;
  }
}

const declare = (keyword, { name, count }) => (count ? `${keyword}_array ${name}[${count}]` : `${keyword} ${name}`);
const widthOf = (width) => (width > 0 ? ` width ${width}` : '');

function typeOf({ definition, argument, isDefault }) {
  return definition.parameter === undefined ? definition.name : `${definition.name}<${isDefault ? '' : argument}>`;
}

export function printDefinition(definition) {
  const { kind, name, parameter, width, behavior } = definition;
  const ports = ['inport', 'outport'].flatMap((way) => definition[`${way}s`].map((port) => ({ way, port })));
  const members = [
    `unsigned ${definition.members.map((member) => `${member} = 0`).join(', ')}, cells[4] = {};`,
    `token<${width}> t;`,
    definition.hasPeer && 'unsigned* peer;',
    definition.hasQueue && 'std::deque<unsigned> backlog;',
    ...(kind === 'procedure' ? ports.map(({ way, port }) => `${way}<${width}>* ${port};`) : []),
  ];
  const lines = [
    parameter !== undefined && `parameter int K = ${parameter}`,
    'include $#include "shared.h"$',
    definition.hasQueue && 'include $#include <deque>$',
    ...(kind === 'module'
      ? ports.map(({ way, port }) => `${way} ${port}${width > 0 ? ' :' : ''}${widthOf(width)}`)
      : []),
    ...definition.children.map((child) => `${declare('submodule', child)} : ${typeOf(child)}`),
    ...definition.procedures.map((procedure) => `procedure ${procedure.name} : ${typeOf(procedure)}`),
    ...definition.nets.map((net) => `${declare('net', net)} : capacity ${net.capacity}${widthOf(net.width)}`),
    ...definition.connections.map(({ text }) => text),
    `decl $${members.filter(Boolean).join(' ')}$`,
    `init $${definition.init.map(({ code }) => code).join(' ')} $`,
    behavior.length > 0 && `behavior\n${sequence(behavior)}\nend behavior`,
  ];
  return `${kind} ${name}\n${indent(lines.filter(Boolean).join('\n'))}\nend ${kind}\n`;
}

function definitionsIn(definition) {
  const parts = [...definition.children, ...definition.procedures];
  return [...parts.flatMap((part) => definitionsIn(part.definition)), definition];
}

export function printModels(models) {
  const globals = models.map(({ tag }) => `unsigned shared0_${tag}, shared1_${tag}, scratch_${tag};\n`);
  const tables = models.map(({ tag }) => `const unsigned table_${tag}[] = {${TABLE.join(', ')}};\n`);
  return {
    'model.sitar': [...new Set(definitionsIn(combine(models)))].map(printDefinition).join('\n'),
    'shared.h': `#pragma once\n${globals.map((line) => `extern ${line}`).join('')}${tables.join('')}`,
    'shared.cpp': `#include "shared.h"\n${globals.join('')}`,
  };
}
