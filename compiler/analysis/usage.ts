// Flow-insensitive facts about each variable, member and type, found in one walk of the whole program, `init` and
// `main` included. Other analyses ask whether something happens anywhere at all: for example, whether a member's
// address is ever taken, or whether a class is ever cast to bytes.
import { hasEffect } from '../cpp/program/effects.js';
import type { Field, FunctionDecl, Variable } from '../cpp/program/entities.js';
import { derivesFrom } from '../cpp/program/layout.js';
import type { Expr, ExprOf, Stmt } from '../cpp/program/tree.js';
import { innermostElement, isScalar, plain, type Type } from '../cpp/program/types.js';
import { childrenOf, expressionsOf, statementsInside } from '../cpp/program/walk.js';
import type { CheckedModel } from '../model/checked-model.js';
import { mayFormatAddress } from './formats.js';
import { beforeVoid, isOnlyRead, unconverted } from './syntax.js';
import { extentOf, holdsPointers, pointeeOf, subobjectsOf } from './type-facts.js';

export type Holder = Variable | Field;

/**
 * How an expression is used: as an operand of another, as a statement ('dropped'), or to initialise or return ('kept').
 */
type Context = Expr | 'dropped' | 'kept';

const elementOf = (type: Type): Type => plain(innermostElement(type));

/** The variable or member that a glvalue names. For `a = b`, that is `a`. */
export function holderOf(expr: Expr): Holder | undefined {
  if (expr.category === 'prvalue') return undefined;
  if (expr.kind === 'assign' || expr.kind === 'update') return holderOf(expr.target);
  return expr.kind === 'variable' ? expr.variable : expr.kind === 'field' ? asDeclared(expr.field) : undefined;
}

/** The tree may name a member by a copy of its declaration. */
export function asDeclared(field: Field): Field {
  return field.owner.fields.find(({ name, offset }) => name === field.name && offset === field.offset) ?? field;
}

export class Usage {
  /** The user's code has a `void*` to something that holds pointers. */
  hidesPointersInVoid = false;
  /** One of the user's string literals is a format with `%p`, or could become part of one. */
  mayFormatAddress = false;
  /** The model can open a stream or a `FILE`, which is then flushed at exit. */
  readonly opensFiles: boolean;

  private readonly assigned = new Set<Holder>();
  /** The holders whose address is taken. `aliased` has those among them that can be changed through that address. */
  private readonly pointedTo = new Set<Holder>();
  private readonly aliased = new Set<Holder>();
  /** The types `T` for which there is arithmetic on a `T*`, other than indexing an array by its name. */
  private readonly stepped = new Set<Type>();
  /** The types that are cast to an unrelated type, and those that may be overwritten as bytes, with all their parts. */
  private readonly recast = new Set<Type>();
  private readonly overwritten = new Set<Type>();
  /** The types of the members that are reached through pointers to members. */
  private readonly selected = new Set<Type>();
  /** The classes that are cast to a derived class. */
  private readonly downcast = new Set<Type>();
  private readonly strippedOfConst = new Set<Type>();

  constructor({ functions, globals }: Pick<CheckedModel, 'functions' | 'globals'>) {
    this.opensFiles = [...functions].some((decl) => decl.isMethod && hasEffect(decl, 'opens'));
    for (const { definition } of functions) this.statements(definition?.body ?? []);
    for (const { initializer } of globals) if (initializer) this.expression(initializer, 'kept');
  }

  isPointedTo(holder: Holder): boolean {
    if (this.pointedTo.has(holder)) return true;
    return holder.kind === 'field' && (this.recast.has(holder.owner.type) || this.selected.has(plain(holder.type)));
  }

  /** Whether it may be changed through a pointer or reference. Assigning a whole object of its class doesn't count. */
  hasAlias(holder: Holder): boolean {
    if (this.aliased.has(holder) || (this.pointedTo.has(holder) && this.losesConst(holder.type))) return true;
    return (
      holder.kind === 'field' && (this.overwritten.has(holder.owner.type) || this.selected.has(plain(holder.type)))
    );
  }

  keepsFirstValue(variable: Variable): boolean {
    const { type } = variable;
    if (type.kind === 'reference') return type.target.isConst && !this.losesConst(type.target);
    return type.isConst || !(this.assigned.has(variable) || this.hasAlias(variable));
  }

  /** Whether objects of this type, or with a part of this type, are seen as bytes or as an unrelated type. */
  isRecast(type: Type): boolean {
    return this.recast.has(elementOf(type)) || this.overwritten.has(elementOf(type));
  }

  /**
   * A pointer just past a member has the address of the next member, yet `end[-1]` leads back into the first. This
   * gives the element sizes with which the program could take such a step, so that the host can rule the others out. A
   * step needs a pointer to the member, or to a part that ends where it does, and arithmetic on that type. The result
   * is undefined if the pointer may be cast to any type. A submodule's own members are left out, since the caller asks
   * about each of them separately.
   */
  stepsFromEnd(field: Field, isModule = false): number[] | undefined {
    const element = elementOf(field.type);
    const types = isModule ? [element] : this.pointedToAtEnd(element, this.isPointedTo(field));
    if (types.some((type) => this.recast.has(type))) return undefined;
    return [...new Set(types.filter((type) => this.stepped.has(type)).map(extentOf))];
  }

  /** The stride of arithmetic on a pointer to this type. It is undefined if the pointer may be downcast first. */
  stepOf(label: Type): number | undefined {
    const type = elementOf(label);
    const isOpen = type.kind === 'class' ? this.downcast.has(type) : !isScalar(type);
    return isOpen || extentOf(type) === Infinity ? undefined : extentOf(type);
  }

  private pointedToAtEnd(whole: Type, isPointedTo: boolean): Type[] {
    const type = elementOf(whole);
    const own = isPointedTo || (type.kind === 'class' && this.recast.has(type)) ? [type] : [];
    if (type.kind !== 'class') return own;
    const { decl } = type;
    const parts = subobjectsOf(decl).filter((part) => part.offset + extentOf(part.type) >= decl.size);
    const inner = parts.flatMap((part) => {
      const field = decl.fields.find((candidate) => candidate === part);
      return this.pointedToAtEnd(part.type, field ? this.isPointedTo(field) : isPointedTo);
    });
    return [...own, ...inner];
  }

  private losesConst(type: Type): boolean {
    return this.strippedOfConst.has(elementOf(type));
  }

  private statements(body: Stmt[]): void {
    for (const statement of body) {
      const context = statement.kind === 'declare' || statement.kind === 'return' ? 'kept' : 'dropped';
      // A static's initializer is read with the globals.
      if (statement.kind !== 'declare' || !statement.variable.isGlobal)
        for (const expr of expressionsOf(statement)) this.expression(expr, context);
      this.statements(statementsInside(statement));
    }
  }

  private expression(node: Expr, context: Context): void {
    const holder = holderOf(node);
    if (holder) this.noteNaming(holder, node, context);
    switch (node.kind) {
      case 'statements':
        this.statements(node.body);
        return node.result && this.expression(node.result, 'kept');
      case 'string':
        this.mayFormatAddress ||= !node.at.file.isLibrary && mayFormatAddress(node);
        break;
      case 'field':
        if (node.field.owner.isUnion) addWithParts(this.overwritten, node.field.owner.type);
        break;
      case 'offset':
        this.noteStep(node);
        break;
      case 'adjust':
      case 'convert':
        this.noteCast(node, context);
        break;
      case 'builtin':
        if (node.name === 'dynamicCast') addWithParts(this.downcast, targetOf(node.arguments[0]));
        // A fill isn't noted. The library makes one only for `memset`, or in place of assignments that are beside it.
        if (node.name === 'copyBytes') this.noteBytesWritten(node.arguments);
        break;
      case 'call':
        if (hasEffect(node.callee, 'writes_bytes')) this.noteBytesWritten(node.arguments);
        if (hasEffect(node.callee, 'reads_bytes'))
          for (const argument of node.arguments) addWithParts(this.overwritten, targetOf(argument));
    }
    for (const child of childrenOf(node)) this.expression(child, node);
  }

  private noteNaming(holder: Holder, node: Expr, context: Context): void {
    if (context === 'dropped') return;
    if (context !== 'kept') {
      const isTarget = (context.kind === 'assign' || context.kind === 'update') && context.target === node;
      // `object.member` may go on to be assigned, which changes the object.
      if (isTarget || context.kind === 'field') this.assigned.add(holder);
      if (takesNoAddress(context, node)) return;
    }
    this.pointedTo.add(holder);
    if (context === 'kept' || !isOnlyRead(node, context)) this.aliased.add(holder);
  }

  private noteStep({ pointer, index, scale, type }: ExprOf<'offset'>): void {
    const target = pointeeOf(type);
    if (!target) return;
    // The checker writes `object.*member` as an offset in bytes from a pointer of the member's type.
    if (scale === 1 && extentOf(target) !== 1) return void (index.kind === 'constant' || this.selected.add(target));
    const start = pointer.kind === 'convert' ? pointer.operand : pointer;
    if (start.kind !== 'address' || start.operand.type.kind !== 'array') this.stepped.add(elementOf(target));
  }

  private noteCast(cast: ExprOf<'adjust' | 'convert'>, context: Context): void {
    const { operand, at } = cast;
    const [source, target] = [operand.type, cast.type].map((each) =>
      cast.category !== 'prvalue' ? each : each.kind === 'pointer' ? each.target : undefined,
    );
    if (!source || !target) return;
    const [from, to] = [elementOf(source), elementOf(target)];
    if (source.isConst && !target.isConst && !at.file.isLibrary) this.strippedOfConst.add(to);
    if (from === to || isDerived(from, to) || isNew(operand)) return;
    if (isDerived(to, from)) return void this.downcast.add(from);
    const receiver = typeof context === 'object' && context.kind === 'call' ? context.callee : undefined;
    if (to.kind === 'void' && ((receiver && keepsVoidPointerPrivate(receiver)) || isBuiltin(context))) return;
    // The library casts a `void*` back only to the type that it came from.
    if (at.file.isLibrary && from.kind === 'void') return;
    for (const each of [from, to]) {
      addWithParts(this.recast, each);
      if (!at.file.isLibrary) addWithParts(this.overwritten, each);
    }
    const hidden = from.kind === 'void' ? to : to.kind === 'void' ? from : undefined;
    this.hidesPointersInVoid ||= hidden !== undefined && !at.file.isLibrary && holdsPointers(hidden);
  }

  /** A copy between two objects of one type leaves each member with a value that it could have had anyway. */
  private noteBytesWritten([destination, source]: Expr[]): void {
    const [to, from] = [destination, source].map(targetOf);
    if (to !== from) for (const each of [to, from]) addWithParts(this.overwritten, each);
  }
}

/** Whether a pointer is the direct result of a library function, such as `operator new` or `malloc`. */
export function isNew(pointer: Expr): boolean {
  const source = unconverted(pointer);
  return source.kind === 'call' && source.callee.at.file.isLibrary;
}

const isBuiltin = (context: Context): boolean => typeof context === 'object' && context.kind === 'builtin';

/**
 * Whether a function is the library's and takes no callback. `qsort`, for example, passes its `void*` to the user's
 * code.
 */
function keepsVoidPointerPrivate({ at, type }: FunctionDecl): boolean {
  const isCallback = (parameter: Type): boolean => parameter.kind === 'pointer' && parameter.target.kind === 'function';
  return at.file.isLibrary && !type.parameters.some(isCallback);
}

function targetOf(pointer: Expr | undefined): Type | undefined {
  const target = pointer && pointeeOf(beforeVoid(pointer).type);
  return target && elementOf(target);
}

function isDerived(type: Type, base: Type): boolean {
  return type.kind === 'class' && base.kind === 'class' && derivesFrom(type.decl, base.decl);
}

/** Whether no pointer or reference to `node` outlasts its use in `parent`. An assignment's own use is judged in turn. */
function takesNoAddress(parent: Expr, node: Expr): boolean {
  switch (parent.kind) {
    case 'load':
    case 'copy':
    case 'field':
    case 'assign':
    case 'update':
      return true;
    case 'initialize':
      return parent.target === node;
    case 'comma':
      return parent.left === node;
    case 'convert':
      return parent.type.kind === 'void';
    default:
      return false;
  }
}

function addWithParts(types: Set<Type>, whole: Type | undefined): void {
  const type = whole && elementOf(whole);
  if (!type || types.has(type)) return;
  types.add(type);
  if (type.kind === 'class') for (const part of subobjectsOf(type.decl)) addWithParts(types, part.type);
}
