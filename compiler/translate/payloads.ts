// Writes the C++ for ports and nets that are declared with `type`, with the classes of __sitar_typed.h.
import { getOrCreate } from '../../common/get-or-create.js';
import type { Token } from '../cpp/preprocess/token.js';
import { type CppType, type Link, pathsOf, rolesOf } from '../sitar/ast.js';
import type { Model } from '../sitar/index.js';
import { pathText } from '../sitar/paths.js';
import { cppAt } from './cpp-text.js';

const typedModels = new WeakMap<Model, boolean>();

export function hasPayloadTypes(model: Model): boolean {
  return getOrCreate(typedModels, model, () =>
    [...model.definitions.values()].some(({ members }) => members.some((item) => 'payload' in item && item.payload)),
  );
}

export function payloadType({ at, code }: CppType): Token[] {
  return cppAt(at)`typename ::sitar::__payload<${code.tokens}>::type`;
}

/**
 * A statement that refuses a link whose ends carry different things. `ends` are its paths as C++, in the order of the
 * text. A link inside an `if` is wrong only if it is reached, so that one fails the run and not the build.
 */
export function checkOfEnds(link: Link, ends: Token[][], isConditional: boolean): Token[] {
  const paths = pathsOf(link);
  const cpp = cppAt(paths[0][0].name.at);
  const [first, second] = ends.map((end) => cpp`decltype(::sitar::__carried_by(${end}))`);
  const text = paths.map((path, end) => `${rolesOf(link)[end]} '${pathText(path)}' has {}`).join(', but ');
  const fits = cpp`::sitar::__may_join<${first}, ${second}>::value`;
  const message = cpp`__builtin_sitar_carried("${text}", ${first}(), ${second}())`;
  return isConditional
    ? cpp`if (!${fits}) ::__kernel_fail(${message}, __builtin_sitar_site());`
    : cpp`static_assert(${fits}, ${message});`;
}
