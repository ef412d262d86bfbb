import { sharingEffectOf } from '../cpp/check/effects.js';
import type { FunctionDecl, Variable } from '../cpp/check/symbols/entities.js';
import { innermostElement } from '../cpp/check/symbols/types.js';
import type { Expr } from '../cpp/check/tree.js';
import { expressionsIn, someNode } from '../cpp/check/walk.js';
import type { CheckedModel } from '../model/checked-model.js';
import { isVirtualTable } from './memory/targets.js';
import { someStatement } from './syntax.js';
import { hasMutablePart, hasUserDestructor, holdsPointers } from './type-facts.js';

/** The kernel's functions that read or change something. The rest allocate, calculate or fail. */
const VARYING = /^__kernel_(now|setNow|exit|write|isDeferring|defer|awaitOutput|lockShared)$/;

/** The functions' statics that can be initialised at start-up, because nothing could tell that from first use. */
export function findEarlyStatics({ globals }: CheckedModel): Set<Variable> {
  const judge = new Judge();
  return new Set([...globals].filter((variable) => variable.isLocalStatic && judge.isEarly(variable)));
}

class Judge {
  private readonly verdicts = new Map<Variable, boolean>();

  isEarly(variable: Variable): boolean {
    let verdict = this.verdicts.get(variable);
    if (verdict === undefined) {
      this.verdicts.set(variable, false);
      verdict = !hasUserDestructor(variable.type) && !(variable.initializer && this.varies(variable.initializer));
      this.verdicts.set(variable, verdict);
    }
    return verdict;
  }

  private varies(initializer: Expr): boolean {
    const functions = new Set<FunctionDecl>();
    const varies = (node: Expr): boolean => this.nodeVaries(node, functions);
    if (usesEnclosingFunction(initializer) || someNode(initializer, varies)) return true;
    for (const { definition } of functions)
      if (expressionsIn(definition?.body ?? []).some((expr) => someNode(expr, varies))) return true;
    return false;
  }

  /** Adds the functions that the node runs to `functions`. */
  private nodeVaries(node: Expr, functions: Set<FunctionDecl>): boolean {
    const type = innermostElement(node.type);
    if (type.kind === 'class' && type.decl.destructor && (node.category === 'prvalue' || node.kind === 'variable'))
      functions.add(type.decl.destructor);
    switch (node.kind) {
      case 'variable':
        return node.variable.isGlobal && !this.isFixed(node.variable);
      case 'callPointer':
        return true;
      case 'builtin':
        return node.name === 'phase';
      case 'destroy':
        return hasUserDestructor(node.operand.type);
      case 'call':
      case 'construct': {
        const { callee } = node;
        functions.add(callee);
        if (sharingEffectOf(callee) || (node.kind === 'call' && node.isVirtual)) return true;
        // The user's own assert must fail when its line is reached, and not before.
        if (callee.isNoreturn && !node.at.file.isLibrary) return true;
        return callee.at.file.isLibrary ? VARYING.test(callee.name) : !callee.definition && !callee.generated;
      }
      default:
        return false;
    }
  }

  /** A constant whose value is there before any code runs, so that the order of start-up doesn't matter. */
  private isFixed(variable: Variable): boolean {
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
