// The syntax tree of C and C++. What stands between braces is kept as tokens, and parsed only when the checker gets
// there. By then every name in it has a meaning, template parameters included, and what is never used is never parsed.
import type { Location } from '../../source/source-file.js';
import type { Token } from '../preprocess/token.js';

export interface NamePart {
  /** An identifier, `operator+`, `~Name`, or `operator` for a conversion function. */
  text: string;
  at: Location;
  templateArguments?: TemplateArgument[];
  conversion?: TypeId;
  decltype?: Expression;
}

export interface Name {
  kind: 'name';
  isGlobal: boolean;
  parts: NamePart[];
  at: Location;
}

export interface TemplateArgument {
  value: TypeId | Expression;
  isExpansion: boolean;
}

export interface Attribute {
  name: string;
  argument?: Expression | TypeId;
  at: Location;
}

export type Access = 'public' | 'protected' | 'private';

export interface ClassSpecifier {
  kind: 'class';
  isUnion: boolean;
  /** The access of the members before the first label. */
  defaultAccess: Access;
  name?: Name;
  isFinal: boolean;
  bases: { name: Name; isExpansion: boolean; isVirtual: boolean; access: Access }[];
  body?: Token[];
  attributes: Attribute[];
  at: Location;
}

export interface EnumSpecifier {
  kind: 'enum';
  isScoped: boolean;
  name?: Name;
  underlying?: TypeId;
  enumerators?: { name: string; value?: Expression; at: Location }[];
  attributes: Attribute[];
  at: Location;
}

export type TypeSpecifier =
  | { kind: 'builtin'; words: string[] }
  | { kind: 'auto'; isDecltype: boolean }
  | { kind: 'decltype'; operand: Expression; dropsReference: boolean }
  | { kind: 'underlying'; operand: TypeId }
  /** C's `typeof` and `_Atomic(T)`. */
  | { kind: 'typeof'; operand: TypeId | Expression }
  | Name
  | ClassSpecifier
  | EnumSpecifier;

export interface Specifiers {
  /** Absent for constructors, destructors and conversion functions. */
  type?: TypeSpecifier;
  /** `const`, `static`, `typedef` and the like. */
  flags: Set<string>;
  /** The condition of `explicit(…)`. */
  explicitIf?: Expression;
  attributes: Attribute[];
  at: Location;
}

export interface Parameter {
  type: TypeId;
  defaultValue?: Expression;
}

export interface FunctionLayer {
  kind: 'function';
  parameters: Parameter[];
  isVariadic: boolean;
  /** C's `f()`, or an old-style definition. */
  lacksPrototype?: boolean;
  isConst: boolean;
  isVolatile?: boolean;
  refQualifier?: '&' | '&&';
  noexcept?: Expression | true;
  trailingResult?: TypeId;
}

export type Layer =
  | { kind: 'pointer'; isConst: boolean; isVolatile?: boolean; memberOf?: Name }
  | { kind: 'reference'; isRvalue: boolean }
  | { kind: 'array'; length?: Expression }
  | FunctionLayer;

export interface Declarator {
  name?: Name;
  /** Applied to the specifiers' type in this order. */
  layers: Layer[];
  isPack: boolean;
  /** The names of a structured binding. */
  bindings?: Token[];
  attributes: Attribute[];
  at: Location;
}

export interface TypeId {
  kind: 'type';
  specifiers: Specifiers;
  declarator: Declarator;
  at: Location;
}

export interface Initializer {
  /** `= x`, `(a, b)` or `{a, b}`. For `= x` and `{…}` there is one value, which may be a braced list. */
  style: 'copy' | 'parentheses' | 'braces';
  values: Expression[];
}

export interface FunctionBody {
  memberInitializers?: Token[];
  statements: Token[];
  /** The handlers of a function whose whole body is a `try`. */
  handlers?: Handler[];
  at: Location;
}

export interface Handler {
  /** Absent in `catch (...)`. */
  parameter?: Token[];
  body: Token[];
  at: Location;
}

export interface InitDeclarator {
  declarator: Declarator;
  initializer?: Initializer;
  bitWidth?: Expression;
  body?: FunctionBody | 'default' | 'delete' | 'pure';
}

export interface TemplateParameter {
  kind: 'type' | 'value' | 'template';
  name?: string;
  isPack: boolean;
  valueType?: TypeId;
  defaultValue?: TypeId | Expression;
  at: Location;
}

export interface SimpleDeclaration {
  kind: 'simple';
  specifiers: Specifiers;
  declarators: InitDeclarator[];
  at: Location;
}

export interface TemplateDeclaration {
  kind: 'template';
  parameters: TemplateParameter[];
  declaration: Declaration;
  at: Location;
}

export type Declaration =
  | SimpleDeclaration
  | TemplateDeclaration
  | ({ at: Location } & (
      | { kind: 'empty' }
      | { kind: 'access'; access: Access }
      /** A member defined outside its class template, which is parsed again for each instance. */
      | { kind: 'templateMember'; name: Name; tokens: Token[] }
      /** `template class A<int>;` */
      | { kind: 'instantiation'; name: Name }
      | { kind: 'namespace'; names: string[]; isInline: boolean; body: Token[] }
      | { kind: 'namespaceAlias'; name: string; target: Name }
      | { kind: 'externC'; body: Token[] }
      | { kind: 'usingNamespace'; target: Name }
      | { kind: 'using'; targets: { name: Name; isExpansion: boolean }[] }
      | { kind: 'alias'; name: string; type: TypeId }
      | { kind: 'staticAssert'; condition: Expression; message?: Expression }
      | { kind: 'pragmaPack'; text: string }
    ));

export interface Capture {
  /** `this`, `*this` or a variable. */
  name: string;
  byReference: boolean;
  initializer?: Expression;
  at: Location;
}

export interface Lambda {
  kind: 'lambda';
  captureDefault?: '=' | '&';
  captures: Capture[];
  signature: FunctionLayer;
  body: FunctionBody;
  at: Location;
}

export interface New {
  kind: 'new';
  placement: Expression[];
  type: TypeId;
  count?: Expression;
  initializer?: Initializer;
  isGlobal: boolean;
  at: Location;
}

/** A step in C's `.a[2 ... 5].b = x`. */
export type Designator = { at: Location } & ({ field: string } | { first: Expression; last?: Expression });

/** A case of C's `_Generic`. The default has no type. */
export interface Association {
  type?: TypeId;
  value: Expression;
}

export type Expression =
  | Name
  | Lambda
  | New
  | ({ at: Location } & (
      | { kind: 'literal'; tokens: Token[] }
      | { kind: 'this' }
      | { kind: 'parentheses'; operand: Expression }
      | { kind: 'prefix' | 'postfix'; operator: string; operand: Expression }
      | { kind: 'binary'; operator: string; left: Expression; right: Expression }
      | { kind: 'conditional'; condition: Expression; whenTrue?: Expression; whenFalse: Expression }
      | { kind: 'call'; callee: Expression; arguments: Expression[] }
      | { kind: 'index'; object: Expression; index: Expression }
      | { kind: 'member'; object: Expression; isArrow: boolean; name: Name }
      | { kind: 'cast'; style: string; type: TypeId; operand: Expression }
      | { kind: 'construct'; type: TypeId; initializer: Initializer }
      | { kind: 'braces'; items: Expression[] }
      | { kind: 'designated'; field?: string; index?: Expression; value: Expression }
      | { kind: 'expansion'; pattern: Expression }
      | { kind: 'fold'; operator: string; left?: Expression; right?: Expression }
      | { kind: 'sizeof' | 'alignof' | 'typeid'; operand: Expression | TypeId }
      | { kind: 'sizeofPack'; pack: string }
      | { kind: 'noexcept'; operand: Expression }
      | { kind: 'delete'; isArray: boolean; isGlobal?: boolean; operand: Expression }
      | { kind: 'throw'; operand?: Expression }
      /** A builtin that takes types: `__is_class(T)`, `__builtin_va_arg(list, T)`. */
      | { kind: 'trait'; trait: string; operands: TemplateArgument[] }
      | { kind: 'offsetof'; type: TypeId; path: Expression }
      | { kind: 'statements'; body: Token[] }
      | { kind: 'labelAddress'; label: string }
      /** These two are only C's. */
      | { kind: 'designation'; path: Designator[]; value: Expression }
      | { kind: 'generic'; subject: Expression; associations: Association[] }
    ));

export type Condition = Expression | SimpleDeclaration;

/** `default` is a case without a value. `last` ends g++'s range of cases. */
export type Label = { at: Location } & (
  { kind: 'case'; value?: Expression; last?: Expression } | { kind: 'label'; label: string }
);

export type Statement = { at: Location } & (
  | { kind: 'block'; body: Token[] }
  | { kind: 'try'; body: Token[]; handlers: Handler[] }
  | { kind: 'declaration'; declaration: Declaration }
  | { kind: 'expression'; expression?: Expression }
  /** The branches of `if constexpr` are blocks, so the discarded one is never parsed. */
  | { kind: 'if'; isConstexpr: boolean; init?: Statement; condition: Condition; then: Statement; otherwise?: Statement }
  | { kind: 'switch'; init?: Statement; condition: Condition; body: Statement }
  | { kind: 'for'; init?: Statement; condition?: Condition; step?: Expression; body: Statement }
  | { kind: 'do'; body: Statement; condition: Expression }
  | { kind: 'rangeFor'; variable: TypeId; range: Expression; body: Statement }
  | { kind: 'labelled'; labels: Label[]; next?: Statement }
  | { kind: 'goto'; label: string }
  | { kind: 'computedGoto'; address: Expression }
  | { kind: 'localLabels'; labels: string[] }
  | { kind: 'break' | 'continue' }
  | { kind: 'return'; value?: Expression }
);
