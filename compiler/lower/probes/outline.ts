// Finds the points of a user's function, at which the debugger can stop and coverage counts, and the variables that are
// in scope at each. It reads only the checked tree, so it serves for a function that is never lowered too.
//
// C++ has a point before the first statement of each line, and one before a loop's step and next test. A behavior's
// thread is generated code, and has its points where the translation has left marks.
import { getOrCreate } from '../../../common/get-or-create.js';
import { addressOf, fieldOf, thisObject, variableOf } from '../../cpp/program/build.js';
import type { FunctionDecl, Variable } from '../../cpp/program/entities.js';
import type { Builtin, Expr, Stmt } from '../../cpp/program/tree.js';
import { childrenOf, expressionsOf, someNode, statementListsIn, visitCode } from '../../cpp/program/walk.js';
import type { CheckedModel } from '../../model/checked-model.js';
import type { Location } from '../../source/source-file.js';
import { isCurrentTime } from '../variables.js';
import { type UserFunction, userFunctions } from './user-functions.js';

export interface Point {
  at: Location;
  /** The index of the last variable in scope, or -1. */
  lastVariable: number;
}

export interface Name {
  name: string;
  value: Expr;
  /** The variable that was the last in scope before this one. */
  outer: number;
  isParameter?: boolean;
}

export interface OutlinedFunction extends UserFunction {
  outline: Outline;
}

export const outlineFunctions = (model: CheckedModel): OutlinedFunction[] =>
  userFunctions(model).map((own) => ({ ...own, outline: new Outline(own) }));

export const lineOf = ({ file, offset }: Location): string => `${file.position(offset).line}:${file.path}`;

/** The built-in function that a statement only calls. */
function markOf(statement: Stmt | undefined): Builtin | undefined {
  return statement?.kind === 'expression' && statement.value.kind === 'builtin' ? statement.value.name : undefined;
}

export class Outline {
  readonly points: Point[] = [];
  readonly variables: Name[] = [];
  /** The point that is passed as a function with no statement is called. */
  readonly onEntry: Point | undefined;
  /** The point before a statement, and the one before a loop repeats. */
  readonly arrivals = new Map<Stmt, Point>();
  readonly repeats = new Map<Stmt, Point>();
  /** For a mark where a thread resumes: the point of the statement that goes on. */
  readonly resumptions = new Map<Stmt, Point>();
  /** In a behavior's main sequence: the mark that it passes as it starts. */
  start: Stmt | undefined;
  /** The variables that are there from the start, and those that each declaration adds. */
  readonly given: Name[];
  readonly declared = new Map<Stmt, Name[]>();
  /** The user's own statements, without those that the compiler has put among them. */
  readonly statements: Stmt[] = [];
  private lastVariable = -1;
  /** The line of the point that every path has passed last, if that is known. */
  private line = '';
  private lineOfSwitch = '';

  constructor({ decl, kind, at }: UserFunction) {
    const { parameters, body } = decl.definition!;
    this.given = [
      ...this.declare(objectsOf(decl, at)),
      ...this.declare(parameters.flatMap(namesOf)).map((name) => Object.assign(name, { isParameter: true })),
    ];
    if (kind === 'thread') this.readMarks(decl);
    else if (kind !== 'test') this.visitScope(body);
    if (kind === 'function' && this.points.length === 0) this.onEntry = this.newPoint(at);
  }

  private readMarks(thread: FunctionDecl): void {
    const points = new Map<number, Point>();
    const statement = (own: Stmt): void => {
      const mark = markOf(own);
      if (mark === 'start') this.start = own;
      if (mark !== 'arrival' && mark !== 'resumption') return;
      const point = getOrCreate(points, own.at.offset, () => this.newPoint(own.at));
      (mark === 'arrival' ? this.arrivals : this.resumptions).set(own, point);
    };
    visitCode(thread, { statement });
  }

  private visitScope(body: Stmt[]): void {
    if (markOf(body.at(0)) === 'wiring') return;
    const outer = this.lastVariable;
    for (const statement of body) this.visit(statement);
    this.lastVariable = outer;
  }

  private visit(statement: Stmt): void {
    const { at } = statement;
    if (doesWork(statement) && lineOf(at) !== this.line) this.arrivals.set(statement, this.newPoint(at));
    if (statement.kind !== 'guarded') this.statements.push(statement);
    for (const expr of expressionsOf(statement)) this.visitExpression(expr);
    switch (statement.kind) {
      case 'declare':
        return void this.declared.set(statement, this.declare(namesOf(statement.variable)));
      case 'block':
        return this.visitScope(statement.body);
      case 'label':
        return void (this.line = '');
      case 'case':
        return void (this.line = this.lineOfSwitch);
      case 'switch': {
        const outer = this.lineOfSwitch;
        this.lineOfSwitch = this.line;
        this.visitPaths([statement.body]);
        return void (this.lineOfSwitch = outer);
      }
      case 'loop':
        return this.visitLoop(statement);
      case 'guarded':
        return this.visitPaths([statement.body, ...(statement.stops === 'jumps' ? [] : handlersIn(statement.landing))]);
      default:
        return this.visitPaths(statementListsIn(statement));
    }
  }

  /** Each of these may run, or not, after the point that was passed last. */
  private visitPaths(paths: Stmt[][]): void {
    const before = this.line;
    let staysOnLine = true;
    for (const path of paths) {
      this.line = before;
      this.visitScope(path);
      staysOnLine &&= this.line === before;
    }
    this.line = staysOnLine ? before : '';
  }

  private visitLoop(loop: Stmt & { kind: 'loop' }): void {
    const { setup, body, condition, testsFirst, at } = loop;
    // A macro's `do … while (0)` is no loop.
    if (condition?.kind === 'constant' && !condition.value) return this.visitPaths([body]);
    this.line = testsFirst ? lineOf(at) : '';
    this.visitScope([...setup, ...body]);
    this.repeats.set(loop, this.newPoint(testsFirst || !condition ? at : condition.at));
    this.line = '';
  }

  private visitExpression(expr: Expr): void {
    if (expr.kind === 'statements' && expr.isWritten) this.visitPaths([expr.body]);
    else for (const child of childrenOf(expr)) this.visitExpression(child);
  }

  private newPoint(at: Location): Point {
    const point = { at, lastVariable: this.lastVariable };
    this.points.push(point);
    this.line = lineOf(at);
    return point;
  }

  private declare(names: Pick<Name, 'name' | 'value'>[]): Name[] {
    return names.map(({ name, value }) => {
      const variable = { name, value, outer: this.lastVariable };
      this.lastVariable = this.variables.push(variable) - 1;
      return variable;
    });
  }
}

/** `this`, or what a lambda has captured. */
function objectsOf({ owner, isMethod }: FunctionDecl, at: Location): Pick<Name, 'name' | 'value'>[] {
  if (!owner || !isMethod) return [];
  if (!owner.closure) return [{ name: 'this', value: addressOf(thisObject(owner.type, at)) }];
  return owner.fields.map((field) => ({ name: field.name, value: fieldOf(thisObject(owner.type, at), field, at) }));
}

/** A local that the compiler has added was never declared in a body. */
const isWritten = (variable: Variable): boolean =>
  Boolean(variable.bindings ?? variable.body ?? variable.isLocalStatic) && !isCurrentTime(variable);

function namesOf(variable: Variable): Pick<Name, 'name' | 'value'>[] {
  const { name, bindings, at } = variable;
  if (bindings) return bindings;
  return isWritten(variable) && name && !name.startsWith('__') ? [{ name, value: variableOf(variable, at) }] : [];
}

function doesWork(statement: Stmt): boolean {
  if (statement.at.file.isLibrary) return false;
  if (statement.kind === 'loop') return statement.testsFirst;
  if (statement.kind !== 'declare') return WORKING_KINDS.has(statement.kind);
  const { initializer, isGlobal } = statement.variable;
  if (!initializer || !isWritten(statement.variable)) return false;
  return !isGlobal || someNode(initializer, ({ kind }) => kind === 'call' || kind === 'construct');
}

const WORKING_KINDS = new Set<Stmt['kind']>(['expression', 'if', 'switch', 'goto', 'break', 'continue', 'return']);

/** The bodies of a `try`'s handlers, once compiler/exceptions/ has made a chain of `if`s of them. */
function handlersIn(landing: Stmt[]): Stmt[][] {
  return landing.flatMap((statement) =>
    statement.kind === 'if' ? [statement.then, ...handlersIn(statement.otherwise)] : [],
  );
}
