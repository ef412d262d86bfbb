// Expressions of type `unsigned`, and conditions. Those that are `pure` have no effects, and can be combined in any way.
// The others are only combined by operators that fix the order of their operands.
import { throwing } from './exceptions.mjs';
import { lambdaCall } from './routines.mjs';
import { statements } from './statements.mjs';

/** The most statements that a call may run, counting the loops around it. */
const MOST_WORK = 3000;

export const smallConstant = ({ random }) => `${random.below(5)}u`;

export const variable = (place) => place.random.pick(place.variables);

/** An object to read or write, which may be another name for a variable. */
export function object(place) {
  return place.random.choose([
    [8, () => variable(place)],
    [1, () => `cells[${smallConstant(place)} & 3]`],
    [1, () => `cells[${variable(place)} & 3]`],
    [place.weigh('pointers', 2), () => '*cursor'],
  ]);
}

function operand(place) {
  return place.random.choose([
    [6, () => object(place)],
    [2, () => place.random.pick(place.readOnly)],
  ]);
}

export function pure(place) {
  const { random } = place;
  return random.choose([
    [4, () => operand(place)],
    [2, () => `(${operand(place)} ${random.pick(['+', '-', '^'])} ${operand(place)})`],
    [2, () => `(${operand(place)} * ${random.pick([3, 5, 7])}u + ${random.between(1, 9)}u)`],
    [2, () => `(digest >> ${random.between(3, 20)})`],
  ]);
}

function call(place) {
  const { random, routine, repeats } = place;
  const affordable = routine.callees.filter(({ work }) => work * repeats < MOST_WORK);
  const callee = random.pick(affordable);
  if (!callee) return undefined;
  routine.budget.work += callee.work * repeats;
  const text = `${callee.name}(${pure(place)}, ${object(place)})`;
  return { void: `(${text}, ${pure(place)})`, unsigned: text, Noisy: `${text}.value` }[callee.result];
}

/** An object whose constructor and destructor are both observed. */
export const noisy = (place) => `Noisy(${place.number()}, ${pure(place)})`;

function statementExpression(place) {
  const inner = place.behindBarrier().nested();
  return `({\n${statements(inner, 1, 3, (last) => `${pure(last)} + 1u;`)}\n})`;
}

export function value(place, depth = 2) {
  const { random } = place;
  const inner = () => value(place, depth - 1);
  const compound = depth > 0 ? 1 : 0;
  return random.choose([
    [10, () => pure(place)],
    [2, () => smallConstant(place)],
    [3, () => call(place)],
    [compound, () => `(${variable(place)}++)`],
    [compound * 2, () => `(${condition(place, depth - 1)} ? ${inner()} : ${inner()})`],
    [compound, () => `(note(${place.number()}), ${inner()})`],
    [place.weigh('exceptions', compound), () => `(${condition(place, depth - 1)} ? ${inner()} : ${throwing(place)})`],
    [place.weigh('temporaries', 2), () => `${noisy(place)}.value`],
    [
      place.weigh('temporaries', compound),
      () => `(${condition(place, depth - 1)} ? ${noisy(place)} : ${noisy(place)}).value`,
    ],
    [place.weigh('temporaries', 1), () => `Bump(${variable(place)}).before`],
    [place.weigh('statement-expressions', place.weighNesting(2)), () => statementExpression(place)],
    [place.weigh('lambdas', place.weighNesting(1)), () => lambdaCall(place)],
  ]);
}

export function condition(place, depth = 2) {
  const { random } = place;
  const inner = () => condition(place, depth - 1);
  const compound = depth > 0 ? 1 : 0;
  return random.choose([
    [6, () => `(${value(place, depth - 1)} & ${random.pick([1, 2, 3])})`],
    [5, () => `(${value(place, depth - 1)} % ${random.between(2, 4)} == ${random.below(2)})`],
    [2, () => `(${pure(place)} ${random.pick(['<', '>='])} ${pure(place)})`],
    [3, () => `(${variable(place)} ${random.pick(['==', '!=', '>'])} ${smallConstant(place)})`],
    [1, () => random.pick(['true', 'false'])],
    [place.weigh('temporaries', 2), () => `bool(${noisy(place)})`],
    [compound * 4, () => `(${inner()} ${random.pick(['&&', '||'])} ${inner()})`],
    [compound, () => `!${inner()}`],
    [compound, () => `(${inner()} ? ${inner()} : ${inner()})`],
  ]);
}
