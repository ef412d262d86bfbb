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
  type: 'int' | 'bool' | 'char';
  name: Name;
  default: Expression;
}

export type Member = Section | Component | Wiring;

export interface Section {
  kind: 'include' | 'decl' | 'init';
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

export type Wiring = Connection | WiringLoop;

/** `a, b => n` is two connections. */
export interface Connection {
  kind: 'connection';
  port: Path;
  arrow: Name;
  net: Path;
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
  | { kind: 'nothing' | 'stop-behavior' | 'stop-simulation' }
  /** A bare `wait` is `wait(0, 1)`. */
  | { kind: 'wait'; cycles: Expression; phases: Expression }
  | { kind: 'until'; condition: Expression }
  | { kind: 'if'; condition: Expression; then: Statement[]; otherwise: Statement[] }
  | { kind: 'loop'; body: Statement[]; condition: Expression }
  | { kind: 'parallel'; branches: Statement[][] }
  | { kind: 'run'; procedure: Name }
);

export type Expression = { at: Location } & (
  | { kind: 'literal'; text: string }
  /** `parts` are names with accessors between them. With `args`, it is a call. */
  | { kind: 'reference'; parts: Name[]; args: Expression[] | undefined }
  | { kind: 'clock'; unit: 'cycle' | 'phase' }
  | { kind: 'code'; code: Code }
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
  return member.kind === 'connection' || member.kind === 'for';
}

export function sequencesIn(statement: Statement): Statement[][] {
  if (statement.kind === 'if') return [statement.then, statement.otherwise];
  if (statement.kind === 'loop') return [statement.body];
  return statement.kind === 'parallel' ? statement.branches : [];
}

/** With the nested ones, in the order of the text. */
export function allStatements(sequence: readonly Statement[] = []): Statement[] {
  return sequence.flatMap((statement) => [statement, ...sequencesIn(statement).flatMap(allStatements)]);
}

/** The code blocks in a statement's own expressions. */
export function codeOperands(statement: Statement): Code[] {
  const inside = (expression: Expression): Code[] => {
    if (expression.kind === 'code') return [expression.code];
    if (expression.kind === 'binary') return [expression.left, expression.right].flatMap(inside);
    if (expression.kind === 'reference') return expression.args?.flatMap(inside) ?? [];
    return 'operand' in expression ? inside(expression.operand) : [];
  };
  if (statement.kind === 'wait') return [statement.cycles, statement.phases].flatMap(inside);
  return 'condition' in statement ? inside(statement.condition) : [];
}

export function allConnections(wiring: readonly Wiring[]): Connection[] {
  return wiring.flatMap((item) => (item.kind === 'for' ? allConnections(item.body) : [item]));
}
