// The source files of generated models.
import { TABLE } from './code.mjs';
import { combine } from './generate.mjs';
import { MACROS } from './macros.mjs';
import { SHOW } from './printing.mjs';

const indent = (text) => text.replace(/^/gm, '  ');
const sequence = (statements) => indent(statements.map((one) => `${statement(one)};`).join('\n'));

const choice = (yes, no) => `then\n${sequence(yes)}\n${no ? `else\n${sequence(no)}\n` : ''}`;

function limit({ timeout }) {
  if (!timeout) return '';
  return ` timeout (${timeout.cycles.code})${timeout.expired ? ` ${choice(timeout.expired, timeout.met)}end timeout` : ''}`;
}

function statement(node) {
  switch (node.kind) {
    case 'code':
      return `$${node.action.code}$`;
    case 'wait':
      return node.cycles ? `wait(${node.cycles.code}, ${node.phases.code})` : 'wait';
    case 'until':
      return `wait until (${node.condition.code})${limit(node)}`;
    case 'send':
      return `send ${node.operands.code} to ${node.spelling}${limit(node)}`;
    case 'receive':
      return `receive ${node.operands.code} from ${node.spelling}${limit(node)}`;
    case 'if':
      return `if (${node.condition.code}) ${choice(node.yes, node.no)}end if`;
    case 'while':
      return `while (${node.condition.code}) do\n${sequence(node.body)}\nend while`;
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
const clockOf = ({ clock }) => (clock ? ` clock ${clock.join('/')}` : '');
const latencyOf = ({ latency }) => (latency ? ` latency ${latency}` : '');

function typeOf({ definition, argument, isDefault }) {
  return definition.parameter === undefined ? definition.name : `${definition.name}<${isDefault ? '' : argument}>`;
}

const globalsOf = (tag) => `unsigned shared0_${tag}, shared1_${tag}, scratch_${tag}, *mailbox_${tag};`;

export function printDefinition(definition) {
  const { kind, name, parameter, width, behavior, watched } = definition;
  const ports = ['inport', 'outport'].flatMap((way) => definition[`${way}s`].map((port) => ({ way, port })));
  const members = [
    `unsigned ${definition.members.map((member) => `${member} = 0`).join(', ')}, cells[4] = {};`,
    `token<${width}> t;`,
    ...definition.declarations,
    watched && `${typeOf(watched)}* end;`,
    definition.hasQueue && 'std::deque<unsigned> backlog;',
    ...(kind === 'procedure' ? ports.map(({ way, port }) => `${way}<${width}>* ${port};`) : []),
  ];
  const lines = [
    parameter !== undefined && `parameter int K = ${parameter}`,
    'include $#include "shared.h"$',
    definition.tag && `include $extern ${globalsOf(definition.tag)}$`,
    watched && `include $#include "${watched.definition.name}.h"$`,
    definition.hasQueue && 'include $#include <deque>$',
    ...(kind === 'module'
      ? ports.map(({ way, port }) => `${way} ${port}${width > 0 ? ' :' : ''}${widthOf(width)}`)
      : []),
    ...definition.children.map((child) => `${declare('submodule', child)} : ${typeOf(child)}${clockOf(child)}`),
    ...definition.procedures.map((procedure) => `procedure ${procedure.name} : ${typeOf(procedure)}`),
    ...definition.nets.map(
      (net) => `${declare('net', net)} : capacity ${net.capacity}${widthOf(net.width)}${latencyOf(net)}`,
    ),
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
  const globals = models.map(({ tag }) => globalsOf(tag));
  const header = [
    '#pragma once',
    '#include <sitar_module.h>',
    ...MACROS.map(({ code, body }) => `#define ${code} ${body}`),
    `const unsigned table[] = {${TABLE.join(', ')}};`,
    `extern ${SHOW.declaration};`,
  ];
  return {
    'model.sitar': [...new Set(definitionsIn(combine(models)))].map(printDefinition).join('\n'),
    'shared.h': `${header.join('\n')}\n`,
    'shared.cpp': `${['#include "shared.h"', ...globals, `${SHOW.declaration} = ${SHOW.value};`].join('\n')}\n`,
  };
}
