// Blocks and control flow. Every loop has a small bound, so every program ends.
import * as simple from './assignments.mjs';
import { containerOperations } from './containers.mjs';
import { cast, condition, integer, spellPlace, target, value } from './expressions.mjs';
import { lambda, objectStatement } from './functions.mjs';
import { INT, isScalar, UNSIGNED } from './types.mjs';
import { addVariable, localVariable } from './variables.mjs';

/** Statements in `scope` itself, which then show some of the variables that they declared. */
export function statements(scope, low, high) {
  const before = scope.variables.length;
  const lines = scope.random.several(low, high, () => statement(scope));
  const declared = scope.variables.slice(before).filter((variable) => variable.isObserved && !scope.isPure);
  return [...lines, ...declared.filter(() => scope.random.chance(0.7)).map(simple.observe)].join('\n');
}

function block(scope, changes = {}) {
  return `{\n${statements(scope.inner({ depth: scope.depth - 1, ...changes }), 1, 3)}\n}`;
}

function statement(scope) {
  const nested = (weight) => (scope.depth > 0 && scope.affords(8) ? weight : 0);
  const impure = (weight) => (scope.isPure ? 0 : weight);
  scope.spend(1);
  const options = [
    [10, localVariable],
    [10, simple.assignment],
    [8, simple.compoundAssignment],
    [3, simple.recordAssignment],
    [3, simple.sequencedEffects],
    [3, smallBranch],
    [8, simple.callStatement],
    [3, jump],
    [scope.weigh('pointers', 2), simple.twoPlaces],
    [scope.weigh('pointers', 3), simple.pointerAssignment],
    [scope.weigh('bytes', 2), simple.byteAccess],
    [impure(3), simple.show],
    [impure(scope.weigh('containers', 10)), containerOperations],
    [impure(scope.weigh('classes', 10)), objectStatement],
    [nested(5), ifStatement],
    [nested(5), loop],
    [nested(scope.weigh('arrays', 2)), arrayLoop],
    [nested(scope.weigh('switch', 3)), switchStatement],
    [nested(scope.weigh('goto', 2)), forwardGoto],
    [nested(scope.weigh('goto', 1)), backwardGoto],
    [nested(scope.weigh('jumps-into-loops', 2)), jumpIntoLoop],
    [nested(scope.weigh('lambdas', 3)), lambda],
    [nested(impure(scope.weigh('pointers', 3))), escape],
  ];
  return scope.random.choose(options.map(([weight, make]) => [weight, () => make(scope)]));
}

/** The shape that an optimiser turns into a select. */
function smallBranch(scope) {
  const [yes, no] = [simple.assignment(scope, 1), simple.assignment(scope, 1)];
  if (!yes) return undefined;
  if (scope.has('pointers') && scope.random.chance(0.3)) return nullGuard(scope);
  return `if ${condition(scope, 1)} ${yes}${scope.random.chance(0.5) ? ` else ${no}` : ''}`;
}

/** An access that only its guard makes valid. */
function nullGuard(scope) {
  const type = scope.scalarType();
  const [pointee, place] = [target(scope, type), simple.writable(scope, (other) => other === type)];
  if (!pointee) return undefined;
  const name = scope.name('t');
  const use = scope.random.chance(0.5)
    ? `${place.code} = ${name} ? *${name} : ${value(scope, type, 0)};`
    : `if (${name}) *${name} = ${value(scope, type, 1)};`;
  return `{ ${type.name}* ${name} = ${condition(scope, 0)} ? &${pointee} : nullptr; ${use} }`;
}

function jump(scope) {
  const { random, result } = scope;
  const returning = result === undefined ? [] : [`return${result ? ` ${value(scope, result, 1)}` : ''};`];
  const code = random.pick([...scope.jumps, ...returning]);
  return code && `if (${condition(scope, 1)} && ${condition(scope, 0)}) ${code}`;
}

function ifStatement(scope) {
  const otherwise = scope.random.chance(0.5) ? ` else ${block(scope)}` : '';
  return `if ${condition(scope, 2)} ${block(scope)}${otherwise}`;
}

function loopScope(scope, turns, counter, jumps = ['break;', 'continue;']) {
  const inner = scope.inner({ repeats: scope.repeats * turns, jumps: [...scope.jumps, ...jumps] });
  if (counter) addVariable(inner, counter, INT, { isConstant: true, isPlain: true });
  return inner;
}

function loop(scope) {
  const { random } = scope;
  const [i, turns] = [scope.name('i'), random.between(2, 5)];
  const bound = random.chance(0.3) ? `(int)(${cast(integer(scope, 0), UNSIGNED).code} % ${turns + 1})` : turns;
  const body = block(loopScope(scope, turns, i));
  return random.pick([
    `for (int ${i} = 0; ${i} < ${bound}; ${i}++) ${body}`,
    `for (int ${i} = ${bound}; ${i} > 0; --${i}) ${body}`,
    `{ int ${i} = 0; while (${i}++ < ${bound}) ${body} }`,
    `{ int ${i} = 0; do ${body} while (++${i} < ${bound}); }`,
  ]);
}

/** Walks an array with a pointer or a reference, while the body may also reach it by name. */
function arrayLoop(scope) {
  const place = scope.place(({ type, isPlain }) => type.kind === 'array' && isScalar(type.element) && !isPlain);
  if (!place) return undefined;
  const { element, length } = place.type;
  const [name, array] = [scope.name('e'), spellPlace(scope, place, 0)];
  const inner = loopScope(scope, length);
  const isByReference = place.code === place.root && place.isObserved && scope.random.chance(0.5);
  addVariable(inner, name, element, { code: isByReference ? name : `(*${name})`, isConstant: place.isConstant });
  const header = isByReference
    ? `auto& ${name} : ${array}`
    : `auto *${name} = ${array}, *${name}end = ${name} + ${length}; ${name} != ${name}end; ++${name}`;
  return `for (${header}) ${block(inner)}`;
}

function switchStatement(scope) {
  const { random } = scope;
  const [stride, offset] = [random.pick([1, 1, 1, 3, 1000]), random.pick([0, 0, -2, 250])];
  const labels = [0, 1, 2, 3, 4, 5].map((index) => `case ${index * stride + offset}:`);
  const chosen = random.shuffled([...labels, 'default:']).slice(0, random.between(2, 5));
  const inner = scope.inner({ depth: Math.min(scope.depth, 1), jumps: [...scope.jumps, 'break;'] });
  const cases = chosen.map((label) => `${label} ${block(inner)}${random.chance(0.7) ? ' break;' : ''}`);
  const index = `(${random.pick(['int', 'long'])})(${cast(integer(scope, 1), UNSIGNED).code} % 6)`;
  return `switch (${index} * ${stride} + ${offset}) {\n${cases.join('\n')}\n}`;
}

function forwardGoto(scope) {
  const label = scope.name('after');
  const jumps = [...scope.jumps, `goto ${label};`, `goto ${label};`];
  return `${block(scope, { jumps })}\nif ${condition(scope, 0)} goto ${label};\n${block(scope, { jumps })}\n${label}:;`;
}

function backwardGoto(scope) {
  const [i, label] = [scope.name('i'), scope.name('again')];
  return `{ int ${i} = 0;\n${label}: ${block(loopScope(scope, 3, i, []))}\nif (++${i} < 3) goto ${label}; }`;
}

/** A loop with two ways in. */
function jumpIntoLoop(scope) {
  const [i, label, test] = [scope.name('i'), scope.name('middle'), condition(scope, 0)];
  const [first, second] = [0, 0].map(() => block(loopScope(scope, 3, i)));
  const loopWith = (entry) => `do { ${first}\n${entry}: ${second} } while (++${i} < 3);`;
  return scope.random.chance(0.5)
    ? `{ int ${i} = 0; if ${test} goto ${label};\n${loopWith(label)} }`
    : `{ int ${i} = 0; switch ((int)${test}) { case 0: ${loopWith('default')} } }`;
}

/** For one block a global pointer points at something else, so that calls reach it behind the block's back. */
function escape(scope) {
  const pointer = scope.random.pick(scope.variables.filter((variable) => variable.isFleeting));
  const place = pointer && target(scope, pointer.type);
  if (!place) return undefined;
  return `{ Redirect<${pointer.type.name}> ${scope.name('t')}(${pointer.root}, &${place});\n${block(scope)} }`;
}
