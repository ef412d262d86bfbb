// Replaces the floating-point operations that wasm lacks with calls of the library. Those are all operations on `long
// double` and `__float128`, and in a model that can read the exception flags or set the rounding mode, those on `float`
// and `double` too. The later stages then see ordinary calls that use ordinary globals. So, with no special case,
// modules that share the environment are kept on one worker, and no such operation is folded, moved or dropped.
import { hasEffect } from '../cpp/program/effects.js';
import { replaceNode, type Checker, type Reached } from '../cpp/check/rewriting.js';
import type { FunctionDecl, Variable } from '../cpp/program/entities.js';
import type { Expr } from '../cpp/program/tree.js';
import { childrenOf, expressionsIn } from '../cpp/program/walk.js';
import { DEFAULT_ENVIRONMENT, dependsOn, environmentOf, type Environment } from './environment.js';
import { narrowForHost } from './host-calls.js';
import { reportMathErrors } from './math-errors.js';
import { precomputeConstants } from './precompute.js';
import { SoftwareCalls, needsSoftware } from './software-calls.js';

/** Gives what the model can reach afterwards. */
export function useSoftwareFloats(checked: Reached, checker: Checker): Reached {
  const model = reportMathErrors(checked, checker);
  const environment = environmentOf(model.functions);
  const calls = new SoftwareCalls(() => checker.include('__float_operations.h'));
  const done = new Set<FunctionDecl | Variable>();
  const isNew = (item: FunctionDecl | Variable): boolean => !done.has(item) && Boolean(done.add(item));
  // What the library's routines reach may have such operations too.
  for (let reached = model; ; reached = checker.reach()) {
    const before = calls.count;
    const functions = [...reached.functions].filter(isNew);
    const globals = [...reached.globals].filter(isNew);
    precomputeConstants(checker.evaluator, functions, globals, environment);
    for (const { initializer } of globals) if (initializer) rewrite(initializer, environment, calls);
    for (const decl of functions) {
      narrowForHost(decl);
      if (dependsOn(decl, environment)) calls.redirect(decl);
      const seen = hasEffect(decl, 'native_floats') ? DEFAULT_ENVIRONMENT : environment;
      for (const expr of expressionsIn(decl.definition?.body ?? [])) rewrite(expr, seen, calls);
    }
    if (calls.count === before) return reached;
  }
}

function rewrite(expr: Expr, environment: Environment, calls: SoftwareCalls): void {
  for (const child of childrenOf(expr)) rewrite(child, environment, calls);
  if (needsSoftware(expr, environment)) replaceNode(expr, calls.callFor(expr));
}
