// Writes the C functions that a shared library exports. Each hands its arguments to runtime/library.h.
import type { Crossing, ExportedFunction, Signature } from '../../../contract/native.js';

export function writeWrappers(exported: ExportedFunction[]): string {
  const wrappers = exported.flatMap((own, index) => ('obstacle' in own ? [] : wrapperOf(own, index)));
  const most = Math.max(0, ...exported.map((own) => ('obstacle' in own ? 0 : own.parameters.length)));
  return [`#define SITAR_MOST_PARAMETERS ${most}\n#include "library.h"\n`, ...wrappers].join('\n');
}

/** The symbol's name is given apart, since a system header may declare a function of that name. */
function wrapperOf({ name, parameters, result }: Signature & { name: string }, index: number): string {
  const declared = parameters.map((crossing, at) => `${cType(crossing)} a${at}`).join(', ') || 'void';
  const heading = `${cType(result)} sitar_export_${index}(${declared})`;
  const values = [valueOf(result, 'result'), ...parameters.map((crossing, at) => valueOf(crossing, `a${at}`))];
  return `${heading} SITAR_EXPORT("${name}");
${heading} {
  ${result ? cType(result) : 'char'} result = 0;
  sitar_value values[] = {${values.join(', ')}};
  sitar_call(${index}, "${name}", values, ${parameters.length});
  ${result ? 'return result;' : ''}
}
`;
}

function valueOf(crossing: Crossing | undefined, variable: string): string {
  const kind = crossing?.kind ?? 'number';
  const size = crossing?.kind === 'object' ? crossing.size : `sizeof ${variable}`;
  const isConst = crossing !== undefined && 'isConst' in crossing && crossing.isConst;
  return `{SITAR_${kind.toUpperCase()}, &${variable}, ${size}, ${isConst}}`;
}

function cType(crossing: Crossing | undefined): string {
  if (crossing?.kind !== 'number') return crossing ? 'void*' : 'void';
  // These are wasm2c's names for C's types.
  return crossing.type.replace(/^i/, 's');
}
