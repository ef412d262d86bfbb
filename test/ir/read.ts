// Reads the text that compiler/ir/print.ts writes, so that a test can give a pass its input as a dump would show it.
// Nothing is folded or checked. A local is an i32 unless it is declared, and a callee has no body unless it is given.
import { typeOfAccess } from '../../compiler/ir/ir.js';
import { KERNEL } from '../../compiler/ir/kernel.js';
import { printRoutine } from '../../compiler/ir/print.js';
import { chunks } from '../../compiler/ir/statements.js';
import { isComparison } from '../../compiler/ir/values.js';

const TOKEN = /-?\d+(?:\.\d+)?(?:[if]\d\d)?|\.?[A-Za-z_][\w']*(?:\.\w+|::\w+)?|\S/g;

/** `known` has the routines and members that the text names. */
export function readRoutine(text: string, known = {}) {
  const tokens = text.match(TOKEN);
  const items = new Map(Object.entries({ ...KERNEL, ...known }));
  const named = (key: string, make) => items.get(key) ?? items.set(key, make()).get(key);
  const stem = (name: string) => name.replace(/'\d+$/, '');
  const local = (name: string, type = 'i32') => named(`local ${name}`, () => ({ name: stem(name), type }));
  const label = () => ((name) => named(`label ${name}`, () => ({ name: stem(name) })))(next());
  const next = () => tokens.shift();
  const accept = (token: string) => tokens[0] === token && next() !== undefined;
  function expect(token: string) {
    if (!accept(token)) throw new Error(`expected '${token}' before '${tokens.slice(0, 6).join(' ')}'`);
  }
  function separated(read) {
    const list = [read()];
    while (accept(',')) list.push(read());
    return list;
  }
  function declared(make) {
    const name = next();
    expect(':');
    return make(name, next());
  }

  /** The operands in brackets, and the member that may follow them. */
  function operands() {
    expect('(');
    const list = tokens[0] === ')' ? [] : separated(value);
    const name = tokens[0].startsWith('.') ? next() : undefined;
    expect(')');
    return { list, member: name && named(name, () => ({ name: name.slice(1) })) };
  }

  function value() {
    const token = next();
    const [, digits, type = 'i32'] = /^(-?[\d.]+)([if]\d\d)?$/.exec(token) ?? [];
    if (digits) return { kind: 'constant', type, value: type[0] === 'i' ? BigInt(digits) : Number(digits) };
    if (token === '&') return { kind: 'slot', type, slot: items.get(`slot ${next()}`) };
    if (token === '#') return { kind: 'function', type, routine: items.get(next()) };
    if (token === '@') return { kind: 'datum', type, datum: ((name) => named(`@${name}`, () => ({ name })))(next()) };
    if (tokens[0] !== '(') return { kind: 'local', type: local(token).type, local: local(token) };
    const [operator, suffix] = token.split('.');
    const { list, member } = operands();
    const [left, right, third] = list;
    if (operator === 'load') return { kind: 'load', type: typeOfAccess(suffix), access: suffix, address: left, member };
    if (suffix) return { kind: 'unary', type: suffix, operator, operand: left };
    if (operator === 'choice')
      return { kind: 'choice', type: right.type, condition: left, whenTrue: right, whenFalse: third };
    const callee = items.get(operator);
    if (callee) return { kind: 'query', type: callee.result, callee, arguments: list };
    return { kind: 'binary', type: isComparison(operator) ? 'i32' : left.type, operator, left, right };
  }

  function call(result?) {
    const common = { result, site: 0 };
    if (accept('[')) {
      const pointer = value();
      const method = tokens[0].startsWith('.') ? items.get(next()) : undefined;
      expect(']');
      return { kind: 'callPointer', pointer, method, arguments: operands().list, ...common };
    }
    const [name, { list }] = [next(), operands()];
    const parameters = list.map(({ type }) => ({ name: 'value', type }));
    const callee = named(name, () => ({ name, origin: 'host', parameters, result: result?.type, body: [] }));
    return { kind: 'call', callee, arguments: list, ...common };
  }

  function statements() {
    const list = [];
    while (tokens[0] !== '}' && tokens[0] !== 'case') list.push(statement());
    return list;
  }

  function braced(read = statements) {
    expect('{');
    const inner = read();
    expect('}');
    return inner;
  }

  function arms() {
    const list = [];
    while (accept('case')) {
      const values = tokens[0] === ':' ? [] : separated(() => (accept('default') ? undefined : Number(next())));
      expect(':');
      list.push({ values, body: statements() });
    }
    return list;
  }

  function statement() {
    const token = next();
    if (accept('=')) return accept('call') ? call(local(token)) : { kind: 'set', local: local(token), value: value() };
    const [kind, access] = token.split('.');
    switch (kind) {
      case 'call':
        return call();
      case 'if':
        return { kind, condition: value(), then: braced(), otherwise: accept('else') ? braced() : [] };
      case 'block':
      case 'loop':
        return { kind, label: label(), body: braced() };
      case 'switch':
        return { kind, label: label(), value: value(), arms: braced(arms) };
      case 'return':
        return { kind, value: tokens[0] === '}' || tokens[0] === 'case' ? undefined : value() };
      case 'store':
      case 'copy':
      case 'zero': {
        const { list, member } = operands();
        const size = Number(list.at(-1).value);
        if (kind === 'store') return { kind, access, address: list[0], value: list[1], member };
        return { kind, to: list[0], size, ...(kind === 'copy' && { from: list[1], pieces: chunks(0, size) }) };
      }
      default:
        return { kind, label: label() };
    }
  }

  expect('routine');
  const name = next();
  expect('(');
  const parameters = tokens[0] === ')' ? [] : separated(() => declared(local));
  expect(')');
  const result = accept(':') ? next() : undefined;
  const body = braced(() => {
    if (accept('local')) separated(() => declared(local));
    const slot = (name, size) => items.set(`slot ${name}`, { name: stem(name), size: Number(size), alignment: 8 });
    if (accept('slot')) separated(() => declared(slot));
    return statements();
  });
  return { name, parameters, result, body, self: parameters.find((parameter) => parameter.name === 'self') };
}

/** A routine's statements alone, on one line. */
export function statementsOf(routine): string {
  const lines = printRoutine(routine).trim().split('\n').slice(1, -1);
  return oneLine(lines.filter((line) => !/^ {2}(local|slot) /.test(line)).join('\n'));
}

export const oneLine = (text: string) => text.trim().replace(/\s+/g, ' ');
