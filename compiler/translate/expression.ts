// Translates Sitar's expressions to C++, and tells which of them can't change within a phase.
import type { Token } from '../cpp/preprocess/token.js';
import { type Definition, type Expression, plainName } from '../sitar/ast.js';
import { literalValue } from '../sitar/constant.js';
import { rewritten } from '../sitar/expressions.js';
import { fitsParameter } from '../sitar/parameters.js';
import { componentsOf } from '../sitar/paths.js';
import { wholeLiteral } from '../sitar/whole-numbers.js';
import { cppAt, joined, written } from './cpp-text.js';

/** An expression in a behavior. Each operand is pasted into parentheses, with its minus sign if it has one. */
export function behaviorExpression(expression: Expression): Token[] {
  const cpp = cppAt(expression.at);
  switch (expression.kind) {
    case 'binary':
      return cpp`${behaviorExpression(expression.left)} ${expression.operator} ${behaviorExpression(expression.right)}`;
    case 'not':
      return cpp`!(${behaviorExpression(expression.operand)})`;
    case 'negate':
      return cpp`(-${operand(expression.operand, behaviorExpression)})`;
    default:
      return cpp`(${operand(expression, behaviorExpression)})`;
  }
}

/** A size, index or parameter, token for token: a macro in it expands as it would in C++. */
export function structuralExpression(expression: Expression): Token[] {
  return asWritten(in64Bits(expression));
}

/** A condition among declarations or connections. */
export function structuralCondition(condition: Expression): Token[] {
  return behaviorExpression(in64Bits(condition));
}

/** The value of a `long`. Every operation in it has 64 bits. */
export function longExpression(expression: Expression): Token[] {
  const widened = rewritten(expression, (part) =>
    part.kind === 'binary' ? { ...part, left: asLong(part.left) } : part,
  );
  return structuralExpression(asLong(widened));
}

/** In a structure, a shift has 64 bits, and so has a number that is too large for an int, where C++ might make it unsigned. */
export function in64Bits(expression: Expression): Expression {
  return rewritten(expression, (part) => {
    if (part.kind === 'binary' && /^(<<|>>)$/.test(part.operator.text)) return { ...part, left: asLong(part.left) };
    const value = part.kind === 'literal' ? wholeLiteral(part.text) : undefined;
    if (value === undefined || fitsParameter('int', value) || !fitsParameter('long', value)) return part;
    return asLong({ kind: 'literal', text: `${BigInt.asUintN(64, BigInt(value))}UL`, at: part.at });
  });
}

function asLong(operand: Expression): Expression {
  const { at } = operand;
  return { kind: 'reference', at, parts: [{ text: 'static_cast<long>', at }], args: [operand] };
}

function asWritten(expression: Expression): Token[] {
  const cpp = cppAt(expression.at);
  if (expression.kind === 'negate') return cpp`-${asWritten(expression.operand)}`;
  if (expression.kind !== 'binary') return operand(expression, asWritten);
  return cpp`${asWritten(expression.left)} ${expression.operator} ${asWritten(expression.right)}`;
}

function operand(expression: Expression, translate: (inner: Expression) => Token[]): Token[] {
  const cpp = cppAt(expression.at);
  switch (expression.kind) {
    case 'literal':
      return written(expression);
    case 'clock':
      return cpp`current_time.${expression.unit}()`;
    case 'code':
    case 'type':
      return expression.code.tokens;
    case 'reference': {
      const name = expression.parts.flatMap(written);
      return expression.args ? cpp`${name}(${joined(expression.args.map(translate), cpp`,`)})` : name;
    }
    case 'subscript':
      return cpp`${operand(expression.operand, translate)}[${translate(expression.index)}]`;
    case 'member':
      return cpp`${operand(expression.operand, translate)} ${expression.accessor} ${expression.name}`;
    case 'call':
      return cpp`${operand(expression.operand, translate)}(${joined(expression.args.map(translate), cpp`,`)})`;
    default:
      return cpp`(${translate(expression.kind === 'group' ? expression.operand : expression)})`;
  }
}

/** The value of a plain number, if it is small enough to calculate with. */
export function literalCount(expression: Expression): number | undefined {
  if (expression.kind === 'group') return literalCount(expression.operand);
  const value = expression.kind === 'literal' ? literalValue(expression.text) : NaN;
  return value >= 0 && value < 2 ** 50 ? value : undefined;
}

/** The phase that a condition tests for first. In the other, it is false and has no effect. */
export function leadingPhase(condition: Expression): 0 | 1 | undefined {
  if (condition.kind === 'group') return leadingPhase(condition.operand);
  if (condition.kind !== 'binary') return undefined;
  const { operator, left, right } = condition;
  if (operator.text === '&&') return leadingPhase(left);
  const phase =
    operator.text === '==' && left.kind === 'clock' && left.unit === 'phase' ? literalCount(right) : undefined;
  return phase === 0 || phase === 1 ? phase : undefined;
}

/** Whether an expression has no effect, and keeps its value throughout a phase. */
export function isFixedWithinPhase(expression: Expression, owner: Definition): boolean {
  switch (expression.kind) {
    case 'literal':
    case 'clock':
      return true;
    case 'code':
    case 'type':
    case 'module':
    case 'subscript':
    case 'member':
    case 'call':
      return false;
    case 'reference':
      return owner.parameters.some(({ name }) => name.text === plainName(expression));
    case 'binary':
      return isFixedWithinPhase(expression.left, owner) && isFixedWithinPhase(expression.right, owner);
    default:
      return isFixedWithinPhase(expression.operand, owner);
  }
}

/** Whether an expression names the same port throughout a phase. */
export function isFixedPort(port: Expression, owner: Definition): boolean {
  if (port.kind === 'reference') return componentsOf(owner).has(plainName(port));
  return port.kind === 'subscript' && isFixedPort(port.operand, owner) && isFixedWithinPhase(port.index, owner);
}
