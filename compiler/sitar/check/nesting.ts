// Orders the definitions, and refuses one that contains itself whatever its parameters.
import { CompileError, type Reporter } from '../../source/compile-error.js';
import { type Definition, isInstance } from '../ast.js';
import { type Definitions, namedIn } from '../paths.js';

export const MAX_NESTING = 200;

export function checkNesting(definitions: Definitions, reporter: Reporter): void {
  const heights = new Map<string, number>();
  const visit = (definition: Definition, outer: string[]): void => {
    if (heights.has(definition.name.text)) return;
    const chain = [...outer, definition.name.text];
    let height = 1;
    for (const { type, guards, isParameter } of definition.members.filter(isInstance)) {
      if (guards || isParameter) continue;
      const child = definitions.get(type.text);
      if (chain.includes(type.text)) {
        const cycle = [...chain.slice(chain.indexOf(type.text)), type.text].join(' > ');
        const notes = [{ message: "to end the recursion, declare it under an 'if' on a parameter" }];
        reporter.error(new CompileError(`'${type.text}' contains itself (${cycle})`, type.at, notes));
      } else if (chain.length + (heights.get(type.text) ?? 1) > MAX_NESTING) {
        reporter.error(new CompileError(`modules are nested more than ${MAX_NESTING} deep`, type.at));
      } else if (child) {
        visit(child, chain);
        height = Math.max(height, 1 + (heights.get(type.text) ?? 0));
      }
    }
    heights.set(definition.name.text, height);
  };
  for (const definition of definitions.values()) visit(definition, []);
}

/** Each comes after those that it names, unless they lead back to it. */
export function childrenFirst(definitions: Definitions): Definitions {
  const ordered = new Map<string, Definition>();
  const started = new Set<Definition>();
  const visit = (definition: Definition): void => {
    if (started.has(definition)) return;
    started.add(definition);
    namedIn(definition, definitions).forEach(visit);
    ordered.set(definition.name.text, definition);
  };
  definitions.forEach(visit);
  return ordered;
}
