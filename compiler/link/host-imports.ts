// Describes a function that is declared `extern "C"` and never defined, so that the host can supply it.
import type { HostImport, ScalarName } from '../../contract/description.js';
import { describeType } from '../cpp/program/describe.js';
import type { FunctionDecl } from '../cpp/program/entities.js';
import { BOOL, integerOf, plain, type Type } from '../cpp/program/types.js';
import { livesInMemory } from '../lower/representation.js';
import type { Sites } from '../lower/sites.js';
import { CompileError } from '../source/compile-error.js';

export function describeImport({ name, type, at }: FunctionDecl, sites: Sites): HostImport {
  const nameOf = (passed: Type): ScalarName | 'pointer' => {
    if (livesInMemory(passed) || passed.kind === 'memberPointer')
      throw new CompileError(
        `'${name}' has no definition, and the host can't take or give a '${describeType(passed)}'; pass a pointer to it`,
        at,
      );
    const integer = integerOf(passed);
    if (integer)
      return plain(passed) === BOOL ? 'bool' : (`${integer.isSigned ? 'i' : 'u'}${8 * integer.size}` as ScalarName);
    return passed.kind === 'float' ? (passed.size === 4 ? 'f32' : 'f64') : 'pointer';
  };
  if (type.isVariadic)
    throw new CompileError(`'${name}' has no definition, and the host can't supply a function that takes '...'`, at);
  return {
    name,
    parameters: type.parameters.map(nameOf),
    result: type.result.kind === 'void' ? 'void' : nameOf(type.result),
    site: sites.of(at),
  };
}
