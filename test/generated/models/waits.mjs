// Random waits and timeouts. A length's `run` gives its value in its own C++ type, as a number or a bigint.
import { assign, binary, computation, constant, member, MEMBERS, modulo, variable } from './code.mjs';
import { NEXT_COUNT } from './macros.mjs';
import { printing } from './printing.mjs';
import { code, condition, CYCLE, equals, newMember, or, pasted, PHASE, until, wait, WAIT } from './statements.mjs';

const some = ({ random }, limit) => modulo(member(random.pick(MEMBERS)), limit);
const derived = (source, spell, compute) => ({
  code: `$${spell(source.code)}$`,
  run: (unit) => compute(source.run(unit)),
});

/** From -3 to 2. */
function signedLength(context) {
  const { random, definition } = context;
  const type = random.pick(['int', 'long', 'short', 'signed char']);
  const lessThree = (text) => `(${type})((${type})${text} - 3)`;
  return random.choose([
    [6, () => derived(some(context, 6), lessThree, (value) => value - 3)],
    [1, () => constant(-random.between(1, 3))],
    [1, () => definition.parameter !== undefined && { code: '(2 - K % 6)', run: (unit) => 2 - (unit.parameter % 6) }],
  ]);
}

/** Twice this overflows 64 bits, and leaves a few cycles or a negative time. */
function wrappingLength(context) {
  const base = context.random.pick([1n << 63n, (1n << 63n) - 2n, (1n << 64n) - 3n]);
  const plusBase = (text) => `${text} + 0x${base.toString(16)}UL`;
  return derived(some(context, 3), plusBase, (value) => BigInt(value) + base);
}

/** Mostly one cycle, and now and then longer than any run: a time that is cut short of 64 bits would end early. */
function endlessLength(context) {
  const length = context.random.pick([1n << 15n, 1n << 31n, (1n << 32n) - 1n, 1n << 53n, 1n << 62n, 3n << 61n]);
  const rarely = (text) => `${text} ? 1 : 0x${length.toString(16)}UL`;
  return derived(some(context, 23), rarely, (value) => (value ? 1 : length));
}

/**
 * A wait of these phases, and of a number of cycles that may be negative or overflow. One that would end before time 0
 * never ends, so it mostly follows `prelude`.
 */
export function oddWait(context, phases) {
  const { random } = context;
  const length = random.pick([signedLength, signedLength, signedLength, wrappingLength, wrappingLength, endlessLength]);
  const prelude = random.chance(0.9) ? [until(binary(CYCLE, '>=', constant(5)))] : [];
  return { prelude, waiting: wait(length(context), phases) };
}

/** A wait that always takes time. */
export function delay(context) {
  const { random, has } = context;
  const longCycles = () => constant(random.pick([17, 31, 32, 64, 130, 520]));
  return random.choose([
    [6, () => WAIT],
    [4, () => wait(constant(random.between(1, 3)), constant(random.below(2)))],
    [2, () => wait(binary(some(context, 4), '+', constant(1)), some(context, 2))],
    [has('macros') ? 2 : 0, () => wait(NEXT_COUNT, constant(1))],
    [has('long-waits') ? 4 : 0, () => wait(longCycles(), constant(random.below(2)))],
    [has('idling') ? 60 : 0, () => wait(constant(random.between(9, 30)), constant(random.below(2)))],
    [has('long-waits') ? 2 : 0, () => wait(some(context, 90), constant(1))],
    [has('differences') ? 1 : 0, () => wait(constant(random.below(2)), constant(random.between(2, 5)))],
  ]);
}

/** `met` follows a wait that ends in time. `consequence` makes what follows one that doesn't. */
export function timeout(context, met, consequence) {
  const { random, has } = context;
  const cycles = random.choose([
    [2, () => constant(0)],
    [4, () => constant(random.pick([1, 1, 2, 3, 7, 40]))],
    [2, () => some(context, 5)],
    [has('macros') ? 3 : 0, () => NEXT_COUNT],
    [has('odd-waits') ? 3 : 0, () => random.pick([signedLength, wrappingLength, endlessLength])(context)],
  ]);
  return met || random.chance(0.6) ? { cycles, expired: consequence(), met } : { cycles };
}

/** Waits for a variable that another module may change. */
function watch(context) {
  const [seen, watched] = [newMember(context), variable(context)];
  const hasChanged = pasted(binary(watched, '!=', seen));
  const goesOn = context.random.chance(0.5) ? hasChanged : or(hasChanged, equals(modulo(CYCLE, 50), 0));
  return [code(assign(seen, watched)), until(goesOn), code(printing(context, watched))];
}

/** `inner` makes a nested sequence, if there may be one. */
export function anyWait(context, inner = () => [code(computation(context))]) {
  const { random, has } = context;
  const tick = equals(modulo(CYCLE, random.pick([5, 13, 40])), 3);
  // How often it is tried shows how many passes were made.
  const counting = (counter) => ({
    code: `$(++${counter.code} % 5 == 0)$`,
    run: (unit) => (counter.cell(unit).value = (counter.run(unit) + 1) >>> 0) % 5 === 0,
  });
  function odd() {
    const mayDiffer = has('differences') ? [signedLength(context)] : [];
    const { prelude, waiting } = oddWait(
      context,
      random.pick([constant(0), constant(1), some(context, 2), ...mayDiffer]),
    );
    return [...prelude, waiting];
  }
  function limited() {
    const awaited = random.pick([tick, equals(PHASE, random.below(2)), condition(context), condition(context)]);
    return [until(awaited, timeout(context, random.chance(0.4) ? inner() : undefined, inner))];
  }
  return random.choose([
    [6, () => [delay(context)]],
    [1, () => [wait(some(context, 2), random.pick([constant(0), modulo(member('x0'), 2)]))]],
    [2, () => [until(equals(PHASE, random.below(2)))]],
    [2, () => [until(or(condition(context), tick))]],
    [1, () => [until(binary(CYCLE, '>=', constant(random.below(100))))]],
    [has('counting-conditions') ? 3 : 0, () => [until(counting(member(random.pick(MEMBERS))))]],
    [has('odd-waits') ? 6 : 0, odd],
    [has('timeouts') ? 5 : 0, limited],
    [context.isSharing || has('idling') ? 2 : 0, () => watch(context)],
  ]);
}
