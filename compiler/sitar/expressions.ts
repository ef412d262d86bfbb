// Spells and rewrites expressions.
import { lexAt } from '../cpp/preprocess/lexer.js';
import type { Token } from '../cpp/preprocess/token.js';
import { type Expression, plainName, type TypeUse } from './ast.js';

/** An expression as C++ text. */
export function spell(expression: Expression): string {
  const list = (args: Expression[]): string => args.map(spell).join(', ');
  switch (expression.kind) {
    case 'literal':
      return expression.text;
    case 'reference':
      return expression.parts.map(({ text }) => text).join('') + (expression.args ? `(${list(expression.args)})` : '');
    case 'clock':
      return `this_${expression.unit}`;
    case 'code':
    case 'type':
      return spellTokens(expression.code.tokens.map(({ text }) => text));
    case 'module':
      return expression.type.text + (expression.args.length > 0 ? `<${list(expression.args)}>` : '');
    case 'subscript':
      return `${spell(expression.operand)}[${spell(expression.index)}]`;
    case 'member':
      return spell(expression.operand) + expression.accessor.text + expression.name.text;
    case 'call':
      return `${spell(expression.operand)}(${list(expression.args)})`;
    case 'group':
      return `(${spell(expression.operand)})`;
    case 'negate':
      return `-${spell(expression.operand)}`;
    case 'not':
      return `!(${spell(expression.operand)})`;
    case 'binary':
      return `${spell(expression.left)} ${expression.operator.text} ${spell(expression.right)}`;
  }
}

/** Joins tokens with a space after each comma, and between two words. */
export function spellTokens(texts: string[]): string {
  const isSpaced = (text: string, before = ''): boolean => before === ',' || (/\w$/.test(before) && /^\w/.test(text));
  return texts.map((text, index) => (isSpaced(text, texts[index - 1]) ? ` ${text}` : text)).join('');
}

/** A copy in which `change` has replaced each part, from the inside out. */
export function rewritten(expression: Expression, change: (part: Expression) => Expression): Expression {
  const inner = (part: Expression): Expression => rewritten(part, change);
  const copy = { ...expression };
  if (copy.kind === 'binary') [copy.left, copy.right] = [inner(copy.left), inner(copy.right)];
  if ('operand' in copy) copy.operand = inner(copy.operand);
  if ('index' in copy) copy.index = inner(copy.index);
  if ('args' in copy) copy.args = copy.args?.map(inner);
  return change(copy);
}

/** A copy with the given expression in place of each parameter's name. */
export function substituted(expression: Expression, given: ReadonlyMap<string, Expression>): Expression {
  const inCpp = (token: Token): Token[] => {
    const value = given.get(token.text);
    return value ? lexAt(spell(value), token.at) : [token];
  };
  return rewritten(expression, (part) => {
    if (part.kind === 'module' && part.isParameter) return given.get(part.type.text) ?? part;
    if ('code' in part) return { ...part, code: { ...part.code, tokens: part.code.tokens.flatMap(inCpp) } };
    if (part.kind !== 'reference') return part;
    const [first, ...rest] = part.parts;
    const value = given.get(first.text);
    if (!value || plainName(part)) return value ?? part;
    return { ...part, parts: [{ ...first, text: spell(value) }, ...rest] };
  });
}

export function moduleExpression({ type, args, isParameter }: TypeUse): Expression & { kind: 'module' } {
  return { kind: 'module', at: type.at, type, args, isParameter };
}
