// Refuses a setting whose default isn't of its type, and one that is used where a value is needed during the build.
import { CompileError } from '../../source/compile-error.js';
import { type Definition, isComponent, isInstance, plainName, type Setting, subexpressions } from '../ast.js';
import { compileExact, isReal } from '../constant.js';
import { fitsParameter, variablesOf } from '../parameters.js';
import { withArticle } from '../paths.js';

export function checkSetting(setting: Setting, owner: Definition): void {
  checkDefault(setting, owner);
  const { text } = setting.name;
  const fixed = owner.members.filter(isComponent).flatMap((part) => {
    if (isInstance(part)) return [...part.dimensions, ...part.args, part.clock?.cycles, part.clock?.per];
    return [...part.dimensions, part.width, ...(part.kind === 'net' ? [part.capacity, part.latency] : [])];
  });
  const conditions = owner.members.flatMap((member) => ('guards' in member && member.guards) || []);
  const use = [...fixed, ...conditions.map(({ condition }) => condition)]
    .flatMap((expression) => (expression ? subexpressions(expression) : []))
    .find((part) => plainName(part) === text);
  if (use)
    throw new CompileError(
      `'${text}' is a setting, but this is fixed when the model is built; make it a parameter`,
      use.at,
    );
}

function checkDefault({ type, name, default: fallback }: Setting, owner: Definition): void {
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
