// Statements that change or show values. Each maker returns its text, or nothing if the scope lacks what it needs.
import { call, cast, condition, floating, integer, isSafeDivisor } from './expressions.mjs';
import { resultMagnitude, shiftCount, spellPlace, target, value } from './expressions.mjs';
import { parts } from './scope.mjs';
import { BOOL, commonType, isInteger, isScalar, magnitudeOf, promoted, unsignedOf } from './types.mjs';

const isRecord = ({ kind }) => kind === 'struct' || kind === 'union';

export function writable(scope, fits) {
  const place = scope.place((part) => !part.isConstant && fits(part.type, part));
  return place && { code: spellPlace(scope, place), type: place.type };
}

export function assignment(scope, depth = 3) {
  const place = writable(scope, isScalar);
  return place && `${place.code} = ${value(scope, place.type, depth)};`;
}

export function recordAssignment(scope) {
  const place = writable(scope, isRecord);
  if (!place) return undefined;
  const source = () => value(scope, place.type, 1);
  return `${place.code} = ${scope.random.chance(0.3) ? `${condition(scope, 1)} ? ${source()} : ` : ''}${source()};`;
}

export function compoundAssignment(scope) {
  const { random } = scope;
  const place = writable(scope, isScalar);
  if (!place) return undefined;
  const { code, type } = place;
  if (!isInteger(type)) return `${code} ${random.pick(['+', '-', '*'])}= ${floating(scope, 1).code};`;
  const operator = random.pick(['+', '+', '-', '*', '/', '%', '&', '|', '^', '^', '<<', '>>']);
  const right = integer(scope, '/%'.includes(operator) ? 0 : 2);
  if ('/%'.includes(operator)) return `if ${isSafeDivisor(right)} ${code} ${operator}= ${right.code};`;
  if (operator === '<<' && !type.signed)
    return `${code} <<= ${shiftCount(random, right, type.bits >= 32 ? promoted(type).bits : 2)};`;
  if (operator.length === 2) return `${code} >>= ${shiftCount(random, right, promoted(type).bits)};`;
  const common = commonType(type, right.type);
  const mayOverflow =
    '+-*'.includes(operator) && resultMagnitude(operator, magnitudeOf(type), right.magnitude) >= magnitudeOf(common);
  return `${code} ${operator}= ${(common.signed && mayOverflow ? cast(right, unsignedOf(common)) : right).code};`;
}

/** An expression that writes one place and has a value. */
function effect(scope) {
  const { random } = scope;
  const wraps = (type) => isInteger(type) && type.name !== 'bool' && (!type.signed || type.bits < 32);
  const counter = random.chance(0.6) && writable(scope, wraps);
  const step = random.pick(['++', '--']);
  if (counter) return random.chance(0.5) ? `(${step}${counter.code})` : `(${counter.code}${step})`;
  const place = writable(scope, isInteger);
  return place && `(${place.code} = ${integer(scope, 1).code})`;
}

/** Side effects inside an expression, in an order that the language fixes. */
export function sequencedEffects(scope) {
  const { random } = scope;
  const [first, second] = [effect(scope), effect(scope)];
  const place = writable(scope, isInteger);
  if (!first || !second || !place) return undefined;
  const result = random.pick([
    () => first,
    () => `${first} ${random.pick(['&&', '||'])} ${second}`,
    () => `${condition(scope, 1)} ${random.pick(['&&', '||'])} ${first}`,
    () => `${condition(scope, 1)} ? ${first} : ${second}`,
    () => `(${first}, ${integer(scope, 2).code})`,
  ])();
  const name = scope.name('t');
  return `{ long ${name} = ${result}; ${place.code} ^= ${name}; }`;
}

/** Assigns to one of two places, or exchanges them. */
export function twoPlaces(scope) {
  const type = scope.objectType();
  const [a, b] = [0, 0].map(() => writable(scope, (other, part) => other === type && !part.isPlain));
  if (!a) return undefined;
  const name = scope.name('t');
  return scope.random.pick([
    () => `(${condition(scope, 1)} ? ${a.code} : ${b.code}) = ${value(scope, type, 1)};`,
    () => `{ ${type.name} ${name} = ${a.code}; ${a.code} = ${b.code}; ${b.code} = ${name}; }`,
    () => `std::memmove(&${a.code}, &${b.code}, sizeof(${type.name}));`,
  ])();
}

/** Reaches into an integer through its bytes. */
export function byteAccess(scope) {
  const { random } = scope;
  const type = random.pick(scope.program.scalars.filter((other) => isInteger(other) && other !== BOOL));
  const place = target(scope, type);
  if (!place) return undefined;
  const [name, size] = [scope.name('t'), type.bits / 8];
  return random.pick([
    () => `((unsigned char*)&${place})[${random.below(size)}] ^= ${integer(scope, 1).code};`,
    () => `std::memset(&${place}, ${integer(scope, 0).code}, ${random.between(1, size)});`,
    () => `{ long ${name} = ${integer(scope, 1).code}; std::memcpy(&${place}, &${name}, ${Math.min(size, 8)}); }`,
  ])();
}

export function pointerAssignment(scope) {
  const { random } = scope;
  const pointer = random.pick(scope.variables.filter((variable) => variable.outlivedBy && !variable.isConstant));
  if (!pointer) return undefined;
  const isLasting = (part) => !part.isFleeting && pointer.outlivedBy.includes(part.root);
  const [a, b] = [0, 0].map(() => target(scope, pointer.type, isLasting));
  return a && `${pointer.root} = ${random.chance(0.5) ? `${condition(scope, 1)} ? &${b} : ` : ''}&${a};`;
}

/** Calls `callee`, and keeps what it returns. Since C++17 the call comes before the left side is evaluated. */
export function callStatement(scope, callee = scope.random.pick(scope.functions)) {
  const code = callee && (callee.isPure || !scope.isPure) && call(scope, callee, 1);
  if (!code) return undefined;
  const { result } = callee;
  const place = result && writable(scope, (type) => (isInteger(result) ? isInteger(type) : type === result));
  if (!place) return `${code};`;
  if (isInteger(result)) return `${place.code} ${scope.random.pick(['=', '^=', '|='])} ${code};`;
  const name = scope.name('t');
  return `{ ${result.name} ${name} = ${code}; ${place.code} = ${name}; }`;
}

export function asWord({ code, type }) {
  if (!isInteger(type)) return `bitsOf(${code})`;
  return type.bits > 64 ? `fold(${code})` : code;
}

export function show(scope) {
  const shown = scope.has('floats') && scope.random.chance(0.2) ? floating(scope, 2) : integer(scope, 2);
  return `show(${scope.name('')}, ${asWord(shown)});`;
}

/** Adds all of a variable to the digest. */
export function observe(variable) {
  if (variable.type.kind === 'container') return variable.type.observe(variable.code);
  const spellings = (code) => {
    const [index, , length] = /([@#])(\d+)\1/.exec(code) ?? [];
    if (!index) return [code];
    return Array.from({ length: Number(length) }, (_, at) => spellings(code.replace(index, at))).flat();
  };
  const scalars = parts(variable).filter(({ type }) => isScalar(type));
  const words = scalars.flatMap(({ code, type }) => spellings(code).map((text) => asWord({ code: text, type })));
  return words.map((word) => `mix(${word});`).join(' ');
}
