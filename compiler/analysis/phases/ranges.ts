// Bounds on the value of a number, for proving that a wait's length is neither negative nor so large that it wraps.
// A variable, member or parameter can hold whatever any code stores there, in any order and in any instance. What can't
// be followed has the whole range of its type.
import { getOrCreate } from '../../../common/get-or-create.js';
import { hasEffect } from '../../cpp/program/effects.js';
import type { Field, FunctionDecl } from '../../cpp/program/entities.js';
import { BOOL, integerOf, plain } from '../../cpp/program/types.js';
import type { Expr, ExprOf, Stmt } from '../../cpp/program/tree.js';
import { visitCode } from '../../cpp/program/walk.js';
import type { CheckedModel } from '../../model/checked-model.js';
import { asDeclared, holderOf, type Holder, type Usage } from '../usage.js';
import { ANY, calculate, fitted, hull, point, type Interval } from './intervals.js';

const UNIT_EXPONENTIAL: Interval = { low: 0, high: 45 };
const MAX_DEPTH = 64;

/** Where the values of a holder, or the results of a function, come from. */
type Source = Expr | 'zero' | 'unknown';

export class Ranges {
  private readonly sources = new Map<Holder | FunctionDecl, Source[]>();
  private readonly known = new Map<Holder | FunctionDecl, Interval>();
  private depth = 0;

  constructor(
    { functions, globals }: CheckedModel,
    private readonly usage: Usage,
  ) {
    const expression = (node: Expr): void => this.noteExpression(node);
    for (const decl of functions) {
      if (decl.isVirtual) this.giveUpParameters(decl);
      visitCode(decl, { statement: (statement) => this.noteStatement(statement, decl), expression });
    }
    for (const variable of globals) {
      // It is zero until its initializer has run.
      if (!variable.type.isConst || !variable.initializer) this.add(variable, 'zero');
      if (variable.initializer) this.add(variable, variable.initializer);
      visitCode(variable, { statement: (statement) => this.noteStatement(statement), expression });
    }
  }

  /** What a function returns, given that the model's own code has just set the members in `fresh` of its object. */
  ofResult(decl: FunctionDecl, fresh: ReadonlySet<Field>): Interval {
    return this.ofSources(this.sources.get(decl), fresh);
  }

  private of(expr: Expr, fresh?: ReadonlySet<Field>): Interval {
    const range = this.depth++ < MAX_DEPTH ? this.unfitted(expr, fresh) : ANY;
    this.depth--;
    return fitted(range, expr.type);
  }

  private unfitted(expr: Expr, fresh: ReadonlySet<Field> | undefined): Interval {
    switch (expr.kind) {
      case 'constant':
        // A constant of a wide floating type holds its bits.
        return expr.type.kind === 'float' && typeof expr.value === 'bigint' ? ANY : point(Number(expr.value));
      case 'variable':
        return expr.variable.constant ? this.of(expr.variable.constant) : this.ofHolder(expr.variable);
      case 'field': {
        const field = asDeclared(expr.field);
        return hostMaySet(field) && !(isOwnMember(expr) && fresh?.has(field)) ? ANY : this.ofHolder(field);
      }
      case 'load':
      case 'materialize':
        return this.of(expr.operand, fresh);
      case 'convert':
        return this.converted(expr, fresh);
      case 'comma':
        return this.of(expr.right, fresh);
      case 'conditional':
        return hull(this.of(expr.whenTrue, fresh), this.of(expr.whenFalse, fresh));
      case 'negate':
        return calculate('-', point(0), this.of(expr.operand, fresh), expr.type);
      case 'arithmetic':
        return calculate(expr.operator, this.of(expr.left, fresh), this.of(expr.right, fresh), expr.type);
      case 'call':
        return this.ofCall(expr, fresh);
      default:
        return ANY;
    }
  }

  private converted({ operand, type, category }: ExprOf<'convert'>, fresh: ReadonlySet<Field> | undefined): Interval {
    if (category !== 'prvalue' && plain(type) !== plain(operand.type)) return ANY;
    const { low, high } = this.of(operand, fresh);
    if (plain(type) === BOOL) return ANY;
    return integerOf(type) ? { low: Math.trunc(low), high: Math.trunc(high) } : { low, high };
  }

  private ofCall({ callee, arguments: list, isVirtual }: ExprOf<'call'>, fresh?: ReadonlySet<Field>): Interval {
    if (hasEffect(callee, 'unit_exponential')) return UNIT_EXPONENTIAL;
    const choose = hasEffect(callee, 'greater_of_two') ? Math.max : hasEffect(callee, 'lesser_of_two') && Math.min;
    if (choose) {
      const [a, b] = list.map((argument) => this.of(argument, fresh));
      return { low: choose(a.low, b.low), high: choose(a.high, b.high) };
    }
    if (!hasEffect(callee, 'to_whole')) return isVirtual ? ANY : this.remembered(callee);
    const { low, high } = this.of(list[0], fresh);
    return { low: Math.floor(low), high: Math.ceil(high) };
  }

  private ofHolder(holder: Holder): Interval {
    const { type } = holder;
    if (holder.kind === 'field' && holder.bits) return ANY;
    if (type.kind === 'reference' ? !type.target.isConst : this.usage.hasAlias(holder)) return ANY;
    if (type.kind === 'reference' && (holder.kind === 'field' || !this.usage.keepsFirstValue(holder))) return ANY;
    const range = this.remembered(holder);
    return holder.kind === 'field' && mayStartAsZero(holder) ? hull(range, point(0)) : range;
  }

  /** A value that depends on itself, as a counter does, has no bounds. */
  private remembered(subject: Holder | FunctionDecl): Interval {
    let range = this.known.get(subject);
    if (range) return range;
    this.known.set(subject, ANY);
    this.known.set(subject, (range = this.ofSources(this.sources.get(subject))));
    return range;
  }

  private ofSources(sources: Source[] = ['unknown'], fresh?: ReadonlySet<Field>): Interval {
    if (sources.includes('unknown')) return ANY;
    return sources.map((source) => (typeof source === 'object' ? this.of(source, fresh) : point(0))).reduce(hull);
  }

  private noteStatement(statement: Stmt, owner?: FunctionDecl): void {
    if (statement.kind === 'return' && statement.value) this.add(owner, statement.value);
    if (statement.kind === 'declare' && !statement.variable.isGlobal)
      this.add(statement.variable, statement.variable.initializer ?? 'zero');
  }

  private noteExpression(node: Expr): void {
    switch (node.kind) {
      case 'assign':
      case 'initialize':
        this.add(holderOf(node.target), node.value);
        break;
      case 'update':
        this.add(holderOf(node.target), 'unknown');
        break;
      case 'aggregate':
        for (const { field, value } of node.elements) this.add(field && asDeclared(field), value);
        break;
      case 'function':
        this.giveUpParameters(node.decl);
        break;
      case 'call':
      case 'construct': {
        const first = Number(node.kind === 'call' && node.callee.isMethod);
        node.callee.definition?.parameters.forEach((parameter, index) =>
          this.add(parameter, node.arguments.at(first + index) ?? 'unknown'),
        );
      }
    }
  }

  /** A function that is virtual, or whose address is taken, may be called with any arguments. */
  private giveUpParameters({ definition }: FunctionDecl): void {
    for (const parameter of definition?.parameters ?? []) this.add(parameter, 'unknown');
  }

  private add(subject: Holder | FunctionDecl | undefined, source: Source): void {
    if (subject) getOrCreate(this.sources, subject, () => []).push(source);
  }
}

export const isOwnMember = ({ object }: ExprOf<'field'>): boolean =>
  object.kind === 'this' || (object.kind === 'dereference' && object.pointer.kind === 'this');

/** `--set` and the host's API can give it any value between two turns. */
function hostMaySet({ owner, type }: Field): boolean {
  return !type.isConst && (!owner.at.file.isLibrary || hasEffect(owner, 'record'));
}

/** A constructor must set a constant, and the library's set every member. */
function mayStartAsZero({ owner, type }: Field): boolean {
  return !(type.isConst || owner.at.file.isLibrary) || owner.traits.isAggregate || owner.traits.hasTrivialDefault;
}
