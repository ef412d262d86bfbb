// The syntax tree of a Sitar file, and the functions that walk it.
import type { ComponentKind } from '../../contract/description.js';
import type { Token } from '../cpp/preprocess/token.js';
import type { Location } from '../source/source-file.js';
import type { ParameterType, SectionKind, SettingType } from './keywords.generated.js';

export interface Name {
  text: string;
  at: Location;
}

/** The C++ between two dollar signs, which are at `at` and `end`. */
export interface Code {
  tokens: Token[];
  at: Location;
  end: Location;
}

/** `import "path"`. The path's location is that of its opening quote. */
export interface Import {
  path: Name;
}

export interface ParsedFile {
  imports: Import[];
  definitions: Definition[];
}

export interface Definition {
  kind: 'module' | 'procedure';
  name: Name;
  /** The locations of its first keyword and of its `end`. */
  at: Location;
  end: Location;
  parameters: Parameter[];
  /**
   * In the order of the text. The sections that stand inside the behavior are included. So are the declarations under
   * an `if`, which have `guards`, and may share a name.
   */
  members: Member[];
  behavior: Behavior | undefined;
}

export interface Parameter {
  type: ParameterType;
  name: Name;
  default: Expression;
}

export type Member = Section | Setting | Component | Wiring;

/** One branch of an `if` that holds declarations. The branches of one `if` share their `condition`. */
export interface Guard {
  condition: Expression;
  /** False in the `else` branch. */
  holds: boolean;
}

interface Guarded {
  /** The branches that it stands in, outermost first. */
  guards?: Guard[];
}

/** A member that the run may set before `init`. */
export interface Setting extends Guarded {
  kind: 'setting';
  type: SettingType;
  name: Name;
  default: Expression;
  /** The comment after it on its line, or else the one just above it, as one line without its marks. */
  comment: string;
}

export interface Section extends Guarded {
  kind: SectionKind;
  code: Code;
}

export type Component = Port | Net | Instance;

interface Declared<Kind extends ComponentKind> extends Guarded {
  kind: Kind;
  name: Name;
  dimensions: Expression[];
}

/** What a token carries: `width W` or `type T`, or neither. */
export interface Carried {
  width?: Expression;
  payload?: CppType;
}

export interface Port extends Declared<'inport' | 'outport'>, Carried {}

export interface Net extends Declared<'net'>, Carried {
  capacity: Expression;
  latency?: Expression;
}

/** A module or a procedure with its arguments. */
export interface TypeUse {
  type: Name;
  args: Expression[];
  /** Whether `type` is a `parameter module`, and no definition. See check/arguments.ts. */
  isParameter?: boolean;
}

export interface Instance extends Declared<'submodule' | 'procedure'>, TypeUse {
  clock?: ClockRatio;
}

/** `clock cycles/per`. Without a `/`, `per` is 1. */
export interface ClockRatio {
  at: Location;
  cycles: Expression;
  per: Expression;
}

/** A C++ type, or a module with its arguments. */
export interface CppType {
  kind: 'type';
  at: Location;
  code: Code;
  /** Its parts, if it is just `Name` or `Name<…>`, and so may be a module. */
  named?: TypeUse;
}

export type Wiring = Link | WiringLoop | WiringChoice;

export type Link = Connection | Mapping;

/** `a, b => n` is two connections. So is `a => n => b`, whose second has its arrow turned round: `b <= n`. */
export interface Connection {
  kind: 'connection';
  port: Path;
  arrow: Name;
  net: Path;
  isChained: boolean;
}

/** `from =>> to`, in the direction of the tokens. One end is the module's own port, and the other a submodule's. */
export interface Mapping {
  kind: 'mapping';
  from: Path;
  arrow: Name;
  to: Path;
}

/** An `if` that holds declarations too becomes one of these for each run of wiring in it. */
export interface WiringChoice {
  kind: 'if';
  /** Whether it is decided when the model is built, since it holds declarations or names some that are under an `if`. */
  isStatic?: boolean;
  condition: Expression;
  then: Wiring[];
  otherwise: Wiring[];
}

export interface WiringLoop {
  kind: 'for';
  variable: Name;
  from: Expression;
  to: Expression;
  body: Wiring[];
}

export type Path = Step[];

export interface Step {
  /** `.`, `->` or `::`. The first step has none. */
  accessor: Name | undefined;
  name: Name;
  indices: Expression[];
}

export interface Behavior {
  at: Location;
  body: Statement[];
}

export type Statement = { at: Location } & StatementForm;

export type StatementForm =
  | { kind: 'code'; code: Code }
  | { kind: 'section'; section: Section }
  | { kind: 'nothing' | 'break' | 'stop-behavior' | 'stop-simulation' }
  /** A bare `wait` is `wait(0, 1)`. */
  | { kind: 'wait'; cycles: Expression; phases: Expression }
  | { kind: 'until'; condition: Expression; timeout: Timeout | undefined }
  /** `values` are one token, or what is packed into its payload. */
  | { kind: 'send' | 'receive'; values: Expression[]; port: Expression; timeout: Timeout | undefined }
  | { kind: 'if'; condition: Expression; then: Statement[]; otherwise: Statement[] }
  /** A `loop` is `do … while`, which tests after its body. */
  | { kind: 'loop' | 'while'; body: Statement[]; condition: Expression }
  | { kind: 'parallel'; branches: Statement[][] }
  | { kind: 'run'; procedure: Name };

export type StatementOf<Kind extends Statement['kind']> = Statement & { kind: Kind };

/** `then` runs if the time runs out, and `otherwise` if the wait ends in time. Both may be empty. */
export interface Timeout {
  cycles: Expression;
  then: Statement[];
  otherwise: Statement[];
}

export type Expression = { at: Location } & (
  | { kind: 'literal'; text: string }
  /** `parts` are names with accessors between them. With `args`, it is a call. */
  | { kind: 'reference'; parts: Name[]; args: Expression[] | undefined }
  | { kind: 'clock'; unit: 'cycle' | 'phase' }
  /** A code block, or in a size the C++ of `sizeof(…)`. */
  | { kind: 'code'; code: Code }
  /** Only as an argument or a default. An argument that could be a value, such as `a::b`, is a `reference`. */
  | CppType
  /** What check/arguments.ts makes of the argument or the default of a `parameter module`. */
  | ({ kind: 'module' } & TypeUse)
  /** These three follow a reference, or one another: `a[i].f(x)`. */
  | { kind: 'subscript'; operand: Expression; index: Expression }
  | { kind: 'member'; operand: Expression; accessor: Name; name: Name }
  | { kind: 'call'; operand: Expression; args: Expression[] }
  | { kind: 'group' | 'negate' | 'not'; operand: Expression }
  /** The operator is spelt as in C++. */
  | { kind: 'binary'; operator: Name; left: Expression; right: Expression }
);

export function isComponent(member: Member): member is Component {
  return 'dimensions' in member;
}

export function isInstance(member: Member): member is Instance {
  return member.kind === 'submodule' || member.kind === 'procedure';
}

export function isSetting(member: Member): member is Setting {
  return member.kind === 'setting';
}

export function isSection(member: Member): member is Section {
  return 'code' in member;
}

const WIRING_KINDS: Record<Wiring['kind'], true> = { connection: true, mapping: true, for: true, if: true };

export function isWiring(member: Member): member is Wiring {
  return member.kind in WIRING_KINDS;
}

/** What is directly inside a statement. */
interface StatementParts {
  blocks?: Code[];
  values?: Expression[];
  /** Numbers of cycles or phases. */
  counts?: Expression[];
  sequences?: Statement[][];
}

/** The one walker of statements: every search of a behavior goes through it. */
export function partsOf(statement: Statement): StatementParts {
  const timed = (timeout: Timeout | undefined): StatementParts | undefined =>
    timeout && { counts: [timeout.cycles], sequences: [timeout.then, timeout.otherwise] };
  switch (statement.kind) {
    case 'code':
      return { blocks: [statement.code] };
    case 'wait':
      return { counts: [statement.cycles, statement.phases] };
    case 'until':
      return { values: [statement.condition], ...timed(statement.timeout) };
    case 'send':
    case 'receive':
      return { values: [...statement.values, statement.port], ...timed(statement.timeout) };
    case 'if':
      return { values: [statement.condition], sequences: [statement.then, statement.otherwise] };
    case 'loop':
    case 'while':
      return { values: [statement.condition], sequences: [statement.body] };
    case 'parallel':
      return { sequences: statement.branches };
    // A section's code is found among the definition's members.
    case 'section':
    case 'run':
    case 'nothing':
    case 'break':
    case 'stop-behavior':
    case 'stop-simulation':
      return {};
  }
}

/** The statements of a sequence and all that are nested in them, in the order of the text. */
export function allStatements(sequence: readonly Statement[] = []): Statement[] {
  return sequence.flatMap((statement) => [statement, ...allStatements(partsOf(statement).sequences?.flat())]);
}

/** The code blocks of a definition's sections and statements, without those that are operands in expressions. */
export function blocksOf({ members, behavior }: Definition): Code[] {
  const inBehavior = allStatements(behavior?.body).flatMap((statement) => partsOf(statement).blocks ?? []);
  return [...members.filter(isSection).map(({ code }) => code), ...inBehavior];
}

/** A statement's expressions, without those of the statements in it. */
export function expressionsOf(statement: Statement): Expression[] {
  const { values = [], counts = [] } = partsOf(statement);
  return [...values, ...counts];
}

/** The name that an expression consists of, or '' if it is anything more. */
export function plainName(expression: Expression): string {
  const isPlain = expression.kind === 'reference' && expression.parts.length === 1 && !expression.args;
  return isPlain ? expression.parts[0].text : '';
}

/** An expression and all that are inside it, in the order of the text. */
export function subexpressions(expression: Expression): Expression[] {
  const operands = [
    ...(expression.kind === 'binary' ? [expression.left, expression.right] : []),
    ...('operand' in expression ? [expression.operand] : []),
    ...('index' in expression ? [expression.index] : []),
    ...('args' in expression ? (expression.args ?? []) : []),
  ];
  return [expression, ...operands.flatMap(subexpressions)];
}

/** The code blocks in a statement's own expressions. */
export function codeOperands(statement: Statement): Code[] {
  return expressionsOf(statement)
    .flatMap(subexpressions)
    .flatMap((part) => (part.kind === 'code' ? [part.code] : []));
}

/** The wiring among these members and all that is nested in it, in the order of the text. */
export function allWiring(members: readonly Member[]): Wiring[] {
  return members.filter(isWiring).flatMap((item) => {
    const inner = item.kind === 'for' ? item.body : item.kind === 'if' ? [...item.then, ...item.otherwise] : [];
    return [item, ...allWiring(inner)];
  });
}

export function allLinks(members: readonly Member[]): Link[] {
  return allWiring(members).filter((item) => item.kind === 'connection' || item.kind === 'mapping');
}

/** The bounds of a loop, the condition of a choice, or the indices of a link. */
export function expressionsInWiring(wiring: Wiring): Expression[] {
  if (wiring.kind === 'for') return [wiring.from, wiring.to];
  if (wiring.kind === 'if') return [wiring.condition];
  return pathsOf(wiring).flatMap((path) => path.flatMap(({ indices }) => indices));
}

export function pathsOf(link: Link): Path[] {
  return link.kind === 'mapping' ? [link.from, link.to] : [link.port, link.net];
}

/** What each of `pathsOf(link)` must name. */
export function rolesOf(link: Link): ('port' | 'net')[] {
  return ['port', link.kind === 'mapping' ? 'port' : 'net'];
}

/** The modules that are arguments or defaults in a definition, at any depth. Its own parameters are left out. */
export function modulesPassedIn({ parameters, members }: Definition): TypeUse[] {
  const args = [...parameters.map((item) => item.default), ...members.filter(isInstance).flatMap((item) => item.args)];
  return args.flatMap(subexpressions).flatMap((part) => (part.kind === 'module' && !part.isParameter ? part : []));
}

/** Each place in which a definition's structure names another. */
export function usesIn(definition: Definition): TypeUse[] {
  const instances = definition.members.filter(isInstance).filter(({ isParameter }) => !isParameter);
  return [...instances, ...modulesPassedIn(definition)];
}
