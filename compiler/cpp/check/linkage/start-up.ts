// Places the functions with gcc's `constructor` and `destructor` attributes among the globals that are made at
// start-up. Each becomes a hidden global whose initializer calls it, or registers it with `atexit`, so no later stage
// knows of them.
import { CompileError } from '../../../source/compile-error.js';
import * as build from '../../program/build.js';
import type { Variable } from '../../program/entities.js';
import type { Hook, Program } from '../../program/program.js';
import type { Scope } from '../../program/scope.js';
import type { Expr } from '../../program/tree.js';
import { INT, VOID, functionType, isScalar } from '../../program/types.js';
import { callByName } from '../calls/calls.js';
import { toValue } from '../conversions/standard.js';
import { LAST_PRIORITY } from '../gnu/attributes.js';

/**
 * `unitStarts` has the units in the order of the command line, each with the number of eager globals before its own.
 * `include` declares a header of the library.
 */
export function scheduleHooks(
  program: Program,
  unitStarts: ReadonlyMap<string | undefined, number>,
  include: (header: string) => Scope,
): void {
  const units = [...unitStarts.keys()];
  const hooks = program.hooks.toSorted(
    (a, b) => a.priority - b.priority || units.indexOf(a.unit) - units.indexOf(b.unit),
  );
  // What is registered first runs last, after the handlers and the destructors of the program's own.
  const registrations = hooks.flatMap((hook) => {
    if (hook.moment !== 'destructor') return [];
    const handler = build.writtenFunction(
      hook.decl.name,
      functionType({ result: VOID, parameters: [] }),
      [],
      callOfHook(program, hook),
    );
    const address = build.addressOf(build.functionOf({ ...handler, isConstexpr: false }, hook.at));
    return globalThatRuns(callByName(include('cstdlib'), 'atexit', [address], hook.at), hook);
  });
  for (const hook of hooks.filter(({ moment }) => moment === 'constructor').reverse()) {
    const place = hook.priority < LAST_PRIORITY ? 0 : (unitStarts.get(hook.unit) ?? 0);
    program.eagerGlobals.splice(place, 0, globalThatRuns(callOfHook(program, hook), hook));
  }
  program.eagerGlobals.unshift(...registrations);
}

function callOfHook(program: Program, { find, decl, at }: Hook): Expr {
  const pointer = toValue(program.globalScope, find());
  const named = pointer.kind === 'convert' ? pointer.operand : pointer;
  const callee = named.kind === 'address' && named.operand.kind === 'function' ? named.operand.decl : decl;
  const { parameters, result } = callee.type;
  if (callee.isMethod || parameters.length > 0 || !(isScalar(result) || result === VOID))
    throw new CompileError(`'${decl.name}' runs by itself, so it can take no arguments`, at);
  return build.convert(build.prvalue({ kind: 'call', callee, arguments: [] }, result, at), VOID);
}

function globalThatRuns(action: Expr, { decl, at }: Hook): Variable {
  return { ...build.newLocal(decl.name, INT, at, build.comma(action, build.constant(0, INT, at))), isGlobal: true };
}
