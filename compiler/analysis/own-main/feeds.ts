// Finds code with which a model's own `main` may give waiting modules something new, such as a token or a member's
// value. Code that only reads the model, prints, and keeps its own local variables can't.
import { hasEffect } from '../../cpp/program/effects.js';
import type { FunctionDecl } from '../../cpp/program/entities.js';
import type { Expr, ExprOf } from '../../cpp/program/tree.js';
import { beforeVoid, isOnlyRead, unconverted } from '../syntax.js';
import { pointeeOf } from '../type-facts.js';
import { PointerStores, isStream } from './pointer-stores.js';

export class Feeds extends PointerStores {
  protected override isWanted(node: Expr, owner: FunctionDecl): boolean {
    switch (node.kind) {
      case 'assign':
      case 'update':
        return !this.isUnescapedLocal(node.target, owner);
      case 'callPointer':
        return true;
      case 'builtin':
        return node.name === 'copyBytes' || node.name === 'fillBytes';
      case 'call':
        if (!node.callee.at.file.isLibrary) return node.isVirtual === true || !node.callee.definition;
        if (hasEffect(node.callee, 'runs_behaviors')) return !hasEffect(node.callee, 'steps');
        return node.arguments.some((argument) => this.mayChangeThrough(argument, node, owner));
      default:
        return false;
    }
  }

  private mayChangeThrough(argument: Expr, call: ExprOf<'call'>, owner: FunctionDecl): boolean {
    const { type, category } = unconverted(beforeVoid(argument));
    if (isStream(pointeeOf(type) ?? type)) return false;
    if (argument.type.kind === 'pointer')
      return argument.type.target.kind !== 'function' && !argument.type.target.isConst;
    return category === 'lvalue' && !isOnlyRead(argument, call) && !this.isUnescapedLocal(argument, owner);
  }
}
