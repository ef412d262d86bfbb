// Finds what code does with the addresses of its variables and members.
import { unconverted } from '../../analysis/syntax.js';
import type { Field, Variable } from '../../cpp/program/entities.js';
import type { Expr, Stmt } from '../../cpp/program/tree.js';
import { childrenOf, expressionsOf, someNode, statementsInside } from '../../cpp/program/walk.js';
import type { CheckedModel } from '../../model/checked-model.js';
import { passedArrays, subscriptedArray } from './arrays.js';

/** An object is only read or written by its name; or its address is lent, as to a call; or that is kept somewhere. */
type Use = 'named' | 'lent' | 'kept';

export class Uses {
  /** Those whose address is lent or kept. */
  readonly addressed = new Set<Variable | Field>();
  readonly kept = new Set<Variable | Field>();
  /** The variables that are set to the result of arithmetic on a pointer. */
  readonly moved = new Set<Variable>();
  /** The parameters whose bounds some call hands on. */
  readonly givenBounds = new Set<Variable>();

  addBody(body: Stmt[]): this {
    for (const statement of body) {
      const declared = statement.kind === 'declare' ? statement.variable : undefined;
      if (declared?.initializer) this.noteSetting(declared, declared.initializer);
      // A local reference ends no later than what it is bound to.
      for (const expr of expressionsOf(statement))
        this.add(expr, declared?.type.kind === 'reference' ? 'lent' : 'kept');
      this.addBody(statementsInside(statement));
    }
    return this;
  }

  /** `use` is that of a glvalue's object, or of the object to which a pointer points. */
  add(expr: Expr, use: Use): void {
    switch (expr.kind) {
      case 'variable':
        return this.note(expr.variable, use);
      case 'field':
        this.note(expr.field, use);
        return this.add(expr.object, use);
      case 'load':
      case 'copy':
        return this.add(expr.operand, 'named');
      case 'address':
        return this.add(expr.operand, use === 'named' ? 'lent' : use);
      case 'convert':
      case 'adjust':
        return this.add(expr.operand, use);
      case 'dereference': {
        const array = subscriptedArray(expr);
        if (!array || expr.pointer.kind !== 'offset') return this.add(expr.pointer, use);
        this.add(expr.pointer.index, 'lent');
        return this.add(array, use);
      }
      case 'offset':
        this.add(expr.index, 'lent');
        return this.add(expr.pointer, use);
      case 'assign':
      case 'initialize':
      case 'update': {
        const { target } = expr;
        const value = expr.kind === 'update' ? expr.result : expr.value;
        if (target.kind === 'variable') this.noteSetting(target.variable, value);
        if (expr.kind === 'update') this.add(expr.operand, 'lent');
        // bounds.ts follows a variable only through plain assignments.
        const isIndirect = target.kind === 'convert' || (target.kind === 'variable' && expr.kind === 'initialize');
        this.add(target, isIndirect ? 'lent' : 'named');
        return this.add(value, expr.kind === 'assign' && value.category !== 'prvalue' ? 'named' : 'kept');
      }
      case 'statements':
        this.addBody(expr.body);
        return expr.result && this.add(expr.result, 'kept');
      default:
        for (const { parameter } of passedArrays(expr)) this.givenBounds.add(parameter);
        for (const child of childrenOf(expr))
          this.add(child, expr.kind === 'conditional' && use === 'kept' ? use : 'lent');
    }
  }

  private note(object: Variable | Field, use: Use): void {
    if (use !== 'named') this.addressed.add(object);
    if (use === 'kept') this.kept.add(object);
  }

  private noteSetting(variable: Variable, value: Expr): void {
    if (variable.type.kind !== 'pointer' || unconverted(value).kind === 'load') return;
    if (someNode(value, ({ kind }) => kind === 'offset')) this.moved.add(variable);
  }
}

/** Of all the user's code. */
export function usesIn({ functions, globals }: CheckedModel): Uses {
  const uses = new Uses();
  for (const { definition, at } of functions) if (!at.file.isLibrary) uses.addBody(definition?.body ?? []);
  for (const { initializer } of globals) if (initializer) uses.add(initializer, 'kept');
  return uses;
}
