// The checked tree, which is the front end's result. Every name is resolved, every expression has a type and a value
// category, and every conversion, copy and temporary is spelt out. Neither templates nor C's differences remain in it.
import type { Location } from '../../source/source-file.js';
import type { TemplateArgument } from '../parse/ast.js';
import type { Callable, ClassDecl, Field, FunctionDecl, Variable } from './entities.js';
import type { Scope } from './scope.js';
import type { FunctionType, Type } from './types.js';

export type Category = 'prvalue' | 'lvalue' | 'xvalue';

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>';
export type ComparisonOperator = '==' | '!=' | '<' | '>' | '<=' | '>=';

/** One part of an aggregate. A reference's value is the glvalue that it binds. */
export interface Element {
  offset: number;
  field?: Field;
  value: Expr;
  /** A member's default value, in which `this` is the aggregate. */
  usesOwnThis?: boolean;
}

export type Node =
  /** Integers, enums and null pointers are bigints. So are some floating-point values: see floats.ts. */
  | { kind: 'constant'; value: bigint | number; isNullLiteral?: boolean }
  | { kind: 'string'; bytes: Uint8Array }
  | { kind: 'variable'; variable: Variable }
  | { kind: 'function'; decl: FunctionDecl }
  | { kind: 'this' }
  | { kind: 'field'; object: Expr; field: Field }
  /** A base or derived object, or a pointer to one, `offset` bytes further on. */
  | { kind: 'adjust'; operand: Expr; offset: number }
  /** `mayBeNull`: the pointer came from the user's code, and is checked. */
  | { kind: 'dereference'; pointer: Expr; mayBeNull: boolean }
  | { kind: 'address' | 'load'; operand: Expr }
  /**
   * Between scalars, or to void. For a glvalue, the same object as another type or category. `isExpected` comes from
   * `__builtin_expect`, and says whether the value is mostly other than zero.
   */
  | { kind: 'convert'; operand: Expr; isExpected?: boolean }
  | { kind: 'negate'; operand: Expr }
  | { kind: 'arithmetic'; operator: ArithmeticOperator; left: Expr; right: Expr }
  | { kind: 'compare'; operator: ComparisonOperator; left: Expr; right: Expr }
  | { kind: 'conditional'; condition: Expr; whenTrue: Expr; whenFalse: Expr }
  | { kind: 'comma'; left: Expr; right: Expr }
  | { kind: 'offset'; pointer: Expr; index: Expr; scale: number }
  | { kind: 'difference'; left: Expr; right: Expr; scale: number }
  /** A scalar's value, or a glvalue whose bytes are copied. */
  | { kind: 'assign'; target: Expr; value: Expr }
  /** `target = result`, where `result` is made of the placeholders for the target's old value and the operand. */
  | { kind: 'update'; target: Expr; operand: Expr; result: Expr; yieldsOldValue: boolean }
  | { kind: 'oldValue' | 'updateOperand' }
  /** A method's first argument is its object, as a glvalue. A constructor's is implied by where it is used. */
  | { kind: 'call'; callee: FunctionDecl; arguments: Expr[]; isVirtual?: boolean; isLeftToRight?: boolean }
  | { kind: 'callPointer'; pointer: Expr; signature: FunctionType; arguments: Expr[] }
  | { kind: 'construct'; callee: FunctionDecl; arguments: Expr[]; zeroesFirst?: boolean; isLeftToRight?: boolean }
  /** An object with the same bytes as a glvalue. */
  | { kind: 'copy'; operand: Expr }
  /** An object that is all zeroes, apart from `elements`. */
  | { kind: 'aggregate'; elements: Element[] }
  /** An array whose every element is made by `value`. */
  | { kind: 'repeat'; value: Expr }
  /** A temporary. With a `home` it lasts as long as the block, or for ever in that variable. */
  | { kind: 'materialize'; operand: Expr; home?: 'block' | Variable }
  /** Makes `value` in the memory of the glvalue `target`. */
  | { kind: 'initialize'; target: Expr; value: Expr }
  | { kind: 'destroy'; operand: Expr }
  /** `isWritten`: it is g++'s `({ … })`, and not one that the checker has made. */
  | { kind: 'statements'; body: Stmt[]; result?: Expr; isWritten?: boolean }
  | { kind: 'builtin'; name: Builtin; arguments: Expr[] };

/**
 * The translation leaves these for the debugger and for coverage, and they do nothing themselves. A behavior starts; a
 * thread arrives at a statement, resumes one, or takes the branch that the operand decides; or a block holds a module's wiring.
 */
export type Mark = 'start' | 'arrival' | 'resumption' | 'decision' | 'wiring';

export type Builtin =
  | Mark
  | 'copyBytes'
  | 'fillBytes'
  | 'word'
  | 'writes'
  | 'site'
  | 'phase'
  | 'clz'
  | 'ctz'
  | 'popcount'
  | 'variadicArguments'
  | 'dynamicCast';

export type Expr = Node & { type: Type; category: Category; at: Location };
export type ExprOf<Kind extends Node['kind']> = Extract<Expr, { kind: Kind }>;

/** How a member is named, which decides whether it is accessible. */
export interface Naming {
  scope: Scope;
  /** The class in which the name is looked up. */
  named: ClassDecl;
  /** The class of the object before any conversion, which matters for a protected member that needs one. */
  object?: ClassDecl;
}

/** Functions of one name, before a call or a target type has chosen among them. */
export interface Overloads {
  kind: 'overloads';
  name: string;
  candidates: Callable[];
  object?: Expr;
  templateArguments?: { list: TemplateArgument[]; scope: Scope };
  isQualified: boolean;
  /** The class before the `::`, which tells apart two bases of one type. */
  namedIn?: ClassDecl;
  /** For members: how they are named, to check access once one is chosen. */
  naming?: Naming;
  /** `&f` rather than `f`. */
  isAddress?: boolean;
  at: Location;
}

export interface Braces {
  kind: 'braces';
  items: Operand[];
  /** The field that each item names, as in `{.x = 1}`. */
  designators: (string | undefined)[];
  at: Location;
}

/** What can stand as an argument or an initializer. */
export type Operand = Expr | Overloads | Braces;

export const isExpr = (operand: Operand): operand is Expr => operand.kind !== 'overloads' && operand.kind !== 'braces';

export interface Handler {
  /** Absent in `catch (...)`. The body starts by making its parameter from `holder`, which is set before it runs. */
  caught?: { type: Type; holder: Variable };
  body: Stmt[];
  at: Location;
}

export type Stmt = { at: Location } & (
  | { kind: 'block'; body: Stmt[] }
  | { kind: 'expression'; value: Expr }
  | { kind: 'declare'; variable: Variable }
  /** Evaluated when the enclosing block is left. */
  | { kind: 'defer'; value: Expr }
  /** Evaluated if an exception leaves the enclosing block. It has a value only in a model that catches. */
  | { kind: 'undo'; check: () => Expr; value?: Expr }
  /** compiler/exceptions/ replaces each of these with a `guarded`. */
  | { kind: 'try'; body: Stmt[]; handlers: Handler[] }
  /**
   * `stops` is the numbers of thrown types, or `longjmp`. If one leaves the body and `lands` is true, `landing` runs.
   */
  | { kind: 'guarded'; body: Stmt[]; stops: number[] | 'jumps'; lands: Expr; landing: Stmt[] }
  | { kind: 'if'; condition: Expr; then: Stmt[]; otherwise: Stmt[] }
  /** `setup` declares what the condition tests. */
  | {
      kind: 'loop';
      setup: Stmt[];
      condition?: Expr;
      testsFirst: boolean;
      body: Stmt[];
      step?: Expr;
      isOverRange?: true;
    }
  | { kind: 'switch'; value: Expr; body: Stmt[] }
  /** No value: `default`. */
  | { kind: 'case'; value?: bigint }
  | { kind: 'label'; label: string }
  /** `skipsCleanups`: it destroys nothing that it leaves. */
  | { kind: 'goto'; label: string; skipsCleanups?: boolean }
  | { kind: 'break' | 'continue' }
  | { kind: 'return'; value?: Expr }
);
