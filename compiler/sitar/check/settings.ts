// Refuses a setting whose default isn't of its type, or doesn't fit it.
import { CompileError } from '../../source/compile-error.js';
import type { Definition, Setting } from '../ast.js';
import { compileExact, isReal } from '../constant.js';
import { fitsParameter, variablesOf } from '../parameters.js';
import { withArticle } from '../paths.js';

export function checkSetting({ type, name, default: fallback }: Setting, owner: Definition): void {
  const refuse = (what: string): never => {
    throw new CompileError(`'${name.text}' is ${withArticle(type)}, but its default is ${what}`, fallback.at);
  };
  const isText = fallback.kind === 'literal' && fallback.text.startsWith('"');
  if (type === 'string') {
    // A name may be a macro, a constant or another setting.
    if (!isText && fallback.kind !== 'reference' && fallback.kind !== 'code') refuse('not; write it in double quotes');
    return;
  }
  if (isText) refuse('a string');
  if (type === 'double') return;
  const variables = variablesOf(owner);
  if (isReal(fallback, variables)) refuse('a double');
  const value = compileExact(fallback, variables)();
  if (!Number.isNaN(value) && !fitsParameter(type, value)) refuse(`${value}, which it can't hold`);
}
