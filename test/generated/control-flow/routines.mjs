// Functions, lambdas and code blocks: the things that have labels of their own, and that a `return` leaves.
import { condition, noisy, pure, smallConstant } from './expressions.mjs';
import { resolveGotos } from './jumps.mjs';
import { Place } from './place.mjs';
import { statement, statements, labels } from './statements.mjs';

/** For each type of result, a statement that leaves the function. */
const RETURNS = {
  void: () => 'return;',
  unsigned: (place) => `return ${place.random.chance(0.3) ? smallConstant(place) : pure(place)};`,
  Noisy: (place) => `return ${noisy(place)};`,
};

const newRoutine = (fields) => ({ ...fields, labels: [], gotos: new Map(), counters: [] });

function finish(routine, text) {
  const counters = routine.counters.map((name) => `unsigned ${name} = 0;\n`).join('');
  return counters + resolveGotos(routine, text);
}

/** A function's last statement. After some of them, only the values show that its end is never reached. */
function lastReturn(place) {
  const exit = () => place.routine.exit(place);
  return place.random.choose([
    [6, exit],
    [1, () => `if (${condition(place)}) ${exit()} else ${exit()}`],
    [1, () => `switch (${pure(place)} & 1) { case 0: ${exit()} case 1: ${exit()} }`],
  ]);
}

/**
 * Locals and statements until the budget is spent. `lasting` are the objects that outlive the call, and `parameters`
 * the other variables. `cursor` points to one of those or to a local, and only as long as the call lasts.
 */
function routineBody(program, { size, lasting, parameters = [], callees, exit, ending }) {
  const { random } = program;
  const budget = { statements: size, work: 1 };
  const routine = newRoutine({ budget, callees, exit });
  const outside = new Place(program, routine, random.between(2, 4));
  const locals = random.several(1, 3, () => outside.name('x'));
  const place = outside.with({ variables: [...lasting, ...parameters, ...locals, ...locals] });
  routine.lasting = [...lasting, locals[0], 'cells[1]'];

  const initial = () => (random.chance(0.6) ? smallConstant(place) : random.pick([...lasting, ...parameters]));
  const lines = locals.map((name) => `unsigned ${name} = ${initial()};`);
  if (program.features.has('pointers')) lines.push(`unsigned* cursor = &${random.pick(routine.lasting)};`);
  const observed = () => `note(${locals.join(' * 31u + ')});`;
  const rest = (last) => {
    const more = [];
    while (budget.statements > 0) more.push(`${labels(last)} ${statement(last)}`.trim());
    return [...more, `${labels(last)} ${observed()}`.trim(), ending(last)].join('\n');
  };
  lines.push(statements(place, 1, 2, rest));
  return { text: finish(routine, lines.join('\n')), work: budget.work };
}

/** Its definition, and what a caller needs to know. A call through a volatile pointer can't be inlined. */
export function namedFunction(program, { size, lasting, callees, isMember }) {
  const { random } = program;
  const name = `f${++program.numbers}`;
  const result = random.pick(['void', 'unsigned', 'unsigned', program.features.has('destructors') ? 'Noisy' : 'void']);
  const ending = result === 'void' ? () => '' : lastReturn;
  const parameters = ['given', 'given', 'shared'];
  const { text, work } = routineBody(program, { size, lasting, parameters, callees, exit: RETURNS[result], ending });
  const definition = `${result} ${name}(unsigned given, unsigned& shared) {\n${text}\n}`;
  if (isMember) return { name, result, work, definition };
  if (random.chance(0.6)) return { name, result, work, definition: `inline ${definition}` };
  const pointer = `inline ${result} (*volatile to_${name})(unsigned, unsigned&) = ${name};`;
  return { name: `to_${name}`, result, work, definition: `inline ${definition}\n${pointer}` };
}

/** Code for a behavior, where `return` is not allowed. */
export function codeBlock(program, { size, lasting, callees }) {
  const end = `end${++program.numbers}`;
  const { text } = routineBody(program, { size, lasting, callees, exit: () => `goto ${end};`, ending: () => '' });
  return `{\n${text}\n}\n${end}:;`;
}

export function lambdaCall(outer) {
  const routine = newRoutine({ ...outer.routine, exit: RETURNS.unsigned });
  const { program, depth, variables, readOnly, repeats } = outer;
  const place = new Place(program, routine, depth - 1).with({ variables, readOnly, repeats });
  return `([&]() -> unsigned {\n${finish(routine, statements(place, 1, 3, lastReturn))}\n}())`;
}
