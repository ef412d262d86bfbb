// Checks the `if`s that hold declarations, and finds the other `if`s among connections that must be decided with them.
import { CompileError, type Reporter } from '../../source/compile-error.js';
import * as ast from '../ast.js';
import { guardsOf, isStaticCondition } from '../guards.js';
import { INDEX_NAMES } from '../keywords.generated.js';
import { declarationsAlong, type Definitions } from '../paths.js';

const RULE = "an 'if' with declarations is decided when the model is built, from parameters and constants";

export function checkConditions({ members }: ast.Definition, reporter: Reporter): void {
  const late = new Set([...INDEX_NAMES, ...members.flatMap((member) => ('name' in member ? member.name.text : []))]);
  for (const condition of new Set(members.flatMap(guardsOf).map((guard) => guard.condition)))
    for (const part of ast.subexpressions(condition)) {
      const name = part.kind === 'reference' ? part.parts[0].text : part.kind === 'clock' ? `this_${part.unit}` : '';
      if (part.kind === 'clock' || late.has(name))
        reporter.error(new CompileError(`'${name}' has no value yet: ${RULE}`, part.at));
    }
  for (const member of members)
    if (member.kind === 'include' && member.guards) {
      const message = "an 'include' block is shared by all values of the parameters; move it out of the 'if'";
      reporter.error(new CompileError(message, member.code.at));
    }
}

/** A branch that names what exists only for some parameters can't be compiled for the others, and so must be left out. */
export function markStaticChoices(owner: ast.Definition, definitions: Definitions): void {
  const mayBeAbsent = (path: ast.Path): boolean =>
    declarationsAlong(path, owner, definitions)
      .flat()
      .some((component) => component.guards || (ast.isInstance(component) && component.isParameter));
  for (const choice of ast.allWiring(owner.members))
    if (choice.kind === 'if' && ast.allLinks([choice]).flatMap(ast.pathsOf).some(mayBeAbsent))
      choice.isStatic ||= isStaticCondition(choice.condition, owner);
}
