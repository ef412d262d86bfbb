// Evaluates an expression as far as it follows from the phase alone. So `this_phase == 1`, or `current_time.phase()` in
// a helper function, proves in which phase the code under it runs.
import { COMPARISONS, INTEGER_OPERATIONS } from '../../../common/arithmetic.js';
import { hasEffect } from '../../cpp/program/effects.js';
import { childrenOf } from '../../cpp/program/walk.js';
import type { FunctionDecl, Variable } from '../../cpp/program/entities.js';
import { BOOL, integerOf, plain, wrapInteger, type Type } from '../../cpp/program/types.js';
import type { Expr, ExprOf, Stmt } from '../../cpp/program/tree.js';
import type { Usage } from '../usage.js';
import { PHASES, phasesWhere, type Phase, type PhaseSet } from './phase-set.js';

/** 'now' is the present time, as a `time` or as a count of phases. Undefined is unknown. */
export type Known = bigint | 'now' | undefined;
/** By argument, and then by phase. Undefined for one that doesn't follow from the clock. */
export type ClockArguments = (Known[] | undefined)[];

const MAX_DEPTH = 24;

/** What follows from the phase alone, within one call of a function. */
export class Clock {
  constructor(
    private readonly usage: Usage,
    private readonly decl: FunctionDecl,
    private readonly given: ClockArguments = [],
    private depth = 0,
  ) {}

  /** The phases in which a condition may have this outcome. */
  allows(condition: Expr, outcome: boolean): PhaseSet {
    return phasesWhere((phase) => {
      const value = this.valueOf(condition, phase);
      return typeof value !== 'bigint' || (value !== 0n) === outcome;
    });
  }

  argumentsOf(list: Expr[]): ClockArguments {
    return list.map((argument) => {
      const values = PHASES.map((phase) => this.valueOf(argument, phase));
      return values[0] !== values[1] || values[0] === 'now' ? values : undefined;
    });
  }

  /** What the function returns. */
  result(phase: Phase): Known {
    return this.returned(this.decl.definition?.body ?? [], phase);
  }

  /** Whether the function's result follows from the cycle alone. */
  get isFixedWithinCycle(): boolean {
    const isFixed = (expr: Expr): boolean => {
      if (expr.kind === 'call') return hasEffect(expr.callee, 'cycle') && this.valueOf(expr.arguments[0], 0) === 'now';
      return (
        /^(constant|convert|negate|arithmetic|compare|conditional)$/.test(expr.kind) && childrenOf(expr).every(isFixed)
      );
    };
    const first = this.decl.definition?.body.find(({ kind }) => kind !== 'declare');
    return first?.kind === 'return' && first.value !== undefined && isFixed(first.value);
  }

  valueOf(expr: Expr, phase: Phase): Known {
    switch (expr.kind) {
      case 'constant':
        return expr.type.kind === 'float' ? undefined : BigInt(expr.value);
      case 'builtin':
        return expr.name === 'phase' ? BigInt(phase) : undefined;
      case 'variable':
        return this.variable(expr.variable, phase);
      case 'load':
      case 'copy':
      case 'materialize':
        return this.valueOf(expr.operand, phase);
      case 'comma':
        return this.valueOf(expr.right, phase);
      case 'convert':
        if (expr.category === 'prvalue') return converted(this.valueOf(expr.operand, phase), expr.type);
        return plain(expr.type) === plain(expr.operand.type) ? this.valueOf(expr.operand, phase) : undefined;
      case 'conditional': {
        const condition = this.valueOf(expr.condition, phase);
        if (typeof condition === 'bigint') return this.valueOf(condition ? expr.whenTrue : expr.whenFalse, phase);
        const value = this.valueOf(expr.whenTrue, phase);
        return value !== undefined && value === this.valueOf(expr.whenFalse, phase) ? value : undefined;
      }
      case 'arithmetic':
      case 'compare':
        return this.binary(expr, phase);
      case 'call':
      case 'construct':
        return this.call(expr, phase);
      default:
        return undefined;
    }
  }

  private binary({ operator, left, right, type }: ExprOf<'arithmetic' | 'compare'>, phase: Phase): Known {
    const a = this.valueOf(left, phase);
    const b = a === undefined ? undefined : this.valueOf(right, phase);
    if (a === undefined || typeof b !== 'bigint') return undefined;
    if (a === 'now')
      return (operator === '%' && b === 2n) || (operator === '&' && b === 1n) ? BigInt(phase) : undefined;
    // Division and shifts are left unknown, since they aren't defined for all operands.
    const operate = /^[-+*&|^]$/.test(operator) ? INTEGER_OPERATIONS[operator] : COMPARISONS[operator];
    return operate && converted(BigInt(operate(a, b)), type);
  }

  private call(call: ExprOf<'call' | 'construct'>, phase: Phase): Known {
    const { callee, arguments: list } = call;
    if (hasEffect(callee, 'clock')) return 'now';
    if (hasEffect(callee, 'phase')) return this.valueOf(list[0], phase) === 'now' ? BigInt(phase) : undefined;
    if (hasEffect(callee, 'same_time')) return this.valueOf(list[0], phase) === 'now' ? 'now' : undefined;
    if (call.kind === 'construct' || call.isVirtual || callee.at.file.isLibrary) return undefined;
    // Only a function that is told the time, or that takes nothing but its object, is worth a look.
    const given = this.argumentsOf(list);
    if (this.depth >= MAX_DEPTH || (list.length > Number(callee.isMethod) && !given.some(Boolean))) return undefined;
    return new Clock(this.usage, callee, given, this.depth + MAX_DEPTH / 4).result(phase);
  }

  private returned(body: Stmt[], phase: Phase): Known {
    const first = body.find(({ kind }) => kind !== 'declare' && kind !== 'expression');
    return first?.kind === 'return' && first.value ? this.valueOf(first.value, phase) : undefined;
  }

  private variable(variable: Variable, phase: Phase): Known {
    if (variable.constant) return this.valueOf(variable.constant, phase);
    if (variable.isGlobal || this.decl.at.file.isLibrary || this.depth >= MAX_DEPTH) return undefined;
    const index = this.decl.definition?.parameters.indexOf(variable) ?? -1;
    this.depth++;
    const value =
      index >= 0
        ? this.given.at(index + Number(this.decl.isMethod))?.[phase]
        : variable.initializer && this.valueOf(variable.initializer, phase);
    this.depth--;
    return value !== undefined && this.usage.keepsFirstValue(variable) ? value : undefined;
  }
}

function converted(value: Known, type: Type): Known {
  const integer = integerOf(type);
  if (value === undefined || !integer) return undefined;
  if (plain(type) === BOOL) return value === 'now' ? undefined : BigInt(value !== 0n);
  if (value !== 'now') return wrapInteger(value, integer);
  // A narrower signed type could make it negative, and its remainder with it.
  return integer.size === 8 || !integer.isSigned ? value : undefined;
}
