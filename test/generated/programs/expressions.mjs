// Expressions without side effects, defined for all values of their variables. Each is `{ code, type, magnitude }`:
// no value is further from zero than 2 to the `magnitude`, which shows where signed arithmetic can't overflow.
import { BOOL, commonType, DOUBLE, FLOAT, INT, isInteger, isScalar } from './types.mjs';
import { literal, magnitudeOf, promoted, UNSIGNED, unsignedOf } from './types.mjs';

const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];

function integerResult(code, type, magnitude = Infinity) {
  return { code, type, magnitude: type.signed ? Math.min(magnitude, magnitudeOf(type)) : magnitudeOf(type) };
}

export const cast = (operand, type) => integerResult(`(${type.name})${operand.code}`, type, operand.magnitude);

/** The text of a place, with its indices filled in. */
export function spellPlace(scope, { code }, depth = 1) {
  return code.replace(/([@#])(\d+)\1/g, (_, mark, length) =>
    mark === '@' && depth > 0 && scope.random.chance(0.5)
      ? `${cast(integer(scope, depth - 1), UNSIGNED).code} % ${length}`
      : scope.random.below(Number(length)),
  );
}

function read(scope, kind, depth) {
  const place = scope.place(({ type }) => type.kind === kind);
  return place && { code: spellPlace(scope, place, depth), type: place.type, magnitude: magnitudeOf(place.type) };
}

export function integer(scope, depth) {
  const { random, program } = scope;
  const anyType = () => random.pick(program.scalars.filter(isInteger));
  const operand = () => integer(scope, random.below(depth));
  const leaves = [
    [6, () => read(scope, 'integer', depth)],
    [2, () => literal(random, random.chance(0.5) ? INT : anyType())],
  ];
  if (depth === 0) return random.choose(leaves);
  return random.choose([
    ...leaves,
    [9, () => arithmetic(operand(), random.pick(['+', '-', '*']), operand())],
    [5, () => bitwise(operand(), random.pick(['&', '|', '^']), operand())],
    [3, () => division(scope, operand())],
    [3, () => shift(scope, operand(), operand())],
    [2, () => unary(random.pick(['-', '~', '+']), operand())],
    [3, () => cast(operand(), anyType())],
    [2, () => integerResult(condition(scope, depth - 1), BOOL)],
    [3, () => conditional(condition(scope, depth - 1), operand(), operand())],
    [scope.weigh('floats', 2), () => truncation(floating(scope, depth - 1), anyType())],
    [scope.weigh('builtins', 1), () => builtin(random, operand())],
    [3, () => pureCall(scope, depth - 1)],
  ]);
}

export const resultMagnitude = (operator, a, b) => (operator === '*' ? a + b : Math.max(a, b) + 1);

function arithmetic(left, operator, right) {
  const type = commonType(left.type, right.type);
  const magnitude = resultMagnitude(operator, left.magnitude, right.magnitude);
  if (!type.signed || magnitude < magnitudeOf(type))
    return integerResult(`(${left.code} ${operator} ${right.code})`, type, magnitude);
  return cast(arithmetic(cast(left, unsignedOf(type)), operator, right), type);
}

function bitwise(left, operator, right) {
  const magnitude = Math.max(left.magnitude, right.magnitude) + 1;
  return integerResult(`(${left.code} ${operator} ${right.code})`, commonType(left.type, right.type), magnitude);
}

export const isSafeDivisor = ({ code }) => `(${code} != 0 && ${code} != -1)`;

function division(scope, left) {
  const { random } = scope;
  const operator = random.pick(['/', '%']);
  if (random.chance(0.5)) {
    const divisor = random.pick([1, 2, 3, 4, 7, 8, 10, 16, 255, 1000, 65536, -2, -5]);
    const magnitude = operator === '%' ? Math.ceil(Math.log2(Math.abs(divisor))) : left.magnitude;
    return integerResult(`(${left.code} ${operator} ${divisor})`, promoted(left.type), magnitude);
  }
  // The guard matters: a compiler that evaluates both arms traps here.
  const right = integer(scope, 0);
  const code = `(${isSafeDivisor(right)} ? ${left.code} ${operator} ${right.code} : 1)`;
  return integerResult(code, commonType(left.type, right.type), left.magnitude);
}

export function shiftCount(random, count, bits) {
  return random.chance(0.5) ? random.below(bits) : `(${count.code} & ${bits - 1})`;
}

function shift({ random }, left, right) {
  const type = promoted(left.type);
  const count = shiftCount(random, right, type.bits);
  if (random.chance(0.5)) return integerResult(`(${left.code} >> ${count})`, type, left.magnitude);
  return cast(integerResult(`(${cast(left, unsignedOf(type)).code} << ${count})`, unsignedOf(type)), type);
}

function unary(operator, operand) {
  const type = promoted(operand.type);
  if (operator === '-' && type.signed && operand.magnitude >= magnitudeOf(type))
    return cast(unary(operator, cast(operand, unsignedOf(type))), type);
  return integerResult(`(${operator}${operand.code})`, type, operand.magnitude + 1);
}

function conditional(test, ...arms) {
  // Whether a bit-field promotes here depends on the other arm.
  const [yes, no] = arms.map((arm) => (arm.type.declared ? cast(arm, arm.type.declared) : arm));
  const type = yes.type === no.type ? yes.type : commonType(yes.type, no.type);
  return integerResult(`(${test} ? ${yes.code} : ${no.code})`, type, Math.max(yes.magnitude, no.magnitude));
}

function truncation({ code }, type) {
  const limit = `0x1p${magnitudeOf(type)}`;
  const isInRange = `${code} > ${type.signed ? `-${limit}` : '-1.0'} && ${code} < ${limit}`;
  return integerResult(`(${isInRange} ? (${type.name})${code} : (${type.name})1)`, type);
}

function builtin(random, { code }) {
  const call = random.pick([
    `__builtin_popcount(${code})`,
    `__builtin_popcountll(${code})`,
    `__builtin_clz(${code} | 1)`,
    `__builtin_ctzl(${code} | 1ul << 63)`,
    `(int)__builtin_bswap32(${code})`,
  ]);
  return integerResult(call, INT);
}

function pureCall(scope, depth) {
  const callable = scope.functions.filter((callee) => callee.isPure && callee.result && isInteger(callee.result));
  const callee = scope.random.pick(callable);
  const code = callee && call(scope, callee, depth);
  return code && integerResult(code, callee.result);
}

export function floating(scope, depth) {
  const { random } = scope;
  const anyType = () => random.pick([FLOAT, DOUBLE]);
  const operand = () => floating(scope, random.below(depth));
  const convert = ({ code }, type) => ({ code: `(${type.name})${code}`, type });
  const join = (spell, left = operand(), right = operand()) => ({
    code: `(${spell(left.code, right.code)})`,
    type: left.type === DOUBLE || right.type === DOUBLE ? DOUBLE : FLOAT,
  });
  const leaves = [
    [5, () => read(scope, 'floating', depth)],
    [2, () => literal(random, anyType())],
  ];
  if (depth === 0) return random.choose(leaves);
  return random.choose([
    ...leaves,
    [6, () => join((a, b) => `${a} ${random.pick(['+', '-', '*'])} ${b}`)],
    [2, () => join((a, b) => `${a} ${random.pick(['+', '-'])} ${b}`, operand(), integer(scope, depth - 1))],
    [2, () => join((a, b) => `${b} != 0 ? ${a} / ${b} : -${b}`, operand(), floating(scope, 0))],
    [2, () => join((a, b) => `${condition(scope, depth - 1)} ? ${a} : ${b}`)],
    [4, () => convert(integer(scope, depth - 1), anyType())],
    [1, () => convert(operand(), anyType())],
  ]);
}

export function condition(scope, depth) {
  const { random } = scope;
  const compare = (make) => `(${make(scope, depth).code} ${random.pick(COMPARISONS)} ${make(scope, depth).code})`;
  const operand = () => condition(scope, depth - 1);
  return random.choose([
    [5, () => compare(integer)],
    [4, () => `((${integer(scope, depth).code} & ${random.pick([1, 2, 3, 4])}) != 0)`],
    [1, () => `(!${integer(scope, depth).code})`],
    [scope.weigh('floats', 1), () => compare(floating)],
    [scope.weigh('pointers', 1), () => sameAddress(scope)],
    [depth > 0 ? 4 : 0, () => `(${operand()} ${random.pick(['&&', '||'])} ${operand()})`],
    [depth > 0 ? 1 : 0, () => `(!${operand()})`],
  ]);
}

function sameAddress(scope) {
  const type = scope.scalarType();
  const [a, b] = [0, 0].map(() => scope.place((place) => place.type === type && !place.isPlain));
  return a && `(&${spellPlace(scope, a, 0)} == &${spellPlace(scope, b, 0)})`;
}

/** The text of a value that converts to `type`. */
export function value(scope, type, depth) {
  if (type.kind === 'integer') return integer(scope, depth).code;
  if (type.kind === 'floating') return floating(scope, depth).code;
  const source = scope.random.chance(0.7) && scope.place((place) => place.type === type);
  return source ? spellPlace(scope, source, depth) : `${type.name}${braces(scope, type, Math.min(depth, 1))}`;
}

/** An initialiser list. With `depth` below 0 it has only constants. Elements left out are zero. */
export function braces(scope, type, depth) {
  if (isScalar(type))
    return depth < 0 ? literal(scope.random, type).code : `(${type.name})${value(scope, type, depth)}`;
  const all = type.kind === 'array' ? Array(type.length).fill(type.element) : type.fields.map((field) => field.type);
  const isPartial = type.kind === 'union' || scope.random.chance(0.15);
  return `{${(isPartial ? all.slice(0, 1) : all).map((element) => braces(scope, element, depth)).join(', ')}}`;
}

/** A place of this type that a pointer or reference may be bound to, and write. */
export function target(scope, type, fits = () => true) {
  const place = scope.place((part) => part.type === type && !part.isPlain && !part.isConstant && fits(part));
  return place && spellPlace(scope, place);
}

/** The text of a call, if there are arguments for it and its cost is bearable. */
export function call(scope, callee, depth) {
  if (!scope.affords(callee.cost)) return undefined;
  const texts = [];
  for (const { type, passing } of callee.parameters) {
    // Two parameters often name one object.
    const twin = texts.find((other) => other.type === type && other.place);
    const isBound = passing === '&' || passing === '*';
    const place = isBound && (twin && scope.random.chance(0.5) ? twin.place : target(scope, type));
    if (isBound && !place) return undefined;
    texts.push({ type, place, code: passing === '*' ? `&${place}` : place || value(scope, type, depth) });
  }
  scope.spend(callee.cost);
  return `${callee.code}(${[...(callee.leading ?? []), ...texts.map(({ code }) => code)].join(', ')})`;
}
