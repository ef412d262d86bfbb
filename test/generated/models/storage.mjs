// The storage that pointers in generated models lead to. A region is a variable or an array of `unsigned`, with the
// `declaration` of the member that holds it. That declares an unused member after it, so that whoever takes a pointer
// past the region's end for a pointer to the next member finds no sharing there.

const array = (name, length, declaration) => ({
  start: name,
  elements: Array.from({ length }, (_, index) => `${name}[${index}]`),
  declaration,
});

export const variableRegion = (name, declaration) => ({ start: name, isVariable: true, elements: [name], declaration });

/** Every module and procedure has these. */
export const CELLS = array('cells', 4);

export const UNION = array(
  'reg.word',
  2,
  'union { unsigned word[2]; unsigned char byte[8]; unsigned long whole; } reg = {}; long afterReg;',
);

export const REGIONS = [
  variableRegion('lone', 'unsigned lone = 0, afterLone;'),
  variableRegion('pair.second', 'struct { unsigned first, second; } pair = {}; unsigned afterPair;'),
  array('row', 3, 'unsigned row[3] = {}, afterRow;'),
  array('grid[1]', 2, 'unsigned grid[2][2] = {}, afterGrid;'),
  array('box.tail', 2, 'struct { unsigned head, tail[2]; } box = {}; unsigned afterBox;'),
  { ...array('block', 4, 'unsigned* block = new unsigned[4]();'), isOnHeap: true },
];

/**
 * A pointer `bias` elements past an element of a region, at the region's end if it can be, with the `cell` of that
 * element. `ids` lead to the part that has the region. All pointers of a model have one bias, so any can replace another.
 */
export function biasedPointer({ random, regions, bias }, ids = []) {
  const fits = ({ elements }) => elements.length >= (bias < 0 ? 1 - bias : bias);
  const { start, isVariable, elements } = random.pick(regions.filter(fits)) ?? CELLS;
  const last = Math.min(elements.length - 1, elements.length - bias);
  const index = random.chance(0.7) ? last : random.between(Math.max(0, -bias), last);
  const first = `${isVariable ? '&' : ''}${[...ids, start].join('.')}`;
  return { code: `${first} + ${index + bias}`, cell: (unit) => unit.at(ids).cell(elements[index]) };
}

const wordsOf = (unit) => UNION.elements.map((name) => unit.cell(name));
const wholeOf = (unit) => wordsOf(unit).reduceRight((whole, { value }) => (whole << 32n) | BigInt(value), 0n);

/** Reads the union through another member than `word`. */
export function unionValue({ random }) {
  const [byte, shift] = [random.below(8), random.below(40)];
  const bits = (from, count) => (unit) => Number(BigInt.asUintN(count, wholeOf(unit) >> BigInt(from)));
  return random.pick([
    { code: `(unsigned)reg.byte[${byte}]`, run: bits(8 * byte, 8) },
    { code: `(unsigned)(reg.whole >> ${shift})`, run: bits(shift, 32) },
  ]);
}

/** Changes it so. */
export function unionUpdate({ random }, source) {
  const update = (code, next) => ({
    code,
    run(unit) {
      const whole = next(wholeOf(unit), BigInt(source.run(unit)));
      wordsOf(unit).forEach((cell, index) => (cell.value = Number(BigInt.asUintN(32, whole >> BigInt(32 * index)))));
    },
  });
  const byte = random.below(8);
  return random.pick([
    update(`reg.byte[${byte}] ^= ${source.code};`, (whole, value) => whole ^ ((value & 0xffn) << BigInt(8 * byte))),
    update(`reg.whole = reg.whole * 5 + ${source.code};`, (whole, value) => whole * 5n + value),
  ]);
}
