// Labels and jumps. A `goto` is written as a marker, and gets its label once all of the routine's labels are known.
// Every jump backwards uses up fuel, either where it starts or where it lands, so every program ends.

export const HAS_FUEL = 'fuel-- > 0';
export const IS_OUT_OF_FUEL = 'fuel-- <= 0';

/** A label and, if the label takes the fuel for the jumps to it, the statement that does so. */
export function label(place) {
  const position = place.number();
  const takesFuel = place.random.chance(0.4);
  place.routine.labels.push({ position, takesFuel, barriers: place.barriers });
  return `L${position}:${takesFuel ? ` if (${IS_OUT_OF_FUEL}) ${place.routine.exit(place)}` : ''}`;
}

/** One of the innermost switch's labels, if one is left and the switch may jump here. */
export function nestedCase(place) {
  return place.switch?.barriers.length === place.barriers.length ? place.switch.labels.pop() : undefined;
}

export function jump(place) {
  const { routine } = place;
  return place.random.choose([
    [place.canBreak ? 5 : 0, () => 'break;'],
    [place.canContinue ? 4 : 0, () => 'continue;'],
    [place.weigh('goto', 6), () => goto(place)],
    [2, () => routine.exit(place)],
  ]);
}

function goto(place) {
  const position = place.number();
  place.routine.gotos.set(position, place);
  return `@${position}@`;
}

export function resolveGotos(routine, text) {
  return text.replace(/@(\d+)@/g, (_, number) => {
    const position = Number(number);
    const place = routine.gotos.get(position);
    const isBackwards = (target) => place.isLoopCondition || target.position < position;
    const targets = routine.labels.filter(
      (target) => place.canJumpTo(target) && (place.weigh('backward-goto', 1) || !isBackwards(target)),
    );
    const target = place.random.pick(targets);
    if (!target) return routine.exit(place);
    const jumping = `goto L${target.position};`;
    return isBackwards(target) && !target.takesFuel ? `{ if (${HAS_FUEL}) ${jumping} }` : jumping;
  });
}
