// Switches. A selector is an expression with the few values that it can take, most of which become cases.
import { condition, smallConstant, value, variable } from './expressions.mjs';
import { jump } from './jumps.mjs';
import { block, conditionalJump, statement, statements, labels, withInitializer } from './statements.mjs';

const WIDE_TYPES = [
  { name: 'int', bits: 32, wrap: BigInt.asIntN },
  { name: 'unsigned', bits: 32, wrap: BigInt.asUintN },
  { name: 'long', bits: 64, wrap: BigInt.asIntN },
  { name: 'unsigned long', bits: 64, wrap: BigInt.asUintN },
];
const TYPES = [
  ...WIDE_TYPES,
  ...WIDE_TYPES,
  { name: 'signed char', bits: 8, wrap: BigInt.asIntN },
  { name: 'unsigned short', bits: 16, wrap: BigInt.asUintN },
];

/** Values near these wrap around, or look alike once they are cut to 32 bits. */
const EDGES = [0n, 0n, 100n, -1000n, 1n << 7n, 1n << 16n, 1n << 31n, -(1n << 31n), 1n << 32n, -(1n << 32n), 1n << 63n];

const upTo = (count, first = 0) => Array.from({ length: count }, (_, index) => first + index);

function denseSelector(place) {
  const { random } = place;
  const count = random.between(2, 7);
  const first = random.pick([0, 0, 0, 1, -2, -9, 250]);
  const type = random.pick(['int', 'int', 'long']);
  return { values: upTo(count, first), write: (at) => `${type}(${value(at)} % ${count}) + ${first}` };
}

/** The values are runs that start near the edges, so a switch may be dense in parts. */
function tableSelector(place) {
  const { random } = place;
  const { name: type, bits, wrap } = random.pick(TYPES);
  const run = () => {
    const start = random.pick(EDGES) - BigInt(random.below(3));
    return random.several(1, 3, (index) => wrap(bits, start + BigInt(index)));
  };
  const numbers = new Set(random.several(1, 4, run).flat());
  const values = [...numbers].map((number) => `(${type})0x${BigInt.asUintN(bits, number).toString(16)}ul`);
  const table = place.name('table');
  place.program.tables.push(`const ${type} ${table}[] = {${values.join(', ')}};`);
  return { values, write: (at) => `${table}[${value(at)} % ${values.length}]` };
}

function selector(place) {
  const colours = ['Colour::red', 'Colour::green', 'Colour::blue'];
  return place.random.choose([
    [7, () => denseSelector(place)],
    [place.weigh('sparse-switch', 7), () => tableSelector(place)],
    [2, () => ({ values: upTo(5), write: variable })],
    [1, () => ({ values: upTo(5), write: smallConstant })],
    [1, () => ({ values: ['true', 'false'], write: (at) => `bool(${condition(at)})` })],
    [1, () => ({ values: colours, write: (at) => `Colour(${value(at)} % 3)` })],
  ]);
}

/**
 * In some switches no arm runs into the next or ends in `break`, so that only a conditional `break` reaches the code
 * after them.
 */
function armEnding(place, alwaysLeaves) {
  const { random } = place;
  if (alwaysLeaves) {
    const early = random.chance(0.4) ? `if (${condition(place, 1)}) break;\n` : '';
    return early + jump(place.with({ canBreak: false }));
  }
  return random.choose([
    [5, () => 'break;'],
    [3, () => ';'],
    [2, () => jump(place)],
    [2, () => conditionalJump(place)],
  ]);
}

/** Only the last arm declares variables outside braces, as no later case may skip them. */
function arm(place, isLast, alwaysLeaves) {
  const { random } = place;
  const ending = (last) => armEnding(last, alwaysLeaves);
  if (isLast) return statements(place, 0, 2, ending);
  if (random.chance(0.25)) return `{\n${statements(place, 1, 2, ending)}\n}`;
  const lines = random.several(0, place.routine.budget.statements > 0 ? 2 : 1, () =>
    `${labels(place)} ${statement(place)}`.trim(),
  );
  return [...lines, ending(place)].join('\n');
}

export function switchStatement(place) {
  const { random } = place;
  const { values, write } = selector(place);
  const { text, after } = withInitializer(place, write);
  const cases = values.filter(() => random.chance(0.75)).map((number) => `case ${number}:`);
  const ordered = random.chance(0.5) ? random.shuffled(cases) : cases.reverse();
  if (random.chance(0.7)) ordered.splice(random.chance(0.5) ? 0 : random.below(ordered.length + 1), 0, 'default:');

  const hasNestedCases = random.chance(place.weigh('nested-cases', 0.5));
  const inner = after.nested({
    canBreak: true,
    switch: hasNestedCases ? { barriers: after.barriers, labels: ordered } : undefined,
  });
  if (hasNestedCases && random.chance(0.2)) return `switch (${text}) ${block(inner)}`;

  const alwaysLeaves = random.chance(0.25);
  const arms = [];
  while (ordered.length > 0) {
    const names = ordered.splice(random.chance(0.25) ? -2 : -1).join(' ');
    arms.push(`${names}\n${arm(inner, ordered.length === 0, alwaysLeaves)}`);
  }
  return `switch (${text}) {\n${arms.join('\n')}\n}`;
}
