// The members behind `this_index`, `this_row` and `this_column`. The checker turns to them only when it can't find such
// a name, so a model's own variable of that name keeps its meaning.
import type { Token } from '../cpp/preprocess/token.js';
import type { Definition } from '../sitar/ast.js';
import { INDEX_NAMES } from '../sitar/keywords.generated.js';
import { wordsInCode, wordsInWiring } from '../sitar/words.js';
import { cppAt } from './cpp-text.js';

export const INDEX_MEMBERS = INDEX_NAMES.map((name) => `__${name}`);

/** A member `__this_index` for each such name that the definition mentions. They precede the user's members. */
export function indexMembers(definition: Definition): Token[] {
  const words = [wordsInCode(definition), wordsInWiring(definition)];
  const members = INDEX_NAMES.filter((name) => words.some((set) => set.has(name))).map(
    (name) => `const int __${name} = ::sitar::__element_being_made().__${name.slice('this_'.length)};`,
  );
  return cppAt(definition.name.at)`${members.join(' ')}`;
}
