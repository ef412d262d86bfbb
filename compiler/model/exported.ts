// For a shared library: finds the functions that the user defines with C's linkage, works out how their values cross
// between two memories, and declares a `main` that calls them. To all later stages the library is then a model with its
// own `main`. contract/native.ts says how that `main` is called.
import type { ScalarName } from '../../contract/description.js';
import { LIBRARY_SLOT, type Crossing, type ExportedFunction, type Signature } from '../../contract/native.js';
import { checkUnit } from '../cpp/check/index.js';
import { tryToComplete } from '../cpp/check/classes/completion.js';
import { lex, type Preprocessing } from '../cpp/preprocess/index.js';
import { describeType } from '../cpp/program/describe.js';
import type { FunctionDecl } from '../cpp/program/entities.js';
import { sizeOf } from '../cpp/program/layout.js';
import type { Program } from '../cpp/program/program.js';
import { BOOL, CHAR, innermostElement, integerOf, plain, type Type } from '../cpp/program/types.js';
import { SourceFile, type Location } from '../source/source-file.js';

export const LIBRARY_MAIN = '__sitar_library_main';

const HELPERS = `
struct __sitar_argument {
  void* address;
  template <class T> operator T&() const { return *(T*)address; }
};
template <class T> void __sitar_give(void* slot, T value) { *(T*)slot = value; }`;

export function exportFunctions(program: Program, preprocessing: Preprocessing): ExportedFunction[] {
  const defined = [...program.externC.values()].filter(
    ({ name, source, at }) => source && !at.file.isLibrary && name !== 'main',
  );
  const handles = new Set(defined.flatMap(({ type }) => targetOf(type.result) ?? []).map(plain));
  const exported = defined.map((decl) => {
    const { path, line, column } = decl.at.file.presumed(decl.at.offset);
    return { name: decl.name, place: `${path}:${line}:${column}`, ...signatureOf(decl, handles) };
  });
  const cases = defined.flatMap((decl, index) => {
    if ('obstacle' in exported[index]) return [];
    // Its own name may be in a namespace, or overloaded, and only its own unit sees it.
    program.globalScope.declare(`__sitar_exported_${index}`, decl);
    return `case ${index}: ${callOf(`__sitar_exported_${index}`, decl)}; break;`;
  });
  // The loop never repeats. It shows the analysis that any call may follow any other.
  const main = `int ${LIBRARY_MAIN}(int which, char* slots) {
    do switch (which) { ${cases.join('\n')} }
    while ((which = *(int*)slots));
    return 0;
  }`;
  const file = new SourceFile('<library>', HELPERS + main, true);
  const unit = preprocessing.unit(file.path, lex(file));
  checkUnit(program, [...unit.library, ...unit.tokens]);
  return exported;
}

function callOf(name: string, { type }: FunctionDecl): string {
  const slot = (index: number): string => `(slots + ${index * LIBRARY_SLOT.size})`;
  const passed = type.parameters.map(
    ({ kind }, index) =>
      `__sitar_argument{${kind === 'reference' ? '*(void**)' : ''}${slot(LIBRARY_SLOT.parameters + index)}}`,
  );
  const call = `${name}(${passed.join(', ')})`;
  if (type.result.kind === 'void') return call;
  return `__sitar_give(${slot(LIBRARY_SLOT.result)}, ${type.result.kind === 'reference' ? '&' : ''}${call})`;
}

/** `handles` are the types to which some function returns a pointer. */
function signatureOf({ type, at }: FunctionDecl, handles: Set<Type>): Signature | { obstacle: string } {
  if (type.isVariadic) return { obstacle: "it takes '...'" };
  const parameters: Crossing[] = [];
  for (const parameter of type.parameters) {
    const crossing = crossingOf(parameter, handles, at);
    if (!crossing) return { obstacle: `it takes a '${describeType(parameter)}'` };
    parameters.push(crossing);
  }
  const result = crossingOf(type.result, handles, at);
  if (result || type.result.kind === 'void') return { parameters, result };
  return { obstacle: `it returns a '${describeType(type.result)}'` };
}

function crossingOf(type: Type, handles: Set<Type>, at: Location): Crossing | undefined {
  const number = numberName(type);
  if (number) return { kind: 'number', type: number };
  const target = targetOf(type);
  if (!target) return undefined;
  const { isConst } = target;
  if (type.kind === 'pointer' && plain(target) === CHAR) return { kind: 'string', isConst };
  if (isPlainData(target, at)) return { kind: 'object', isConst, size: sizeOf(target) };
  const isOpaque = target.kind === 'class' || target.kind === 'void';
  return isOpaque && handles.has(plain(target)) ? { kind: 'address' } : undefined;
}

function targetOf(type: Type): Type | undefined {
  return type.kind === 'pointer' || (type.kind === 'reference' && !type.isRvalue) ? type.target : undefined;
}

function numberName(type: Type): ScalarName | undefined {
  if (plain(type) === BOOL) return 'bool';
  const integer = integerOf(type);
  const letter = integer ? (integer.isSigned ? 'i' : 'u') : 'f';
  const size = integer?.size ?? (type.kind === 'float' ? type.size : Infinity);
  return size <= LIBRARY_SLOT.size ? (`${letter}${8 * size}` as ScalarName) : undefined;
}

/** Whether a copy of its bytes means the same in another memory. */
function isPlainData(type: Type, at: Location): boolean {
  if (type.kind === 'array') return type.length !== undefined && isPlainData(innermostElement(type), at);
  if (type.kind !== 'class') return numberName(type) !== undefined;
  const { decl } = type;
  tryToComplete(decl, at);
  if (decl.state !== 'complete' || !decl.traits.hasTrivialCopy || !decl.traits.hasTrivialDestructor) return false;
  const parts = [...decl.bases.map((base) => base.decl.type), ...decl.fields.map((field) => field.type)];
  return parts.every((part) => isPlainData(part, at));
}
