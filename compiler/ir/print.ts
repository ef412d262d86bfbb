// The IR as text, for `--dump-ir` and for the passes' tests. A statement takes a line, as in
//
//     count = add(load.i32(add(self, 8)), 1)
//
// An i32 constant is a bare number, and any other ends in its type (`1i64`). `&x` is the address of a slot, `@x` that of
// static data, and `#f` the number of a function.
import type { Local, Routine, Slot, Statement, Value } from './ir.js';
import { eachValue, localsAssignedIn } from './walk.js';

type NameOf = (item: { name: string }) => string;

const word = (name: string): string => name.replace(/[^\w:]+/g, '_').replace(/^(?![A-Za-z_])/, '_');

/** Two locals, slots or labels of one name are told apart by numbers. */
function distinctNames(): NameOf {
  const [given, counts] = [new Map<object, string>(), new Map<string, number>()];
  return (item) => {
    if (!given.has(item)) {
      const stem = word(item.name);
      const count = (counts.get(stem) ?? 0) + 1;
      counts.set(stem, count);
      given.set(item, count === 1 ? stem : `${stem}'${count}`);
    }
    return given.get(item) as string;
  };
}

export function printRoutine({ name, parameters, result, body }: Routine): string {
  const nameOf = distinctNames();
  const declare = (local: Local): string => `${nameOf(local)}: ${local.type}`;
  const lines = [`routine ${word(name)}(${parameters.map(declare).join(', ')})${result ? `: ${result}` : ''} {`];
  const [locals, slots] = [localsAssignedIn(body), new Set<Slot>()];
  eachValue(body, (part) =>
    part.kind === 'local' ? locals.add(part.local) : part.kind === 'slot' && slots.add(part.slot),
  );
  const own = [...locals].filter((local) => !parameters.includes(local));
  if (own.length > 0) lines.push(`  local ${own.map(declare).join(', ')}`);
  if (slots.size > 0) lines.push(`  slot ${[...slots].map((slot) => `${nameOf(slot)}: ${slot.size}`).join(', ')}`);
  printBody(body, '  ', nameOf, lines);
  return `${lines.join('\n')}\n}\n`;
}

function printBody(body: Statement[], indent: string, nameOf: NameOf, lines: string[]): void {
  const printInner = (inner: Statement[], more = '  '): void => printBody(inner, indent + more, nameOf, lines);
  for (const statement of body) {
    lines.push(indent + firstLine(statement, nameOf));
    if (statement.kind === 'if') {
      printInner(statement.then);
      if (statement.otherwise.length > 0) lines.push(`${indent}} else {`);
      printInner(statement.otherwise);
    } else if (statement.kind === 'switch') {
      for (const arm of statement.arms) {
        lines.push(`${indent}  case ${arm.values.map((value) => value ?? 'default').join(', ')}:`);
        printInner(arm.body, '    ');
      }
    } else if (statement.kind === 'block' || statement.kind === 'loop') {
      printInner(statement.body);
    } else {
      continue;
    }
    lines.push(`${indent}}`);
  }
}

function firstLine(statement: Statement, nameOf: NameOf): string {
  const list = (...values: Value[]): string => values.map((value) => printValue(value, nameOf)).join(', ');
  switch (statement.kind) {
    case 'set':
      return `${nameOf(statement.local)} = ${list(statement.value)}`;
    case 'store':
      return `store.${statement.access}(${list(statement.address, statement.value)}${memberNote(statement)})`;
    case 'copy':
      return `copy(${list(statement.to, statement.from)}, ${statement.size})`;
    case 'zero':
      return `zero(${list(statement.to)}, ${statement.size})`;
    case 'call':
    case 'callPointer': {
      const callee =
        statement.kind === 'call'
          ? word(statement.callee.name)
          : `[${list(statement.pointer)}${statement.method ? ` .${word(statement.method.name)}` : ''}]`;
      return `${statement.result ? `${nameOf(statement.result)} = ` : ''}call ${callee}(${list(...statement.arguments)})`;
    }
    case 'if':
      return `if ${list(statement.condition)} {`;
    case 'block':
    case 'loop':
      return `${statement.kind} ${nameOf(statement.label)} {`;
    case 'switch':
      return `switch ${nameOf(statement.label)} ${list(statement.value)} {`;
    case 'return':
      return statement.value ? `return ${list(statement.value)}` : 'return';
    case 'line': {
      const { file, offset } = statement.at;
      return `// ${JSON.stringify(file.path).slice(1, -1)}:${file.position(offset).line}`;
    }
    default:
      return `${statement.kind} ${nameOf(statement.label)}`;
  }
}

const memberNote = ({ member }: { member?: { name: string } }): string => (member ? ` .${word(member.name)}` : '');

export function printValue(value: Value, nameOf: NameOf = ({ name }) => name): string {
  const list = (...values: Value[]): string => values.map((part) => printValue(part, nameOf)).join(', ');
  switch (value.kind) {
    case 'constant':
      return `${Object.is(value.value, -0) ? '-0' : value.value}${value.type === 'i32' ? '' : value.type}`;
    case 'local':
      return nameOf(value.local);
    case 'slot':
      return `&${nameOf(value.slot)}`;
    case 'datum':
      return `@${nameOf(value.datum)}`;
    case 'function':
      return `#${word(value.routine.name)}`;
    case 'site':
      return 'site()';
    case 'load':
      return `load.${value.access}(${list(value.address)}${memberNote(value)})`;
    case 'unary':
      if (value.bounds) return `bounded(${list(value.operand)}, ${value.bounds.join(', ')})`;
      return `${value.operator}.${value.type}(${list(value.operand)})`;
    case 'binary':
      return `${value.operator}(${list(value.left, value.right)})`;
    case 'choice':
      return `choice(${list(value.condition, value.whenTrue, value.whenFalse)})`;
    case 'query':
      return `${value.callee.name}(${list(...value.arguments)})`;
  }
}
