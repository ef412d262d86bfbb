// Sequences of statements, declarations, assignments and `if`.
import { conditionalThrow, tryStatement } from './exceptions.mjs';
import { condition, noisy, object, pure, smallConstant, value, variable } from './expressions.mjs';
import { jump, label, nestedCase } from './jumps.mjs';
import { loop } from './loops.mjs';
import { switchStatement } from './switches.mjs';

/** A declaration without its semicolon, and the place after it. */
export function declaration(place) {
  const name = place.name('v');
  const declared = (text, names) => ({ text, after: place.behindBarrier(names) });
  const member = { readOnly: `${name}.value` };
  return place.random.choose([
    [3, () => declared(`unsigned ${name} = ${value(place)}`, { variable: name })],
    [place.weigh('destructors', 4), () => declared(`Noisy ${name} = ${noisy(place)}`, member)],
    [place.weigh('destructors', 1), () => declared(`const Noisy& ${name} = ${noisy(place)}`, member)],
    [place.weigh('destructors', 2), () => declared(`Bump ${name}{${variable(place)}}`)],
  ]);
}

/** A declaration that a jump may skip, and the place after it. */
function skippableDeclaration(place) {
  const name = place.name('w');
  if (place.random.chance(0.3))
    return { text: `static unsigned ${name} = 1`, after: place.with({ variables: [...place.variables, name] }) };
  const scratch = place.random.pick([`${name}.one`, `${name}.many[1]`]);
  return { text: `Scratch ${name}`, after: place.with({ scratch }) };
}

/** The labels to put before a statement, which are often none. */
export function labels(place) {
  const { random } = place;
  const caseLabel = random.chance(0.4) && nestedCase(place);
  const gotoLabel = random.chance(place.weigh('goto', 0.2)) && label(place);
  return [caseLabel, gotoLabel].filter(Boolean).join(' ');
}

/** `ending` writes what follows the statements in their scope. */
export function statements(start, least, most, ending = () => '') {
  const { random } = start;
  let place = start;
  const lines = random.several(least, most, () => {
    const before = labels(place);
    if (!random.chance(place.program.declarationChance)) return `${before} ${statement(place)}`.trim();
    const { text, after } = random.chance(0.8) ? declaration(place) : skippableDeclaration(place);
    place = after;
    return `${before} ${text};`.trim();
  });
  return [...lines, ending(place)].join('\n').trim();
}

export function block(place) {
  const ending = (last) => (place.random.chance(0.2) ? jump(last) : '');
  return `{\n${statements(place, 1, 3, ending)}\n}`;
}

/** The body of an `if` or a loop. */
export function body(place) {
  if (place.random.chance(0.8)) return block(place);
  const cases = [nestedCase(place), place.switch?.labels.length % 2 === 1 && nestedCase(place)];
  return [...cases, simpleStatement(place)].filter(Boolean).join(' ');
}

function simpleStatement(place) {
  const { random, routine, scratch } = place;
  return random.choose([
    [4, () => `note(${place.number()});`],
    [3, () => `note(${value(place)});`],
    [3, () => `${variable(place)} = ${smallConstant(place)};`],
    [3, () => `${variable(place)} = ${value(place)};`],
    [4, () => `${object(place)} ${random.pick(['=', '+=', '^='])} ${pure(place)};`],
    [1, () => `++${object(place)};`],
    [1, () => `${condition(place)} ? note(${place.number()}) : void(${value(place)});`],
    [scratch ? 4 : 0, () => `${scratch} = ${pure(place)}, note(${scratch});`],
    [place.weigh('pointers', 1), () => `cursor = &${random.pick(routine.lasting)};`],
  ]);
}

/** The parenthesis of an `if` or a `switch`, which may open with a declaration, and the place after it. */
export function withInitializer(place, makeTest) {
  if (!place.random.chance(place.weigh('condition-declarations', 0.2))) return { text: makeTest(place), after: place };
  const { text, after } = declaration(place);
  return { text: `${text}; ${makeTest(after)}`, after };
}

/** A condition that declares a variable, and the place after it. */
export function declaringCondition(place, makeValue) {
  const name = place.name('c');
  if (place.random.chance(place.weigh('destructors', 0.6)))
    return {
      text: `Noisy ${name}{${place.number()}, ${makeValue()}}`,
      after: place.behindBarrier({ readOnly: `${name}.value` }),
    };
  return { text: `unsigned ${name} = ${makeValue()} & 3`, after: place.behindBarrier({ variable: name }) };
}

function ifStatement(place) {
  const { random } = place;
  const { text, after } = random.chance(place.weigh('condition-declarations', 0.2))
    ? declaringCondition(place, () => value(place))
    : withInitializer(place, condition);
  const inner = after.nested();
  const first = `if (${text}) ${body(inner)}`;
  if (random.chance(0.5)) return first;
  return `${first} else ${random.chance(inner.weighNesting(0.25)) ? ifStatement(inner) : body(inner)}`;
}

export const conditionalJump = (place) => `if (${condition(place, 1)}) ${jump(place)}`;

export function statement(place) {
  const { budget } = place.routine;
  budget.statements--;
  budget.work += place.repeats;
  return place.random.choose([
    [8, () => simpleStatement(place)],
    [place.canBreak || place.weigh('goto', 1) ? 5 : 1, () => conditionalJump(place)],
    [place.weighNesting(4), () => ifStatement(place)],
    [place.weigh('loops', place.weighNesting(5)), () => loop(place)],
    [place.weigh('switch', place.weighNesting(5)), () => switchStatement(place)],
    [place.weigh('exceptions', 3), () => conditionalThrow(place)],
    [place.weigh('exceptions', place.weighNesting(5)), () => tryStatement(place)],
    [place.weighNesting(1), () => block(place.nested())],
  ]);
}
