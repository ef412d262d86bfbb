// Macros with an effect. In a statement each looks like a variable, and its effect shows how often it was evaluated.

const postIncrement = (cell) => ((cell.value = (cell.value + 1) >>> 0) - 1) >>> 0;

export const NEXT_WORD = {
  code: 'NEXT_WORD',
  body: '(++x1)',
  run: (unit) => (postIncrement(unit.cell('x1')) + 1) >>> 0,
};

export const NEXT_COUNT = {
  code: 'NEXT_COUNT',
  body: '(x2++ % 4)',
  run: (unit) => postIncrement(unit.cell('x2')) % 4,
};

export const NEXT_CELL = {
  code: 'NEXT_CELL',
  body: 'cells[x0++ % 4]',
  cell: (unit) => unit.cell(`cells[${postIncrement(unit.cell('x0')) % 4}]`),
};

export const MACROS = [NEXT_WORD, NEXT_COUNT, NEXT_CELL];
