// Decides when each function's `static` is initialised. C++ does it at the first use, which makes that use a write and
// would put all the modules that call the function in one group. But most initializers, such as that of
// `static const Table table(16)`, give the same value whoever runs them, and then the write can be ignored.
import { hasEffect, sharingEffectOf } from '../cpp/program/effects.js';
import type { FunctionDecl, Variable } from '../cpp/program/entities.js';
import type { Expr } from '../cpp/program/tree.js';
import { innermostElement } from '../cpp/program/types.js';
import { expressionsIn, someNode } from '../cpp/program/walk.js';
import type { CheckedModel } from '../model/checked-model.js';
import { isVirtualTable } from './memory/targets.js';
import { someStatement } from './syntax.js';
import { hasMutablePart, hasUserDestructor, holdsPointers } from './type-facts.js';

export interface Statics {
  /** These are initialised at start-up, with no guard. That is invisible, as their initializers can't fail or loop. */
  eager: ReadonlySet<Variable>;
  /**
   * These are initialised at their first use, because their initializers might fail or never end. The value is the same
   * whichever module comes first, so that module only has to wait until the other workers have halted.
   */
  orderIndependent: ReadonlySet<Variable>;
}

/** Whether a global has the same value whenever the user's code runs. */
type IsInvariant = (variable: Variable) => boolean;

export function classifyStatics({ functions, globals }: CheckedModel): Statics {
  const changesEnvironment = [...functions].some((decl) => hasEffect(decl, 'changes_environment'));
  const isInvariant: IsInvariant = (variable) =>
    hasEffect(variable, 'environment') ? !changesEnvironment : isStaticConstant(variable);
  const [eager, orderIndependent] = [new Set<Variable>(), new Set<Variable>()];
  for (const variable of globals) {
    const { isLocalStatic, isConstexpr, type, initializer, at } = variable;
    if (!isLocalStatic || hasUserDestructor(type) || (initializer && varies(initializer, isInvariant))) continue;
    const isSafe =
      !initializer || isConstexpr || variable.constant || at.file.isLibrary || !someNode(initializer, mayFail);
    (isSafe ? eager : orderIndependent).add(variable);
  }
  return { eager, orderIndependent };
}

function mayFail(node: Expr): boolean {
  switch (node.kind) {
    case 'call':
    case 'construct':
    case 'statements':
    case 'dereference':
      return true;
    case 'arithmetic': {
      const divisor = node.right;
      const isSafe = node.type.kind === 'float' || (divisor.kind === 'constant' && divisor.value > 0);
      return (node.operator === '/' || node.operator === '%') && !isSafe;
    }
    default:
      return false;
  }
}

/** Whether an initializer's result may depend on when it runs, or on which module runs it. */
function varies(initializer: Expr, isInvariant: IsInvariant): boolean {
  const functions = new Set<FunctionDecl>();
  const test = (node: Expr): boolean => nodeVaries(node, functions, isInvariant);
  if (usesEnclosingFunction(initializer) || someNode(initializer, test)) return true;
  for (const { definition } of functions)
    if (expressionsIn(definition?.body ?? []).some((expr) => someNode(expr, test))) return true;
  return false;
}

/** The same for one node. The functions that it calls are added to `functions`, for the caller to search. */
function nodeVaries(node: Expr, functions: Set<FunctionDecl>, isInvariant: IsInvariant): boolean {
  const type = innermostElement(node.type);
  if (type.kind === 'class' && type.decl.destructor && (node.category === 'prvalue' || node.kind === 'variable'))
    functions.add(type.decl.destructor);
  switch (node.kind) {
    case 'variable':
      return node.variable.isGlobal && !isInvariant(node.variable);
    case 'callPointer':
      return true;
    case 'builtin':
      return node.name === 'phase';
    case 'destroy':
      return hasUserDestructor(node.operand.type);
    case 'call':
    case 'construct': {
      const { callee } = node;
      if (hasEffect(callee, 'timeless')) return false;
      functions.add(callee);
      if (node.kind === 'call' && node.isVirtual) return true;
      const effect = sharingEffectOf(callee);
      if (effect) return effect !== 'allocates' && effect !== 'copies_bytes';
      if (callee.definition || callee.generated) return false;
      return !hasEffect(callee, 'pure') || hasEffect(callee, 'varying');
    }
    default:
      return false;
  }
}

/** A constant whose value is there before any code runs, so that the order of start-up doesn't matter. */
function isStaticConstant(variable: Variable): boolean {
  const { type, initializer } = variable;
  if (isVirtualTable(variable) || variable.constant) return true;
  if (!type.isConst || hasMutablePart(type)) return false;
  if (variable.isConstexpr && !holdsPointers(type)) return true;
  const isComputed = (node: Expr): boolean =>
    node.kind === 'call' ||
    node.kind === 'construct' ||
    node.kind === 'callPointer' ||
    (node.kind === 'variable' && !node.variable.constant);
  return !initializer || !someNode(initializer, isComputed);
}

function usesEnclosingFunction(initializer: Expr): boolean {
  const isOwn = (variable: Variable): boolean =>
    someNode(
      initializer,
      (node) =>
        node.kind === 'statements' &&
        someStatement(node.body, (item) => item.kind === 'declare' && item.variable === variable),
    );
  return someNode(
    initializer,
    (node) => node.kind === 'this' || (node.kind === 'variable' && !node.variable.isGlobal && !isOwn(node.variable)),
  );
}
