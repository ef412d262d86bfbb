// Scopes and their symbol tables. All translation units share one table for each namespace, and a `View` selects the
// entries that one piece of code can see.
import type { ClassDecl, Entity, FunctionDecl, Local, Namespace, TemplateHead, Variable } from './entities.js';
import type { Program } from './program.js';
import type { Stmt } from './tree.js';
import type { Type } from './types.js';

/** One declaration in a table: the unit that can see it, and its place in the order of all declarations. */
interface Entry<T> {
  item: T;
  /** Absent for the library's, which every unit sees. */
  unit: string | undefined;
  order: number;
}

/** The result of most lookups, which nobody may change. */
export const NOTHING: never[] = [];

export class Table {
  readonly names = new Map<string, Entry<Entity>[]>();
  readonly usingDirectives: Entry<Namespace>[] = [];
  /**
   * For a namespace: the functions that the user's friend declarations have added to it, which no lookup finds here.
   */
  friends: Map<string, FunctionDecl> | undefined;
  /** For a namespace: its own inline namespaces, which are among its using-directives too. */
  inlineNamespaces: readonly Namespace[] = NOTHING;

  /** Adds an entity that later declarations of this name can join, but that no unit's lookup finds. */
  addUnseen(name: string, item: Entity): void {
    this.names.set(name, [...(this.names.get(name) ?? []), { item, unit: '', order: 0 }]);
  }

  /** Every meaning of a name, whoever declared it. */
  all(name: string): Entity[] {
    return this.names.get(name)?.map((entry) => entry.item) ?? NOTHING;
  }
}

/** A body is checked long after it is read, but must see only its unit's entries, up to the order `horizon`. */
export interface View {
  unit: string | undefined;
  horizon: number;
  /** The same limit for a class's members, in code that doesn't see the whole class. */
  memberHorizon?: number;
}

/** What the code in a function's body, or in a member's initializer, needs to know about it. */
export interface BodyContext {
  decl?: FunctionDecl;
  thisType?: Type;
  returns: { statement: Extract<Stmt, { kind: 'return' }>; local: Variable | undefined }[];
  /** The labels that are defined, and the `goto`s that must find one. */
  labels: Set<string>;
  gotos: Extract<Stmt, { kind: 'goto' }>[];
  /** The labels whose addresses are taken, and the local that tells a computed goto's choice among them. */
  dispatch?: { labels: string[]; chosen: Variable };
  /** For each label inside a try block or a handler, the `goto`s inside the same block, which alone may jump to it. */
  sealedLabels: Map<string, Stmt[]>;
}

/** The labels that a switch has so far. In `seen`, `default` is undefined, and a long range is its first value. */
export interface SwitchContext {
  type: Type;
  seen: Set<bigint | undefined>;
  ranges: { first: bigint; last: bigint }[];
}

type ScopeKind = 'namespace' | 'class' | 'template' | 'expansion' | 'block';

export class Scope {
  table = new Table();
  view: View;
  /** The namespace or the class whose own scope this is. */
  namespace: Namespace | undefined;
  class: ClassDecl | undefined;
  /** The head whose parameters a template's scope holds. */
  head: TemplateHead | undefined;
  /** Set around an explicit specialization of a member. That is no template, so lookup searches every base. */
  showsDependentBases = false;
  body: BodyContext | undefined;
  /** The innermost statements that `case`, `break` and `continue` refer to. */
  enclosingSwitch: SwitchContext | undefined;
  isInLoop: boolean;
  /** Template parameters have no values here: a signature is being read to get the pattern for deduction. */
  isPattern: boolean;
  isInTemplate: boolean;
  isExternC: boolean;
  /** Inside `sizeof`, `decltype` or the like. */
  isUnevaluated: boolean;
  /** It is in a C file. */
  isC: boolean;
  /** It is in the initializer of a `sitar::formula`. */
  isInFormula: boolean;
  /** For a block with `__label__`, the unique name of each of its local labels. */
  localLabels: Map<string, string> | undefined;

  constructor(
    readonly program: Program,
    readonly kind: ScopeKind,
    readonly parent: Scope | undefined,
  ) {
    const inherited = kind === 'class' ? undefined : parent;
    this.view = parent?.view ?? { unit: undefined, horizon: Infinity };
    this.body = inherited?.body;
    this.enclosingSwitch = inherited?.enclosingSwitch;
    this.isInLoop = inherited?.isInLoop ?? false;
    this.isUnevaluated = kind !== 'template' && (inherited?.isUnevaluated ?? false);
    this.isC = parent?.isC ?? false;
    this.isInFormula = parent?.isInFormula ?? false;
    this.isPattern = parent?.isPattern ?? false;
    this.isInTemplate = kind === 'template' || (parent?.isInTemplate ?? false);
    this.isExternC = kind === 'namespace' && (parent?.isExternC ?? false);
  }

  child(kind: ScopeKind = 'block'): Scope {
    return new Scope(this.program, kind, this);
  }

  unevaluated(): Scope {
    return this.isUnevaluated ? this : Object.assign(this.child(), { isUnevaluated: true });
  }

  /** A scope for a function's body, or for an initializer that may use `this`. */
  forBody(decl: FunctionDecl | undefined, thisType: Type | undefined): Scope {
    const scope = this.child();
    scope.body = { decl, thisType, returns: [], labels: new Set(), gotos: [], sealedLabels: new Map() };
    scope.enclosingSwitch = undefined;
    scope.isInLoop = false;
    return scope;
  }

  /** The same names, as seen from somewhere else. */
  seenFrom(view: View, parent = this.parent): Scope {
    return Object.assign(new Scope(this.program, this.kind, parent), this, { view, parent });
  }

  /** This scope as it is now, without what namespaces will gain later. */
  frozen(): Scope {
    if (this.view.horizon !== Infinity) return this;
    return this.seenFrom({ unit: this.view.unit, horizon: this.program.order });
  }

  /** The enclosing blocks as they are now, for a body that is checked after they have gained more names. */
  snapshot(): Scope {
    if (this.kind !== 'block' && this.kind !== 'expansion') return this;
    const table = new Table();
    for (const [name, entries] of this.table.names) table.names.set(name, [...entries]);
    table.usingDirectives.push(...this.table.usingDirectives);
    return Object.assign(this.seenFrom(this.view, this.parent?.snapshot()), { table });
  }

  declare(name: string, entity: Entity): void {
    for (const item of entity.kind === 'pack' ? entity.items : [entity]) if (isLocal(item)) item.body ??= this.body;
    const entry = { item: entity, unit: this.view.unit, order: this.nextOrder() };
    const entries = this.table.names.get(name);
    if (!entries) this.table.names.set(name, [entry]);
    else if (!entries.some(({ item, unit }) => item === entity && unit === entry.unit)) entries.push(entry);
    if (this.class && this.class.access !== 'public') this.class.restricted.set(entity, this.class.access);
    if (this.kind === 'namespace') this.program.recording?.push({ scope: this, name, entity });
  }

  useNamespace(namespace: Namespace, isInline = false): void {
    const { table } = this;
    const unit = isInline ? undefined : this.view.unit;
    const order = this.nextOrder();
    if (table.usingDirectives.some((used) => used.item === namespace && used.unit === unit && used.order <= order))
      return;
    table.usingDirectives.push({ item: namespace, unit, order });
    if (isInline) table.inlineNamespaces = [...table.inlineNamespaces, namespace];
  }

  /** A late header counts as having come before all the code that has been read. */
  private nextOrder(): number {
    const order = ++this.program.order;
    return this.kind === 'namespace' && this.program.isReadingLate ? 0 : order;
  }

  /** What this very scope declares, as this unit sees it. */
  own(name: string): Entity[] {
    return this.kind === 'namespace' ? visible(this.table.names.get(name), this.view) : this.table.all(name);
  }

  /** The nearest scope that passes `test`, starting with this one. */
  nearest(test: (scope: Scope) => boolean): Scope | undefined {
    return test(this) ? this : this.parent?.nearest(test);
  }

  /** The scope that a declaration here adds its name to. A template's scope holds only the template's parameters. */
  get declarationScope(): Scope {
    return this.kind === 'template' && this.parent ? this.parent.declarationScope : this;
  }

  /** The scope of the innermost namespace, or of the file in C. */
  get namespaceScope(): Scope {
    return this.nearest(({ kind }) => kind === 'namespace') ?? this;
  }

  /** Whether an enclosing template has a parameter of this name. */
  hasTemplateParameter(name: string): boolean {
    return this.nearest(({ kind, table }) => kind === 'template' && table.names.has(name)) !== undefined;
  }

  get enclosingNamespace(): Namespace {
    return this.namespace ?? this.parent?.enclosingNamespace ?? this.program.globalNamespace;
  }
}

function isLocal(entity: Entity): entity is Local {
  return entity.kind === 'variable'
    ? !entity.isGlobal
    : entity.kind === 'expression' && entity.declaredType !== undefined;
}

export function isVisible({ unit, order }: Entry<unknown>, view: View): boolean {
  return (unit === undefined || unit === view.unit) && order <= view.horizon;
}

export function visible<T>(entries: Entry<T>[] | undefined, view: View): T[] {
  if (!entries) return NOTHING;
  const items: T[] = [];
  for (const entry of entries) if (isVisible(entry, view)) items.push(entry.item);
  return items;
}
