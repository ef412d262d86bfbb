// Decides when each function's `static` is initialised. C++ says at its first use, but then the module that comes first
// would change it, and bind all that use it. Most initializers give the same value at any time, and need not bind.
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
  /** Initialised at start-up, with no guard. Nothing could tell, since their initializers can neither fail nor take time. */
  eager: ReadonlySet<Variable>;
  /**
   * Initialised at first use, as their initializers might fail or never end. But the result is the same whoever comes
   * first, so that module only waits until the other workers stand still.
   */
  orderIndependent: ReadonlySet<Variable>;
}

/** Whether a global has one value for the whole of the model's own code. */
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

function varies(initializer: Expr, isInvariant: IsInvariant): boolean {
  const functions = new Set<FunctionDecl>();
  const test = (node: Expr): boolean => nodeVaries(node, functions, isInvariant);
  if (usesEnclosingFunction(initializer) || someNode(initializer, test)) return true;
  for (const { definition } of functions)
    if (expressionsIn(definition?.body ?? []).some((expr) => someNode(expr, test))) return true;
  return false;
}

/** Adds the functions that the node runs to `functions`. */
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
