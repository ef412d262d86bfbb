// Number, character and string literals, with their types and user-defined suffixes.
import { finite, type Real } from '../../../../common/float-formats.js';
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import { callOf, nameOf } from '../../parse/syntax.js';
import { lexAt } from '../../preprocess/lexer.js';
import type { Token } from '../../preprocess/token.js';
import { constant, prvalue } from '../../program/build.js';
import { fromDecimal, roundTo } from '../../program/floats.js';
import type { Scope } from '../../program/scope.js';
import type { Expr } from '../../program/tree.js';
import * as types from '../../program/types.js';
import type { IntegerType, Type } from '../../program/types.js';
import { callByName } from '../calls/calls.js';
import { lookUpUnqualified } from '../lookup/lookup.js';
import { checkExpression } from './check-expression.js';
import { encode, encodeSource, literalOfUnits, unescape, unitTypeOf } from './code-units.js';

const INTEGER = /^(0x[\da-f]+|0b[01]+|\d+)(.*)$/i;
const DECIMAL_FLOAT = /^((?:\d*\.\d+|\d+\.)(?:e[+-]?\d+)?|\d+e[+-]?\d+)(.*)$/i;
const HEX_FLOAT = /^0x([\da-f]*)\.?([\da-f]*)p([+-]?\d+)(.*)$/i;
/** A binary exponent beyond this is out of every format's range. */
const HEX_RANGE = 2 ** 30;
export const FLOAT_SUFFIXES = new Map([
  ['f', types.FLOAT],
  ['', types.DOUBLE],
  ['l', types.LONG_DOUBLE],
  ['w', types.LONG_DOUBLE],
  ['q', types.FLOAT128],
]);

export function checkLiteral(scope: Scope, tokens: Token[]): Expr {
  const [{ kind, text, at }] = tokens;
  if (kind === 'number') return checkRawLiteral(scope, text, at) ?? checkNumber(scope, text.replaceAll("'", ''), at);
  if (kind === 'char') return checkCharacter(scope, text, at);
  if (kind === 'string') return checkString(scope, tokens);
  if (text === 'nullptr') return constant(0, types.NULLPTR, at);
  if (text === '__null') return prvalue({ kind: 'constant', value: 0n, isNullLiteral: true }, types.LONG, at);
  return constant(text === 'true', types.BOOL, at);
}

export const stringLiteral = (content: string | number[], at: Location): Expr =>
  literalOfUnits(typeof content === 'string' ? encode(content, types.CHAR) : content, types.CHAR, at);

function withSuffix(scope: Scope, suffix: string, operands: Expr[], at: Location): Expr {
  if (!/^[a-z_]\w*$/i.test(suffix)) throw new CompileError('this number is malformed', at);
  return callByName(scope, `operator""${suffix}`, operands, at);
}

/** A number such as `12_x`, whose literal operator takes its characters and not its value. Otherwise undefined. */
function checkRawLiteral(scope: Scope, text: string, at: Location): Expr | undefined {
  const start = text.indexOf('_');
  if (start < 0) return undefined;
  const [digits, suffix] = [text.slice(0, start), text.slice(start)];
  const cooked = HEX_FLOAT.test(text) || DECIMAL_FLOAT.test(text) ? types.LONG_DOUBLE : types.UNSIGNED_LONG_LONG;
  const operators = lookUpUnqualified(scope, `operator""${suffix}`, at);
  const takes = (type: Type): boolean =>
    operators.some(
      (entity) =>
        entity.kind === 'function' && entity.type.parameters.length === 1 && entity.type.parameters[0] === type,
    );
  if (takes(cooked)) return undefined;
  if (takes(types.pointerTo(types.withConst(types.CHAR))))
    return withSuffix(scope, suffix, [stringLiteral(digits, at)], at);
  if (!operators.some(({ kind }) => kind === 'functionTemplate')) return undefined;
  const characters = Array.from(digits, (digit) => ({
    value: { kind: 'literal' as const, tokens: lexAt(`'${digit === "'" ? "\\'" : digit}'`, at), at },
    isExpansion: false,
  }));
  return checkExpression(scope, callOf(nameOf(`operator""${suffix}`, at, characters), [], at));
}

function checkNumber(scope: Scope, text: string, at: Location): Expr {
  const hex = HEX_FLOAT.exec(text);
  if (hex) {
    const [, whole, fraction, exponent, suffix] = hex;
    const scale = Math.max(-HEX_RANGE, Math.min(Number(exponent), HEX_RANGE)) - 4 * fraction.length;
    return floatLiteral(scope, finite(BigInt(`0x0${whole}${fraction}`), scale), suffix, at);
  }
  const decimal = DECIMAL_FLOAT.exec(text);
  if (decimal) {
    const [mantissa, exponent = '0'] = decimal[1].split(/e/i);
    const [whole, fraction = ''] = mantissa.split('.');
    return floatLiteral(
      scope,
      fromDecimal(BigInt(whole + fraction), Number(exponent) - fraction.length),
      decimal[2],
      at,
    );
  }

  const [, digits, suffix] = INTEGER.exec(text) ?? ['', '', ''];
  if (!digits || /^0\d*[89]/.test(digits)) throw new CompileError(`'${text}' is not a number`, at);
  const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  if (value >> 64n) throw new CompileError(`${text} is too large for any integer type`, at);
  if (!/^(u?l{0,2}|l{1,2}u)$/i.test(suffix))
    return withSuffix(scope, suffix, [constant(value, types.UNSIGNED_LONG_LONG, at)], at);
  const isUnsigned = /u/i.test(suffix);
  const integerRank = types.INT.integerRank + suffix.length - Number(isUnsigned);
  const fits = (type: IntegerType): boolean =>
    type.integerRank >= integerRank &&
    (type.isSigned ? !isUnsigned : isUnsigned || digits[0] === '0') &&
    types.wrapInteger(value, type) === value;
  const type = [types.INT, types.UNSIGNED, types.LONG, types.SIZE, types.LONG_LONG, types.UNSIGNED_LONG_LONG].find(
    fits,
  );
  return prvalue({ kind: 'constant', value, isNullLiteral: value === 0n }, type ?? types.SIZE, at);
}

function floatLiteral(scope: Scope, value: Real, suffix: string, at: Location): Expr {
  const builtIn = FLOAT_SUFFIXES.get(suffix.toLowerCase());
  const type = builtIn ?? types.LONG_DOUBLE;
  const literal = constant(roundTo(value, type), type, at);
  return builtIn ? literal : withSuffix(scope, suffix, [literal], at);
}

function checkCharacter(scope: Scope, text: string, at: Location): Expr {
  const [open, close] = [text.indexOf("'"), text.lastIndexOf("'")];
  const type = unitTypeOf(text.slice(0, open));
  const units = unescape(text.slice(open + 1, close), type, at);
  if (units.length === 0) throw new CompileError("'' holds no character", at);
  if (units.length > 1 && open > 0 && type !== types.WCHAR)
    throw new CompileError(`this doesn't fit one '${type.name}'; write it as a string`, at);
  // Of several characters g++ keeps the last for a wchar_t, and otherwise packs them in an int.
  const literal =
    units.length === 1 || open > 0
      ? constant(units[units.length - 1], type, at)
      : constant(
          units.reduce((packed, unit) => (packed << 8) | (unit & 0xff), 0),
          types.INT,
          at,
        );
  return close === text.length - 1 ? literal : withSuffix(scope, text.slice(close + 1), [literal], at);
}

/** Adjacent literals are one, and those without a prefix take that of the others. */
function checkString(scope: Scope, tokens: Token[]): Expr {
  const [{ at }] = tokens;
  const prefixes = new Set(tokens.map(({ text }) => text.slice(0, text.indexOf('"')).replace('R', '')).filter(Boolean));
  if (prefixes.size > 1)
    throw new CompileError(`strings with the prefixes ${[...prefixes].join(' and ')} can't be joined`, at);
  const type = unitTypeOf([...prefixes].join());
  let suffix = '';
  const units = tokens.flatMap(({ text, at }) => {
    const [open, close] = [text.indexOf('"'), text.lastIndexOf('"')];
    const content = text.slice(open + 1, close);
    suffix ||= text.slice(close + 1);
    if (text[open - 1] !== 'R') return unescape(content, type, at);
    return encodeSource(content.slice(content.indexOf('(') + 1, content.lastIndexOf(')')), type, at);
  });
  const literal = literalOfUnits(units, type, at);
  if (!suffix) return literal;
  const operators = lookUpUnqualified(scope, `operator""${suffix}`, at);
  const takesString = operators.some((entity) => entity.kind === 'function' && entity.type.parameters.length === 2);
  if (!takesString && operators.some(({ kind }) => kind === 'functionTemplate'))
    return withCharacters(scope, suffix, type, units, at);
  return withSuffix(scope, suffix, [literal, constant(units.length, types.SIZE, at)], at);
}

/** g++'s `template <class C, C... Units> operator""_x()`, which takes a string as its template arguments. */
function withCharacters(outer: Scope, suffix: string, type: IntegerType, units: number[], at: Location): Expr {
  const scope = outer.child();
  const items = units.map((unit) => ({ kind: 'expression', value: constant(unit, type, at) }) as const);
  scope.declare('__Unit', { kind: 'type', type });
  scope.declare('__units', { kind: 'pack', items, role: 'value' });
  const list = [
    { value: nameOf('__Unit', at), isExpansion: false },
    { value: nameOf('__units', at), isExpansion: true },
  ];
  return checkExpression(scope, callOf(nameOf(`operator""${suffix}`, at, list), [], at));
}
