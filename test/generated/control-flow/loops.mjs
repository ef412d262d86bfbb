// Loops. Each either counts to a small limit or uses up fuel at every turn, however it is entered.
import { condition, pure, value, variable } from './expressions.mjs';
import { HAS_FUEL, IS_OUT_OF_FUEL } from './jumps.mjs';
import { body, declaringCondition, statements } from './statements.mjs';

const inside = (place, turns = 1) =>
  place.nested({ canBreak: true, canContinue: true, repeats: place.repeats * turns });

/** Compilers disagree on which loop a `break` or `continue` in a loop's own parentheses belongs to. */
const heading = (place, turns = 1) =>
  place.with({ canBreak: false, canContinue: false, isLoopCondition: true, repeats: place.repeats * turns });

/** Its counter is declared at the top of the routine, so a jump can enter it. */
function countedLoop(place) {
  const { random } = place;
  const [counter, turns] = [place.name('i'), random.between(1, 4)];
  place.routine.counters.push(counter);
  const inner = inside(place.with({ readOnly: [...place.readOnly, counter] }), turns);
  const also = () => (random.chance(0.25) ? ` && ${condition(heading(place, turns))}` : '');
  const step = () => (random.chance(0.25) ? `, note(${value(heading(place, turns))})` : '');
  return random.choose([
    [2, () => `for (${counter} = 0; ${counter} < ${turns}${also()}; ${counter}++${step()}) ${body(inner)}`],
    [1, () => `${counter} = 0; while (${counter}++ < ${turns}${also()}) ${body(inner)}`],
    [1, () => `${counter} = 0; do ${body(inner)} while (++${counter} < ${turns}${also()});`],
  ]);
}

function declaringLoop(place) {
  const [counter, turns] = [place.name('i'), place.random.between(1, 4)];
  const limit = place.random.chance(0.7) ? turns : `${pure(place)} % ${turns + 1}`;
  const inner = inside(place.behindBarrier({ readOnly: counter }), turns);
  return `for (unsigned ${counter} = 0; ${counter} < ${limit}; ${counter}++) ${body(inner)}`;
}

function rangeLoop(place) {
  const name = place.name('e');
  const over = (type, range) =>
    `for (${type} ${name} : ${range}) ${body(inside(place.behindBarrier({ variable: name }), 4))}`;
  return place.random.choose([
    [1, () => over('unsigned', 'cells')],
    [1, () => over('unsigned&', 'cells')],
    [place.weigh('destructors', 2), () => over('unsigned', `Pair(${place.number()}, ${pure(place)})`)],
  ]);
}

function loopOnDeclaration(place) {
  const head = heading(place);
  const { text, after } = declaringCondition(place, () => `(${HAS_FUEL} ? ${value(head)} : 0u)`);
  if (place.random.chance(0.5)) return `while (${text}) ${body(inside(after))}`;
  // After a `continue`, g++ 12 destroys the variable before the step, and the standard after it. This step can't tell.
  return `for (; ${text}; ${variable(place)}++) ${body(inside(after))}`;
}

function endlessLoop(place) {
  const { random } = place;
  const inner = inside(place);
  const leave = random.chance(0.6) ? 'break;' : place.routine.exit(place);
  const turn = `{\nif (${IS_OUT_OF_FUEL}) ${leave}\n${statements(inner, 1, 3)}\n}`;
  return random.pick([`for (;;) ${turn}`, `while (true) ${turn}`, `do ${turn} while (1);`]);
}

export function loop(place) {
  const test = () => `${HAS_FUEL} && ${condition(heading(place))}`;
  return place.random.choose([
    [6, () => countedLoop(place)],
    [3, () => declaringLoop(place)],
    [2, () => rangeLoop(place)],
    [2, () => endlessLoop(place)],
    [1, () => `while (${test()}) ${body(inside(place))}`],
    [1, () => `do ${body(inside(place))} while (${test()});`],
    [1, () => `do ${body(inside(place))} while (0);`],
    [place.weigh('condition-declarations', 2), () => loopOnDeclaration(place)],
  ]);
}
