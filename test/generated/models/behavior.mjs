// Random behaviors. Each maker returns a list of statements. Every loop waits or counts, so every phase settles.
import { assign, binary, computation, constant, inTurn, member, MEMBERS } from './code.mjs';
import { modulo, stir, test, variable, when } from './code.mjs';
import { printing } from './printing.mjs';
import { fillToken, portCalls, useToken } from './tokens.mjs';

const WAIT = { kind: 'wait' };
const TRUE = { code: '1', run: () => true };
const CYCLE = { code: 'this_cycle', run: ({ world }) => world.now >> 1 };
const PHASE = { code: 'this_phase', run: ({ world }) => world.now & 1 };

const code = (...actions) => ({ kind: 'code', action: inTurn(actions) });
const until = (condition) => ({ kind: 'until', condition });
const wait = (cycles, phases) => ({ kind: 'wait', cycles, phases });
const branch = (condition, yes, no) => ({ kind: 'if', condition, yes, no });
const loop = (body, condition) => ({ kind: 'do', body, condition });
const parallel = (...branches) => ({ kind: 'parallel', branches });

const pasted = ({ code: text, run }) => ({ code: `$${text}$`, run });
const not = (a) => ({ code: `(not ${a.code})`, run: (unit) => !a.run(unit) });
const and = (a, b) => ({ code: `(${a.code} and ${b.code})`, run: (unit) => a.run(unit) && b.run(unit) });
const or = (a, b) => ({ code: `(${a.code} or ${b.code})`, run: (unit) => a.run(unit) || b.run(unit) });
const equals = (a, number) => binary(a, '==', constant(number));
const increment = (counter) => assign(counter, binary(counter, '+', constant(1)));
const discard = (call) => ({ code: `${call.code};`, run: call.run });

/** A member that no other statement uses. */
function newMember(context) {
  const name = `k${context.serial()}`;
  context.definition.members.push(name);
  return member(name);
}

function condition(context, depth = 1) {
  const { random } = context;
  const operand = () => condition(context, depth - 1);
  return random.choose([
    [3, () => equals(modulo(member(random.pick(MEMBERS)), random.between(2, 3)), random.below(2))],
    [3, () => pasted(test(context))],
    [2, () => equals(PHASE, random.below(2))],
    [1, () => equals(modulo(CYCLE, random.between(2, 9)), random.below(2))],
    [depth * 3, () => random.pick([and, or])(operand(), operand())],
    [depth, () => not(operand())],
  ]);
}

/** A wait that always takes time. */
function delay({ random, has }) {
  const some = (limit) => modulo(member(random.pick(MEMBERS)), limit);
  return random.choose([
    [6, () => WAIT],
    [4, () => wait(constant(random.between(1, 3)), constant(random.below(2)))],
    [2, () => wait(binary(some(4), '+', constant(1)), some(2))],
    [
      has('long-waits') ? 4 : 0,
      () => wait(constant(random.pick([17, 31, 32, 64, 130, 520])), constant(random.below(2))),
    ],
    [has('long-waits') ? 2 : 0, () => wait(some(90), constant(1))],
    [has('differences') ? 1 : 0, () => wait(constant(random.below(2)), constant(random.between(2, 5)))],
  ]);
}

function anyWait(context) {
  const { random, has } = context;
  const tick = equals(modulo(CYCLE, random.pick([5, 13, 40])), 3);
  // How often it is tried shows how many passes were made.
  const counting = (counter) => ({
    code: `$(++${counter.code} % 5 == 0)$`,
    run: (unit) => (counter.cell(unit).value = (counter.run(unit) + 1) >>> 0) % 5 === 0,
  });
  return random.choose([
    [6, () => [delay(context)]],
    [1, () => [wait(modulo(member(random.pick(MEMBERS)), 2), random.pick([constant(0), modulo(member('x0'), 2)]))]],
    [2, () => [until(equals(PHASE, random.below(2)))]],
    [2, () => [until(or(condition(context), tick))]],
    [1, () => [until(binary(CYCLE, '>=', constant(random.below(100))))]],
    [has('counting-conditions') ? 3 : 0, () => [until(counting(member(random.pick(MEMBERS))))]],
    [context.isSharing ? 2 : 0, () => watch(context)],
  ]);
}

/** Waits for a variable that another module may change. */
function watch(context) {
  const [seen, watched] = [newMember(context), variable(context)];
  const hasChanged = pasted(binary(watched, '!=', seen));
  const condition = context.random.chance(0.5) ? hasChanged : or(hasChanged, equals(modulo(CYCLE, 50), 0));
  return [code(assign(seen, watched)), until(condition), code(printing(context, watched))];
}

/** The ways in which models use a port: `attempt` succeeds when `isReady`, and `success` follows it. */
function transfer(context, phase, { attempt, isReady, success }) {
  const { random } = context;
  const isWrong = context.shares('wrong-phase') && random.chance(0.5);
  const inPhase = isWrong ? random.pick([equals(PHASE, 1 - phase), TRUE]) : equals(PHASE, phase);
  const inOtherPhase = isWrong ? inPhase : equals(PHASE, 1 - phase);

  function retry() {
    const [done, stalls] = [newMember(context), newMember(context)];
    const countsStalls = random.chance(0.25);
    const pause = random.pick([WAIT, wait(constant(1), constant(0)), wait(constant(3), constant(0))]);
    const again = branch(not(done), countsStalls ? [code(increment(stalls)), pause] : [pause]);
    const report = countsStalls ? [printing(context, stalls)] : [];
    return [loop([until(inPhase), code(assign(done, attempt)), again], equals(done, 0)), code(success, ...report)];
  }

  function withTimeout() {
    const late = newMember(context);
    const timer = [delay(context), code(assign(late, constant(1)))];
    const trying = [until(or(and(inPhase, isReady), late)), branch(inPhase, [code(when(attempt, success))])];
    return [code(assign(late, constant(0))), parallel(...random.shuffled([timer, trying]))];
  }

  const burst = {
    code: `while (${attempt.code}) { ${success.code} }`,
    run(unit) {
      while (attempt.run(unit)) success.run(unit);
    },
  };
  return random.choose([
    [4, retry],
    [2, withTimeout],
    [3, () => [until(and(inPhase, attempt)), code(success)]],
    [2, () => [until(and(inPhase, isReady)), code(discard(attempt), success)]],
    [3, () => [until(inPhase), code(when(attempt, success))]],
    [2, () => [until(inOtherPhase), WAIT, code(when(attempt, success))]],
    [2, () => [branch(inPhase, [code(burst)])]],
  ]);
}

function send(context, name) {
  const { push, full } = portCalls(context, name);
  const success = context.random.chance(0.5) ? printing(context) : computation(context);
  return [code(fillToken(context)), ...transfer(context, 1, { attempt: push, isReady: not(full), success })];
}

function receive(context, name) {
  const { pull, peek, empty, count } = portCalls(context, name);
  const success = inTurn([useToken(context), printing(context)]);
  const look = context.random.pick([assign(member('x2'), count), when(peek, useToken(context))]);
  const looking = context.random.chance(0.2) ? [branch(equals(PHASE, 0), [code(look)])] : [];
  return [...looking, ...transfer(context, 0, { attempt: pull, isReady: not(empty), success })];
}

function countedLoop(context, depth) {
  const counter = newMember(context);
  const body = [...sequence(context, depth - 1), code(increment(counter))];
  return [code(assign(counter, constant(0))), loop(body, binary(counter, '<', constant(context.random.between(2, 3))))];
}

/** One branch releases another, perhaps within a phase. */
function handshake(context, depth) {
  const flag = newMember(context);
  const waiting = [until(flag), code(printing(context)), ...sequence(context, depth - 1)];
  const releasing = [...sequence(context, depth - 1), code(assign(flag, constant(1)), printing(context))];
  return [code(assign(flag, constant(0))), parallel(...context.random.shuffled([waiting, releasing]))];
}

function stop(context, kind) {
  const isLate = binary(CYCLE, '>=', constant(context.random.below(60)));
  return [branch(and(isLate, condition(context)), [{ kind }, code(printing(context))])];
}

function statements(context, depth) {
  const { random, has, definition } = context;
  const nested = (weight) => (depth > 0 ? weight : 0);
  const inner = () => sequence(context, depth - 1);
  const anyOf = (items, make) => items.length > 0 && make(context, random.pick(items));
  return random.choose([
    [5, () => [code(...random.several(1, 2, () => computation(context)))]],
    [4, () => [code(printing(context))]],
    [5, () => anyWait(context)],
    [1, () => [{ kind: 'nothing' }]],
    [2, () => anyOf(definition.outports, send)],
    [2, () => anyOf(definition.inports, receive)],
    [5, () => anyOf(definition.procedures, (_, { name }) => [{ kind: 'run', procedure: name }])],
    [has('stop-behavior') ? 1 : 0, () => stop(context, 'stop behavior')],
    [has('stop-simulation') ? 1 : 0, () => stop(context, 'stop simulation')],
    [nested(3), () => [branch(condition(context), inner(), random.chance(0.5) ? inner() : undefined)]],
    [nested(2), () => countedLoop(context, depth)],
    [nested(1), () => [loop([...inner(), delay(context), code(stir(member('x0')))], condition(context))]],
    [nested(has('parallel') ? 3 : 0), () => [parallel(...random.several(2, 3, inner))]],
    [nested(has('parallel') ? 2 : 0), () => handshake(context, depth)],
  ]);
}

export function sequence(context, depth, most = 2) {
  return context.random.several(1, most, () => statements(context, depth)).flat();
}

/** Serves each port for ever: all in one loop, or each in a branch of its own. */
export function moduleBehavior(context) {
  const { random, has, definition } = context;
  const inOrder = [
    ...random.several(definition.outports.length > 0 ? 0 : 1, 2, () => sequence(context, 2)),
    ...definition.outports.map((name) => send(context, name)),
    ...definition.inports.map((name) => receive(context, name)),
  ];
  // A ring of modules that all receive before they send stands still.
  const duties = random.chance(0.3) ? random.shuffled(inOrder) : inOrder;
  const lasts = () => (random.chance(0.85) ? TRUE : binary(CYCLE, '<', constant(random.below(100))));
  const repeat = (body) => [loop([...body, delay(context)], lasts())];
  const isSplit = has('parallel') && duties.length > 1 && random.chance(0.5);
  const main = isSplit ? [parallel(...duties.map(repeat))] : repeat(duties.flat());
  return [...(random.chance(0.3) ? sequence(context, 1) : []), ...main, code(printing(context))];
}
