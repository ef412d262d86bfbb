// A module's class has text that exists only for some values of its parameters, which C++ has no way to write:
// `__sitar_if (condition) … __sitar_else … __sitar_end_if`. It may stand anywhere in a class that is marked
// `[[sitar::conditional]]`, and is decided before the members are read.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import { parseExpression } from '../../parse/expressions.js';
import { Parser } from '../../parse/parser.js';
import type { Token } from '../../preprocess/token.js';
import type { Scope } from '../../program/scope.js';
import { constantCondition } from '../evaluate/constants.js';
import { symbolsOf } from '../lookup/names.js';

/** `scope` is the one around the class. */
export function chosenText(scope: Scope, body: Token[], at: Location): Token[] {
  const parser = new Parser(body, symbolsOf(scope), at);
  const chosen: Token[] = [];
  /** For each `__sitar_if` that is open: whether its present branch is the one that is taken. */
  const open: boolean[] = [];
  while (!parser.isDone) {
    const token = parser.next();
    const isTaken = !open.includes(false);
    if (token.text === '__sitar_if') open.push(isTaken && holds(scope, parser));
    else if (token.text === '__sitar_else') open.push(!open.pop());
    else if (token.text === '__sitar_end_if') open.pop();
    else if (isTaken) chosen.push(token);
  }
  return chosen;
}

function holds(scope: Scope, parser: Parser): boolean {
  try {
    return constantCondition(scope, parser.inParentheses(parseExpression), 'this condition');
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const message = "an 'if' with declarations can use only parameters, and constants from 'include' blocks";
    throw new CompileError(error.message, error.at, [...error.notes, { message }]);
  }
}
