// Random behaviors. Each maker returns a list of statements. Every loop waits or counts, so every phase settles.
import { assign, binary, computation, constant, member, stir } from './code.mjs';
import { pointerDuties } from './pointers.mjs';
import { printing } from './printing.mjs';
import { and, branch, code, condition, CYCLE, doLoop, increment, newMember, parallel } from './statements.mjs';
import { equals, PHASE, TRUE, until, whileLoop } from './statements.mjs';
import { receive, send } from './transfers.mjs';
import { anyWait, delay } from './waits.mjs';

const anyLoop = ({ random, has }) => (has('while') && random.chance(0.6) ? whileLoop : doLoop);
const insideLoop = (context) => ({ ...context, mayBreak: context.has('while') });
/** A `break` can't leave a parallel block. */
const insideBranch = (context) => ({ ...context, mayBreak: false });

function countedLoop(context, depth) {
  const counter = newMember(context);
  const body = [...sequence(insideLoop(context), depth - 1), code(increment(counter))];
  const goesOn = binary(counter, '<', constant(context.random.between(2, 3)));
  return [code(assign(counter, constant(0))), anyLoop(context)(body, goesOn)];
}

function waitingLoop(context, depth) {
  const body = [...sequence(insideLoop(context), depth - 1), delay(context), code(stir(member('x0')))];
  return [anyLoop(context)(body, condition(context))];
}

/** One branch releases another, perhaps within a phase. */
function handshake(context, depth) {
  const flag = newMember(context);
  const inner = () => sequence(insideBranch(context), depth - 1);
  const waiting = [until(flag), code(printing(context)), ...inner()];
  const releasing = [...inner(), code(assign(flag, constant(1)), printing(context))];
  return [code(assign(flag, constant(0))), parallel(...context.random.shuffled([waiting, releasing]))];
}

/** Branches pass a token round, in any order, so that one phase can need many passes. */
function relay(context) {
  const { random } = context;
  const holder = newMember(context);
  const [runners, laps] = [random.between(2, 3), random.between(1, 3)];
  const leg = (step) => [
    until(random.chance(0.3) ? and(equals(PHASE, random.below(2)), equals(holder, step)) : equals(holder, step)),
    ...(random.chance(0.2) ? sequence(insideBranch(context), 0, 1) : []),
    code(increment(holder), printing(context)),
  ];
  const legs = (runner) => random.several(laps, laps, (lap) => leg(lap * runners + runner)).flat();
  return [code(assign(holder, constant(0))), parallel(...random.shuffled(random.several(runners, runners, legs)))];
}

function stop(context, kind) {
  const isLate = binary(CYCLE, '>=', constant(context.random.below(60)));
  return [branch(and(isLate, condition(context)), [{ kind }, code(printing(context))])];
}

function statements(context, depth) {
  const { random, has, definition } = context;
  const nested = (weight) => (depth > 0 ? weight : 0);
  const inner = () => sequence(context, depth - 1);
  const branches = () => random.several(2, 3, () => sequence(insideBranch(context), depth - 1));
  const anyOf = (items, make) => items.length > 0 && make(context, random.pick(items));
  return random.choose([
    [5, () => [code(...random.several(1, 2, () => computation(context)))]],
    [4, () => [code(printing(context))]],
    [6, () => anyWait(context, depth > 0 ? inner : undefined)],
    [1, () => [{ kind: 'nothing' }]],
    [2, () => anyOf(definition.outports, send)],
    [2, () => anyOf(definition.inports, receive)],
    [5, () => anyOf(definition.procedures, (_, { name }) => [{ kind: 'run', procedure: name }])],
    [context.mayBreak ? 5 : 0, () => [branch(condition(context), [{ kind: 'break' }])]],
    [has('stop-behavior') ? 1 : 0, () => stop(context, 'stop behavior')],
    [has('stop-simulation') ? 1 : 0, () => stop(context, 'stop simulation')],
    [nested(3), () => [branch(condition(context), inner(), random.chance(0.5) ? inner() : undefined)]],
    [nested(2), () => countedLoop(context, depth)],
    [nested(2), () => waitingLoop(context, depth)],
    [nested(has('parallel') ? 2 : 0), () => [parallel(...branches())]],
    [nested(has('parallel') ? 2 : 0), () => handshake(context, depth)],
    [nested(has('parallel') ? 1 : 0), () => relay(context)],
  ]);
}

export function sequence(context, depth, most = 2) {
  return context.random.several(1, most, () => statements(context, depth)).flat();
}

/** Serves each port for ever: all in one loop, or each in a branch of its own. */
export function moduleBehavior(context) {
  const { random, has, definition } = context;
  const inOrder = [
    ...pointerDuties(context),
    ...random.several(definition.outports.length > 0 ? 0 : 1, 1, () => sequence(context, random.pick([1, 2]))),
    ...definition.outports.map((name) => send(context, name)),
    ...definition.inports.map((name) => receive(context, name)),
  ];
  // A ring of modules that all receive before they send stands still.
  const duties = random.chance(0.3) ? random.shuffled(inOrder) : inOrder;
  const lasts = () => (random.chance(0.85) ? TRUE : binary(CYCLE, '<', constant(random.below(100))));
  const repeat = (body) => [anyLoop(context)([...body, delay(context)], lasts())];
  const isSplit = has('parallel') && duties.length > 1 && random.chance(0.5);
  const main = isSplit ? [parallel(...duties.map(repeat))] : repeat(duties.flat());
  const optional = (make) => (random.chance(0.3) ? make() : []);
  return [...optional(() => sequence(context, 1)), ...main, ...optional(() => [code(printing(context))])];
}
