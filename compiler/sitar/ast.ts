import type { ComponentKind } from '../../contract/description.js';
import type { Token } from '../cpp/preprocess/token.js';
import type { Location } from '../source/source-file.js';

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
  /** Of its first keyword, and of its `end`. */
  at: Location;
  end: Location;
  parameters: Parameter[];
  /** In the order of the text, with the sections that are inside the behavior. */
  members: Member[];
  behavior: Behavior | undefined;
}

export interface Parameter {
  type: 'int' | 'bool' | 'char' | 'double';
  name: Name;
  default: Expression;
}

export type Member = Section | Component | Wiring;

export interface Section {
  kind: 'include' | 'decl' | 'init' | 'final';
  code: Code;
}

export type Component = Port | Net | Instance;

interface Declared<Kind extends ComponentKind> {
  kind: Kind;
  name: Name;
  dimensions: Expression[];
}

export interface Port extends Declared<'inport' | 'outport'> {
  width: Expression | undefined;
}

export interface Net extends Declared<'net'> {
  capacity: Expression;
  width: Expression | undefined;
}

export interface Instance extends Declared<'submodule' | 'procedure'> {
  type: Name;
  args: Expression[];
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

export interface WiringChoice {
  kind: 'if';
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

export type Statement = { at: Location } & (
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
  | { kind: 'run'; procedure: Name }
);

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
  /** In a size, it is `sizeof(…)`. */
  | { kind: 'code'; code: Code }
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

export function isSection(member: Member): member is Section {
  return 'code' in member;
}

export function isWiring(member: Member): member is Wiring {
  return !isComponent(member) && !isSection(member);
}

export function sequencesIn(statement: Statement): Statement[][] {
  if (statement.kind === 'if') return [statement.then, statement.otherwise];
  if ('body' in statement) return [statement.body];
  if ('timeout' in statement) return statement.timeout ? [statement.timeout.then, statement.timeout.otherwise] : [];
  return statement.kind === 'parallel' ? statement.branches : [];
}

/** With the nested ones, in the order of the text. */
export function allStatements(sequence: readonly Statement[] = []): Statement[] {
  return sequence.flatMap((statement) => [statement, ...sequencesIn(statement).flatMap(allStatements)]);
}

/** A statement's own, without those of the statements in it. */
export function expressionsOf(statement: Statement): Expression[] {
  if (statement.kind === 'wait') return [statement.cycles, statement.phases];
  return [
    ...('condition' in statement ? [statement.condition] : []),
    ...('port' in statement ? [...statement.values, statement.port] : []),
    ...('timeout' in statement && statement.timeout ? [statement.timeout.cycles] : []),
  ];
}

/** An expression and all that are inside it, in the order of the text. */
export function allParts(expression: Expression): Expression[] {
  const operands = [
    ...(expression.kind === 'binary' ? [expression.left, expression.right] : []),
    ...('operand' in expression ? [expression.operand] : []),
    ...('index' in expression ? [expression.index] : []),
    ...('args' in expression ? (expression.args ?? []) : []),
  ];
  return [expression, ...operands.flatMap(allParts)];
}

/** The code blocks in a statement's own expressions. */
export function codeOperands(statement: Statement): Code[] {
  return expressionsOf(statement)
    .flatMap(allParts)
    .flatMap((part) => (part.kind === 'code' ? [part.code] : []));
}

/** With the nested ones, in the order of the text. */
export function allWiring(members: readonly Member[]): Wiring[] {
  return members.filter(isWiring).flatMap((item) => {
    const inner = item.kind === 'for' ? item.body : item.kind === 'if' ? [...item.then, ...item.otherwise] : [];
    return [item, ...allWiring(inner)];
  });
}

export function allLinks(members: readonly Member[]): Link[] {
  return allWiring(members).filter((item) => item.kind === 'connection' || item.kind === 'mapping');
}

/** The bounds, condition or indices that are a piece of wiring's own. */
export function expressionsInWiring(wiring: Wiring): Expression[] {
  if (wiring.kind === 'for') return [wiring.from, wiring.to];
  if (wiring.kind === 'if') return [wiring.condition];
  const paths = wiring.kind === 'mapping' ? [wiring.from, wiring.to] : [wiring.port, wiring.net];
  return paths.flat().flatMap(({ indices }) => indices);
}
