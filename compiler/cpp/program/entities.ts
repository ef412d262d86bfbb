// The things that a program declares: variables, functions, classes, enums, namespaces and templates.
import type { Location } from '../../source/source-file.js';
import type * as ast from '../parse/ast.js';
import type { Token } from '../preprocess/token.js';
import type { Effect } from './effects.js';
import type { BodyContext, Scope, Table } from './scope.js';
import type { Expr, Stmt } from './tree.js';
import * as types from './types.js';

/** What a name can mean. */
export type Entity =
  | Variable
  | Field
  | FunctionDecl
  | Template
  | Namespace
  /**
   * `isTag` marks a class's or enum's own name, which a variable or function may hide. `written` is a typedef's syntax.
   */
  | {
      kind: 'type';
      type: types.Type;
      isTag?: boolean;
      template?: ClassTemplate;
      declaredAt?: Location;
      written?: ast.Specifiers;
    }
  /** A name for an expression: an enumerator, a template's value, a structured binding or a variable-length array. */
  | { kind: 'expression'; value: Expr; declaredType?: types.Type; body?: BodyContext }
  | { kind: 'pack'; items: Entity[]; role: ast.TemplateParameter['kind'] }
  /** A template's parameter while its pattern is read. */
  | { kind: 'placeholder'; role: ast.TemplateParameter['kind']; pattern: types.Type };

export interface Namespace {
  kind: 'namespace';
  name: string;
  table: Table;
  parent: Namespace | undefined;
}

export const ROLES = ['thread', 'test', 'init', 'final', 'glue'] as const;
export type Role = (typeof ROLES)[number];

/** The `[[sitar::…]]` attributes, through which the library tells the compiler about itself. */
export interface Marks {
  effects?: Set<Effect>;
  isTrusted?: boolean;
  /** For a global: what messages call it, and how modules can stop sharing it. */
  called?: string;
  wayOut?: string;
  /** For a function: why a model can't call it, and what to do instead. See unsupported.ts. */
  unsupported?: string;
  isBlock?: boolean;
  /** The translation made it from part of a behavior, and calls it once. */
  isFragment?: boolean;
  /**
   * What the translation made a function for: a `thread` of a behavior, the `test` of an `if` or a loop in one, the
   * `init` or the `final` blocks, or `glue` that holds nothing of the user's.
   */
  role?: Role;
  /** g++'s attributes `cold` and `noinline`. */
  isCold?: boolean;
  staysOutOfLine?: boolean;
}

export interface Variable {
  kind: 'variable';
  name: string;
  type: types.Type;
  at: Location;
  /** Has static storage. */
  isGlobal: boolean;
  isDefined: boolean;
  isConstexpr?: boolean;
  /** `static` or `const` at namespace scope. */
  isInternal?: boolean;
  /** A function's `static`, which is initialised when it is first reached. */
  isLocalStatic?: boolean;
  isExternC?: boolean;
  /** One of C's compound literals. */
  isLiteral?: boolean;
  /** It is weak and has no definition, so its address is null. */
  isAbsent?: boolean;
  /** The class of a static member, or the namespace of any other global. */
  owner?: ClassDecl;
  namespace?: Namespace;
  /** For the local behind structured bindings or a variable-length array: what the user calls it, or its parts. */
  bindings?: { name: string; value: Expr }[];
  /** The class whose virtual table it is, and that class or the base of it whose slots the table has. */
  virtualTableOf?: ClassDecl;
  slotsOf?: ClassDecl;
  /** For a local: the function that it belongs to. */
  body?: BodyContext;
  alignment?: number;
  marks?: Marks;
  initializer?: Expr;
  /** Set while the check of its initializer is put off until its first use. */
  pending?: (use: Location) => void;
  /** Its value if it is a scalar that is known at compile time; null if it was found not to be. */
  constant?: Expr | null;
}

export interface Field {
  kind: 'field';
  name: string;
  type: types.Type;
  at: Location;
  owner: ClassDecl;
  offset: number;
  /** `unit` is the size of the word at `offset` that holds the bits. */
  bits?: { width: number; shift: number; unit: number };
  isMutable?: boolean;
  isPacked?: boolean;
  /** The alignment of the typedef by which it is declared, which replaces that of its type. */
  typeAlignment?: number;
  alignment?: number;
  defaultValue?: { initializer: ast.Initializer; scope: Scope };
  /** For a member of an anonymous union or struct: the unnamed field that holds it. */
  holder?: Field;
  marks?: Marks;
}

export type SpecialMember = 'default' | 'copy' | 'move' | 'copyAssign' | 'moveAssign' | 'destructor';

export interface FunctionSource {
  /** Of the definition's declarator. */
  at?: Location;
  body: ast.FunctionBody;
  signature: ast.FunctionLayer;
  scope: Scope;
}

export interface Definition {
  parameters: Variable[];
  body: Stmt[];
  /** The local that every `return` names, which is built in the caller's place. */
  namedResult?: Variable;
}

export interface FunctionDecl {
  kind: 'function';
  name: string;
  role: 'function' | 'constructor' | 'destructor' | 'conversion';
  type: types.FunctionType;
  at: Location;
  owner?: ClassDecl;
  /** Takes `this`. */
  isMethod: boolean;
  isVirtual?: boolean;
  isPure?: boolean;
  isExplicit?: boolean;
  /** It is worked out only when it is needed: see explicitness.ts. */
  explicitIf?: { condition: ast.Expression; scope: Scope };
  isDeleted?: boolean;
  isConstexpr?: boolean;
  isInline?: boolean;
  isExternC?: boolean;
  /** `static` at namespace scope: another unit's function of this name is another function. */
  isInternal?: boolean;
  isNoreturn?: boolean;
  /** It is weak and has no definition, so its address is null. */
  isAbsent?: boolean;
  marks?: Marks;
  noexcept?: { condition: ast.Expression | true; signature: ast.FunctionLayer; scope: Scope };
  defaults: ({ value: ast.Expression; scope: Scope } | undefined)[];
  /** Set when the compiler writes this special member. */
  generated?: SpecialMember;
  /** Its `= default` is outside its class. */
  isDefaultedLate?: boolean;
  /** For an inherited constructor: the base's. */
  inherits?: FunctionDecl;
  /**
   * Set in the copy of `original`, a constructor or a destructor, for a base that has virtual bases: see base-parts.ts.
   */
  within?: Within;
  original?: FunctionDecl;
  instanceOf?: FunctionTemplate;
  /** Its first declaration, for `__PRETTY_FUNCTION__`. Absent if the compiler made it. */
  written?: { specifiers: ast.Specifiers; declarator: ast.Declarator; scope: Scope };
  source?: FunctionSource;
  definition?: Definition;
  isBeingChecked?: boolean;
  /** Where it was first called, to blame a line of the user's for an error in the library. */
  firstUse?: { at: Location; from: FunctionDecl | undefined };
}

export interface Base {
  decl: ClassDecl;
  offset: number;
  /** Named through a template's parameter, so that unqualified names don't look in it. */
  isDependent: boolean;
  /** It is dependent only through a typedef. Unqualified lookup then searches it as a last resort. */
  isThroughAlias?: boolean;
  /** Its offset is then in `virtualBases`. */
  isVirtual: boolean;
  /** The access as it is written. It has no meaning in `virtualBases`. */
  access: ast.Access;
}

/** Where a base lies in a complete object of class `whole`. */
export interface Within {
  whole: ClassDecl;
  offset: number;
}

export interface ClassDecl {
  /** The access that applies to the members being declared. `restricted` has that of each member that isn't public. */
  access: ast.Access;
  restricted: Map<Entity, ast.Access>;
  /** What its friend declarations name. `type` is there if that may be one class, rather than all of that name. */
  befriended: { name: string; type?: ast.Specifiers }[];
  /** Set for the standard library's classes, whose private members a model's lookups don't find. */
  hidesPrivateNames?: boolean;
  name: string;
  /** The typedef of an unnamed class. */
  displayName?: string;
  /** What messages call an instance of the library's, such as `string`. */
  familiarName?: string;
  at: Location;
  type: types.ClassType;
  isUnion: boolean;
  isFinal: boolean;
  /** Its members. */
  scope: Scope;
  state: 'declared' | 'defining' | 'complete';
  /** Set while its definition is put off until the class must be complete. */
  pending?: (at: Location) => void;
  failure?: Error;
  /** `specialization` is the one that defines it, if the primary template doesn't. */
  instance?: { template: ClassTemplate; arguments: types.Argument[]; specialization?: Specialization<unknown> };
  bases: Base[];
  /** Direct or not, in the order of construction, with their offsets when this class is the whole object. */
  virtualBases: Base[];
  fields: Field[];
  methods: FunctionDecl[];
  constructors: Callable[];
  inheritedConstructors: ClassDecl[];
  conversions: Callable[];
  destructor?: FunctionDecl;
  /** Functions defined in a friend declaration, which only argument-dependent lookup finds. */
  friends: Callable[];
  /** Friend functions that are declared but not defined here. Lookup uses one if no namespace declares the function. */
  declaredFriends: Callable[];
  /** The slots of its virtual table: those of its primary base, then its own. */
  virtuals: FunctionDecl[];
  size: number;
  /** Its size without the tail padding that a derived class may use. */
  dataSize: number;
  alignment: number;
  traits: ClassTraits;
  closure?: Closure;
  marks?: Marks;
}

/** What a lambda can capture: a local variable or a structured binding. */
export type Local = Variable | Extract<Entity, { kind: 'expression' }>;

export interface Closure {
  /** Where the lambda stands. */
  scope: Scope;
  byDefault: '=' | '&' | undefined;
  captured: Map<Local, Field>;
  capturedThis?: Field;
  /** The initial value of each field. */
  values: Expr[];
  canBePointer: boolean;
}

export interface ClassTraits {
  isAggregate: boolean;
  /** It would be an aggregate if all its members and bases were public. */
  isAggregateInShape: boolean;
  hasTrivialDefault: boolean;
  hasTrivialCopy: boolean;
  hasTrivialAssign: boolean;
  hasTrivialDestructor: boolean;
}

export interface EnumDecl {
  name: string;
  isScoped: boolean;
  underlying: types.IntegerType;
  promoted: types.Type;
  isFixed: boolean;
  scope: Scope;
  /** In the order written, once the enum is defined. */
  enumerators?: { name: string; value: bigint }[];
}

/** One `template <…>` and the scope in which it was written. */
export interface TemplateHead {
  /** The name that it declares, by which a class may have made it a friend. */
  name?: string;
  parameters: ast.TemplateParameter[];
  scope: Scope;
}

export interface Specialization<Body> {
  head: TemplateHead;
  arguments: ast.TemplateArgument[];
  body: Body;
  pattern?: { parameters: types.ParameterType[]; arguments: types.Argument[] };
}

interface TemplateCommon {
  id: number;
  name: string;
  at: Location;
  /** The head of every declaration, since any of them may give default arguments. */
  heads: TemplateHead[];
}

export interface ClassTemplate extends TemplateCommon {
  kind: 'classTemplate';
  definition?: { head: TemplateHead; body: ast.ClassSpecifier };
  specializations: Specialization<ast.ClassSpecifier>[];
  instances: Map<string, ClassDecl>;
  /** Members defined outside the class. */
  outerMembers: { head: TemplateHead; name: ast.Name; tokens: Token[]; appliedTo: Set<ClassDecl> }[];
  guides: FunctionTemplate[];
}

export interface AliasTemplate extends TemplateCommon {
  kind: 'aliasTemplate';
  type: ast.TypeId;
  instances: Map<string, types.Type>;
}

export interface VariableTemplate extends TemplateCommon {
  kind: 'variableTemplate';
  declaration: ast.SimpleDeclaration;
  specializations: Specialization<ast.SimpleDeclaration>[];
  instances: Map<string, Variable>;
}

export interface FunctionTemplate extends TemplateCommon {
  kind: 'functionTemplate';
  owner?: ClassDecl;
  specifiers: ast.Specifiers;
  declarator: ast.InitDeclarator;
  definition?: { head: TemplateHead; declarator: ast.InitDeclarator };
  pattern?: { parameters: types.ParameterType[]; type: types.FunctionType };
  /** The same without the result. */
  callPattern?: FunctionTemplate['pattern'];
  instances: Map<string, FunctionDecl>;
}

export type Template = ClassTemplate | AliasTemplate | VariableTemplate | FunctionTemplate;
export type Callable = FunctionDecl | FunctionTemplate;

export function isCallable(entity: Entity): entity is Callable {
  return entity.kind === 'function' || entity.kind === 'functionTemplate';
}

export function hasSameParameters(a: FunctionDecl, b: FunctionDecl): boolean {
  return (
    a.type.parameters.length === b.type.parameters.length &&
    a.type.parameters.every((type, index) => type === b.type.parameters[index]) &&
    a.type.isVariadic === b.type.isVariadic &&
    a.type.isConstMethod === b.type.isConstMethod &&
    a.type.isVolatileMethod === b.type.isVolatileMethod &&
    a.type.refQualifier === b.type.refQualifier &&
    (a.role !== 'conversion' || a.type.result === b.type.result)
  );
}

/** Which special member a function is, going by its signature. */
export function specialKind({ role, name, type, owner, defaults }: FunctionDecl): SpecialMember | undefined {
  if (role === 'destructor') return 'destructor';
  if (role !== 'constructor' && name !== 'operator=') return undefined;
  const required = type.parameters.filter((_, index) => !defaults[index]).length;
  const first = type.parameters.at(0);
  if (!first || required > 1 || types.plain(types.withoutReference(first)) !== owner?.type)
    return required === 0 ? 'default' : undefined;
  const isMove = first.kind === 'reference' && first.isRvalue;
  if (role === 'constructor') return isMove ? 'move' : 'copy';
  return isMove ? 'moveAssign' : 'copyAssign';
}

/** Whether a call of this member is only a copy of bytes, or nothing at all. */
export function isTrivialMember({ generated, owner }: FunctionDecl): boolean {
  if (!generated || !owner) return false;
  if (generated === 'default') return owner.traits.hasTrivialDefault;
  if (generated === 'destructor') return owner.traits.hasTrivialDestructor;
  return generated.endsWith('Assign') ? owner.traits.hasTrivialAssign : owner.traits.hasTrivialCopy;
}

export const isCopyOrMove = (decl: FunctionDecl): boolean => /copy|move/.test(specialKind(decl) ?? '');

export type Linked = FunctionDecl | Variable;
