// The scalar types of generated programs, with C++'s conversion rules.

const integer = (name, bits, signed) => ({ kind: 'integer', name, bits, signed });

export const BOOL = integer('bool', 1, false);
export const BYTE = integer('unsigned char', 8, false);
export const SHORT = integer('short', 16, true);
export const INT = integer('int', 32, true);
export const UNSIGNED = integer('unsigned', 32, false);
export const LONG = integer('long', 64, true);
export const UNSIGNED_LONG = integer('unsigned long', 64, false);
export const INT128 = integer('__int128', 128, true);
export const UNSIGNED_INT128 = integer('unsigned __int128', 128, false);
export const FLOAT = { kind: 'floating', name: 'float' };
export const DOUBLE = { kind: 'floating', name: 'double' };

export const INTEGERS = [
  BOOL,
  integer('char', 8, true),
  integer('signed char', 8, true),
  BYTE,
  SHORT,
  integer('unsigned short', 16, false),
  INT,
  UNSIGNED,
  LONG,
  UNSIGNED_LONG,
  integer('long long', 64, true),
  integer('unsigned long long', 64, false),
];

export const isInteger = (type) => type.kind === 'integer';
export const isScalar = (type) => type.kind === 'integer' || type.kind === 'floating';
export const arrayOf = (element, length) => ({ kind: 'array', element, length });
export const unsignedOf = ({ bits }) => ({ 32: UNSIGNED, 64: UNSIGNED_LONG, 128: UNSIGNED_INT128 })[bits];

/** A bit-field is an integer type with fewer `bits` than its name has. */
export const bitField = (type, bits) => ({ ...type, bits, declared: type });

export function promoted(type) {
  if (type.bits < 32 || (type.bits === 32 && type.signed)) return INT;
  return type.bits === 32 ? UNSIGNED : (type.declared ?? type);
}

/** The usual arithmetic conversions of two integers. */
export function commonType(left, right) {
  const [a, b] = [promoted(left), promoted(right)];
  if (a.bits !== b.bits) return a.bits > b.bits ? a : b;
  return a.signed ? b : a;
}

/** No value of the type is further from zero than 2 to this power. */
export const magnitudeOf = (type) => (type.signed ? type.bits - 1 : type.bits);

export function declaration(type, name) {
  return type.kind === 'array' ? declaration(type.element, `${name}[${type.length}]`) : `${type.name} ${name}`;
}

/** A constant of the type, often one at the edge of some width. */
export function literal(random, type) {
  if (type.kind === 'floating') {
    const digits = random.pick(['0.0', '-0.0', '1.0', '0.5', '0.1', '-2.75', '3.0', '1e9', '16777217.0', '1e-3']);
    return { code: `(${digits}${type === FLOAT ? 'f' : ''})`, type };
  }
  if (type === BOOL) return { code: random.pick(['true', 'false']), type, magnitude: 0 };
  const edge = () => (1n << BigInt(random.pick([7, 8, 15, 16, 31, 32, 63, 64, 127]))) + BigInt(random.between(-2, 1));
  const any = () => [0, 0, 0, 0].reduce((sum) => (sum << 32n) | BigInt(random.word()), 0n);
  const wanted = random.pick([edge, any, () => BigInt(random.between(-3, 20)), () => BigInt(random.below(4))])();
  const value = type.signed ? BigInt.asIntN(type.bits, wanted) : BigInt.asUintN(type.bits, wanted);
  const magnitude = Math.min((value < 0n ? -value : value).toString(2).length, magnitudeOf(type));
  return { code: spell(value, type), type: type.declared ?? type, magnitude };
}

function spell(value, type) {
  const word = (bits) => `0x${BigInt.asUintN(64, bits).toString(16)}ul`;
  const isSmall = value > -(2n ** 31n) && value < 2n ** 31n;
  const suffix = { int: '', unsigned: 'u', long: 'l', 'unsigned long long': 'ull' }[type.name];
  if (isSmall && suffix !== undefined) return value < 0n ? `(${value}${suffix})` : `${value}${suffix}`;
  if (isSmall) return `(${type.name})${value}`;
  if (type.bits <= 64) return `(${type.name})${word(value)}`;
  return `(${type.name})((unsigned __int128)${word(value >> 64n)} << 64 | ${word(value)})`;
}
