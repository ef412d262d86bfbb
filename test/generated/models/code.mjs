// The C++ in generated models. Each piece is `{ code, run }`: its text, and what that does to an interpreted unit.
// All values are `unsigned`. A context holds the model's `random`, `has` and `tag`, and the `definition` being written.
import { Rand } from './machine.mjs';
import { UNION, unionUpdate, unionValue } from './storage.mjs';

export const MEMBERS = ['x0', 'x1', 'x2'];
export const TABLE = [3, 1, 4, 1, 5, 9, 2, 6];

export const constant = (value) => ({ code: String(value), run: () => value });

/** A place has `cell` too. */
const place = (code, cell) => ({ code, cell, run: (unit) => cell(unit).value });
export const member = (name) => place(name, (unit) => unit.cell(name));
export const partMember = (ids, name) => place([...ids, name].join('.'), (unit) => unit.at(ids).cell(name));
export const pointee = ({ bias }) => place(bias ? `peer[${-bias}]` : '(*peer)', (unit) => unit.cell('peer').value);
const global = (code) => place(code, ({ world }) => world.global(code));

export const assign = (target, value) => ({
  code: `${target.code} = ${value.code};`,
  run: (unit) => void (target.cell(unit).value = Number(value.run(unit))),
});

export const inTurn = (actions) => ({
  code: actions.map(({ code }) => code).join(' '),
  run: (unit) => actions.forEach((action) => action.run(unit)),
});

export const when = (test, action) => ({
  code: `if (${test.code}) { ${action.code} }`,
  run: (unit) => void (test.run(unit) && action.run(unit)),
});

const OPERATORS = {
  '+': (a, b) => (a + b) >>> 0,
  '-': (a, b) => (a - b) >>> 0,
  '*': (a, b) => Math.imul(a, b) >>> 0,
  '^': (a, b) => (a ^ b) >>> 0,
  '/': (a, b) => Math.floor(a / b),
  '%': (a, b) => a % b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>=': (a, b) => a >= b,
};

/** Apart from `^`, these are also Sitar's operators. */
export const binary = (left, operator, right) => ({
  code: `(${left.code} ${operator} ${right.code})`,
  run: (unit) => OPERATORS[operator](left.run(unit), right.run(unit)),
});

export const modulo = (value, limit) => binary(value, '%', constant(limit));

export function variable(context) {
  const { random, definition, tag } = context;
  const weigh = (feature, weight) => (context.shares(feature) ? weight : 0);
  const inPart = (part) => part && partMember([random.pick(part.ids)], random.pick(MEMBERS));
  const element = (index) => place(`cells[${index.code}]`, (unit) => unit.cell(`cells[${index.run(unit)}]`));
  return random.choose([
    [12, () => member(random.pick(MEMBERS))],
    [2, () => element(modulo(member(random.pick(MEMBERS)), 4))],
    [2, () => inPart(random.pick(definition.procedures))],
    [weigh('globals', 4), () => global(`shared${random.below(2)}_${tag}`)],
    [weigh('child-members', 10), () => inPart(random.pick(definition.children))],
    [context.regions.length * 2, () => member(random.pick(random.pick(context.regions).elements))],
    [definition.hasPeer ? 3 : 0, () => pointee(context)],
  ]);
}

export function value(context, depth = 2) {
  const { random, definition } = context;
  const operand = () => value(context, depth - 1);
  const inner = (weight) => (depth > 0 ? weight : 0);
  const lookUp = (index) => ({ code: `table[${index.code}]`, run: (unit) => TABLE[index.run(unit)] });
  const unsigned = ({ code, run }) => ({ code: `(unsigned)${code}`, run });
  return random.choose([
    [8, () => variable(context)],
    [2, () => unsigned(constant(random.pick([1, 2, 3, 7, 40503, 1664525])))],
    [1, () => definition.parameter !== undefined && unsigned({ code: 'K', run: (unit) => unit.parameter })],
    [1, () => unsigned({ code: 'current_time.cycle()', run: (unit) => unit.now >> 1 })],
    [1, () => unsigned({ code: 'current_time.phase()', run: ({ world }) => world.now & 1 })],
    [context.regions.includes(UNION) ? 3 : 0, () => unionValue(context)],
    [inner(10), () => binary(operand(), random.pick(['+', '+', '-', '*', '^']), operand())],
    [inner(2), () => binary(operand(), random.pick(['/', '%']), constant(random.between(2, 9)))],
    [inner(1), () => lookUp(modulo(operand(), TABLE.length))],
  ]);
}

export function test(context) {
  const { random } = context;
  return binary(modulo(variable(context), random.between(2, 4)), random.pick(['==', '!=']), constant(random.below(2)));
}

/** A step of a linear congruential generator, which keeps values from settling at zero. */
export const stir = (target) => assign(target, binary(binary(target, '*', constant(69069)), '+', constant(12347)));

const draw = { code: '(unsigned)rand()', run: ({ world }) => world.rand.next() };

function reseeded(context) {
  const seed = modulo(value(context, 1), 1000);
  const reseed = { code: `srand(${seed.code});`, run: (unit) => void (unit.world.rand = new Rand(seed.run(unit))) };
  return inTurn([reseed, assign(variable(context), draw)]);
}

function throughScratch(context) {
  const scratch = global(`scratch_${context.tag}`);
  return inTurn([assign(scratch, value(context)), assign(variable(context), binary(scratch, '/', constant(3)))]);
}

function queueAction(context) {
  const [item, target] = [value(context, 1), member(context.random.pick(MEMBERS))];
  context.definition.hasQueue = true;
  const enqueue = {
    code: `if (backlog.size() < 40) backlog.push_back(${item.code});`,
    run: (unit) => void (unit.queue.length < 40 && unit.queue.push(item.run(unit))),
  };
  const dequeue = {
    code: `if (!backlog.empty()) { ${target.code} = backlog.front(); backlog.pop_front(); }`,
    run: (unit) => void (unit.queue.length > 0 && (target.cell(unit).value = unit.queue.shift())),
  };
  return context.random.pick([enqueue, dequeue]);
}

const isStopping = { code: 'simulation_stopped()', run: ({ world }) => world.stopped };

/** Changes variables. */
export function computation(context) {
  const { random, has, shares } = context;
  return random.choose([
    [6, () => assign(variable(context), value(context))],
    [4, () => stir(variable(context))],
    [2, () => assign(variable(context), constant(random.below(3)))],
    [2, () => when(test(context), computation(context))],
    [context.regions.includes(UNION) ? 5 : 0, () => unionUpdate(context, value(context, 1))],
    [has('containers') ? 3 : 0, () => queueAction(context)],
    [has('scratch-global') ? 2 : 0, () => throughScratch(context)],
    [has('reseeding') ? 1 : 0, () => reseeded(context)],
    [shares('rand') ? 5 : 0, () => assign(variable(context), draw)],
    [shares('stop-flag') ? 2 : 0, () => when(isStopping, stir(member('x0')))],
  ]);
}
