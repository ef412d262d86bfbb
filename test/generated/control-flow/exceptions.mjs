// `throw` and `try`. Whatever a function doesn't catch is caught around the code that calls it.
import { condition, noisy, pure } from './expressions.mjs';
import { statements } from './statements.mjs';

/** In the order in which handlers must name them, each with what its handler notes. */
const HANDLERS = [
  ['const Fatal& fatal', 'note(fatal.code + 1);'],
  ['Fault fault', 'note(fault.code);'],
  ['const Noisy& held', 'note(held.value);'],
  ['unsigned code', 'note(code);'],
  ['...', 'note(7);'],
];

export function throwing(place) {
  const thrown = place.random.choose([
    [3, () => `Fault{${pure(place)}}`],
    [2, () => `Fatal{{${pure(place)}}}`],
    [2, () => `unsigned(${pure(place)})`],
    [place.weigh('destructors', 2), () => `Thrown(${place.number()}, ${pure(place)})`],
    [place.weigh('temporaries', 1), () => `Fault{${noisy(place)}.value}`],
    [place.isInHandler ? 3 : 0, () => ''],
  ]);
  return `throw ${thrown}`;
}

export const conditionalThrow = (place) => `if (${condition(place, 1)}) ${throwing(place)};`;

export function tryStatement(place) {
  const { random } = place;
  const inside = (changes) => statements(place.behindBarrier().nested(changes), 1, 3);
  const body = inside();
  const chosen = HANDLERS.filter(() => random.chance(0.4));
  const handlers = (chosen.length > 0 ? chosen : [random.pick(HANDLERS)]).map(
    ([parameter, noting]) => `catch (${parameter}) {\n${noting}\n${inside({ isInHandler: true })}\n}`,
  );
  return `try {\n${body}\n} ${handlers.join(' ')}`;
}
