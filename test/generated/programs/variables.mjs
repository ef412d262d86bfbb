// Declarations of variables. Each maker adds its variable to the scope and returns its text.
import { containerType } from './containers.mjs';
import { braces, condition, integer, spellPlace, target, value } from './expressions.mjs';
import { arrayOf, declaration, isScalar, literal } from './types.mjs';

/** `root` is the declared name. `outlivedBy`, of a pointer, lists the names that it may be pointed into. */
export function addVariable(scope, root, type, flags = {}) {
  scope.variables.push({ root, code: root, type, ...flags });
}

export function addPointer(scope, root, type, flags = {}) {
  const outlivedBy = scope.variables.map((variable) => variable.root);
  addVariable(scope, root, type, { code: `(*${root})`, outlivedBy, ...flags });
}

/** With `depth` below 0 its initialiser is constant. */
export function objectVariable(scope, name, depth) {
  const { random } = scope;
  let type = scope.objectType();
  if (scope.has('arrays') && random.chance(0.25)) type = arrayOf(type, random.between(2, isScalar(type) ? 6 : 2));
  if (type.element && isScalar(type.element) && random.chance(0.2)) type = arrayOf(type, 2);
  const initial =
    depth < 0 || type.kind === 'array' ? braces(scope, type, Math.min(depth, 0)) : value(scope, type, depth);
  const isConstant = random.chance(0.08);
  addVariable(scope, name, type, { isConstant, isPlain: random.chance(0.35), isObserved: true });
  return `${isConstant ? 'const ' : ''}${declaration(type, name)} = ${initial};`;
}

export function pointerVariable(scope, name, flags = {}) {
  const place = scope.place((part) => part.type.name && part.type.kind !== 'container' && isBindable(part));
  if (!place) return undefined;
  const code = spellPlace(scope, place, 0);
  addPointer(scope, name, place.type, flags);
  return `${place.type.name}* ${name} = &${code};`;
}

const isBindable = (part) => !part.isPlain && !part.isConstant;

function referenceVariable(scope, name) {
  const type = scope.objectType();
  const [a, b] = [target(scope, type), target(scope, type)];
  if (!a) return undefined;
  const bound = scope.random.chance(0.4) ? `${condition(scope, 1)} ? ${a} : ${b}` : a;
  const isConstant = scope.random.chance(0.25);
  addVariable(scope, name, type, { isConstant });
  return `${isConstant ? 'const ' : ''}${type.name}& ${name} = ${bound};`;
}

/** A pointer into an array, used as a shorter array. */
function sliceVariable(scope, name) {
  const place = scope.place((part) => part.type.element?.name && isBindable(part));
  if (!place) return undefined;
  const { element, length } = place.type;
  const start = scope.random.below(length);
  const code = `${element.name}* ${name} = ${spellPlace(scope, place)} + ${start};`;
  addVariable(scope, name, arrayOf(element, length - start));
  return code;
}

function staticVariable(scope, name) {
  const type = scope.scalarType();
  const initial = scope.random.chance(0.5) ? literal(scope.random, type).code : value(scope, type, 1);
  addVariable(scope, name, type, { isObserved: true });
  return `static ${type.name} ${name} = ${initial};`;
}

export function containerVariable(scope, name) {
  const type = containerType(scope);
  addVariable(scope, name, type, { isObserved: true });
  return `${type.name} ${name};`;
}

function heapVariable(scope, name) {
  const type = scope.objectType();
  const code = `Owner<${type.name}> ${name}(new ${type.name}(${value(scope, type, 1)}));`;
  addVariable(scope, name, type, { code: `(*${name}.object)`, isObserved: true });
  return code;
}

/** An object with a constructor and destructor: on the stack, copied, or on the heap behind its base. */
function instanceVariable(scope, name) {
  const { random } = scope;
  const type = random.pick(scope.program.classes);
  if (!type || !scope.affords(4)) return undefined;
  const argument = integer(scope, 1).code;
  const original = scope.place((part) => part.type === type);
  const base = random.pick([type, ...type.bases]);
  const relative = random.pick(scope.program.classes.filter((other) => other === base || other.bases.includes(base)));
  const made = `${condition(scope, 0)} ? (${base.name}*)new ${type.name}(${argument}) : new ${relative.name}(3)`;
  const {
    text,
    seenAs = type,
    flags = {},
  } = random.choose([
    [4, () => ({ text: `${type.name} ${name}{(int)${argument}};` })],
    [2, () => original && { text: `${type.name} ${name} = ${spellPlace(scope, original)};` }],
    [1, () => ({ text: `${base.name}&& ${name} = ${type.name}((int)${argument});`, seenAs: base })],
    [3, () => ({ text: `Owner<${base.name}> ${name}(${made});`, seenAs: base, flags: { code: `(*${name}.object)` } })],
  ]);
  addVariable(scope, name, seenAs, flags);
  return text;
}

export function localVariable(scope) {
  const name = scope.name('v');
  const unlessPure = (feature, weight) => (scope.isPure ? 0 : scope.weigh(feature, weight));
  return scope.random.choose([
    [10, () => objectVariable(scope, name, 2)],
    [scope.weigh('pointers', 4), () => pointerVariable(scope, name)],
    [scope.weigh('pointers', 3), () => referenceVariable(scope, name)],
    [scope.weigh('pointers', 2), () => sliceVariable(scope, name)],
    [scope.weigh('heap', 2), () => heapVariable(scope, name)],
    [unlessPure('statics', 1), () => staticVariable(scope, name)],
    [unlessPure('containers', 3), () => containerVariable(scope, name)],
    [unlessPure('classes', 6), () => instanceVariable(scope, name)],
  ]);
}
