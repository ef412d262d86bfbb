// Checks a model that has its own `main`. The host forms the groups from the pointers in memory at Top's first phase,
// so they stay valid only if `main` stores no pointer between two phases. A step is a call of `runHierarchical`.
import { getOrCreate } from '../../../common/get-or-create.js';
import { hasEffect } from '../../cpp/program/effects.js';
import { referencesOf } from '../../cpp/program/references.js';
import type { FunctionDecl, Variable } from '../../cpp/program/entities.js';
import type { Expr, Stmt } from '../../cpp/program/tree.js';
import { expressionsIn, expressionsOf, someNode, statementListsIn } from '../../cpp/program/walk.js';
import type { Location } from '../../source/source-file.js';
import type { Obstacle } from '../memory/summary.js';
import { someStatementAnywhere, unconverted, visitNodes } from '../syntax.js';
import type { PointerStores } from './pointer-stores.js';

/** A list of statements, and the function that it is in. */
interface Block {
  body: Stmt[];
  owner: FunctionDecl;
}

const isStep = (decl: FunctionDecl): boolean => hasEffect(decl, 'steps');
const bodyOf = (decl: FunctionDecl): Stmt[] => decl.definition?.body ?? [];

function nodesIn(expressions: Expr[], test: (node: Expr) => boolean): Expr[] {
  const found: Expr[] = [];
  for (const expr of expressions) visitNodes(expr, (node) => test(node) && found.push(node));
  return found;
}

export function changeBetweenPhases(
  main: FunctionDecl,
  functions: ReadonlySet<FunctionDecl>,
  globals: ReadonlySet<Variable>,
  stores: PointerStores,
): Obstacle | undefined {
  const search = new StepSearch(functions, stores);
  const hidden = search.hiddenStep(globals);
  if (hidden) {
    const wayOut = 'call runHierarchical from main, or from functions that it calls by name';
    return { reason: "runs its phases in a way that can't be followed", wayOut, at: hidden };
  }
  const blocks = search.scopesOfLocalTops() ?? [{ body: bodyOf(main), owner: main }];
  const at = blocks.map((block) => search.storeBetweenSteps(block)).find(Boolean);
  const wayOut = 'set pointers and streams before the first runHierarchical';
  return at && { reason: 'may store a pointer between two phases', wayOut, at };
}

class StepSearch {
  /** `runHierarchical`, and all that can lead to it. */
  private readonly steppers: Set<FunctionDecl>;
  private readonly entered = new Set<FunctionDecl>();

  constructor(
    functions: ReadonlySet<FunctionDecl>,
    private readonly stores: PointerStores,
  ) {
    this.steppers = new Set([...functions].filter(isStep));
    if (this.steppers.size === 0) return;
    const users = new Map<FunctionDecl, FunctionDecl[]>();
    for (const user of functions)
      for (const used of user.definition ? referencesOf(user.definition).functions.keys() : [])
        getOrCreate(users, used, () => []).push(user);
    for (const stepper of this.steppers) for (const user of users.get(stepper) ?? []) this.steppers.add(user);
  }

  /**
   * Finds a step that isn't reached by direct calls from `main`, but through a pointer, an initializer or a destructor.
   */
  hiddenStep(globals: ReadonlySet<Variable>): Location | undefined {
    if (this.steppers.size === 0) return undefined;
    const own = [...this.steppers].filter((decl) => !isStep(decl));
    const code = own.flatMap((decl) => expressionsIn(bodyOf(decl)));
    const initializers = [...globals].flatMap(({ initializer }) => initializer ?? []);
    const isPointer = (node: Expr): boolean => node.kind === 'function' && this.steppers.has(node.decl);
    const [indirect] = [...nodesIn([...code, ...initializers], isPointer), ...this.stepsIn(initializers)];
    const unseen = own.find((decl) => decl.at.file.isLibrary || decl.role === 'destructor');
    if (!indirect && !unseen) return undefined;
    return [indirect, unseen, ...own].find((item) => item && !item.at.file.isLibrary)?.at;
  }

  /**
   * If each Top that runs is a new object in a local variable, as in a loop over configurations, gives the scope of
   * each variable. Pointers may then be stored freely between one Top and the next.
   */
  scopesOfLocalTops(): Block[] | undefined {
    const blocks: Block[] = [];
    for (const owner of this.steppers) {
      for (const step of this.stepsIn(expressionsIn(bodyOf(owner)))) {
        if (step.kind !== 'call' || !isStep(step.callee)) continue;
        const variable = topVariableOf(step.arguments[0]);
        const body = variable && holdsNewTop(variable, owner) ? scopeOf(variable, bodyOf(owner)) : undefined;
        if (!body) return undefined;
        blocks.push({ body, owner });
      }
    }
    return blocks;
  }

  /**
   * Finds a pointer store from the block's first step to its last. If one statement holds them all, looks inside it.
   */
  storeBetweenSteps({ body, owner }: Block): Location | undefined {
    const steps = (statement: Stmt): boolean => this.stepsIn(expressionsIn([statement])).length > 0;
    const [first, last] = [body.findIndex(steps), body.findLastIndex(steps)];
    if (first < 0) return undefined;
    if (someStatementAnywhere(bodyOf(owner), ({ kind }) => kind === 'label'))
      return this.stores.firstIn(bodyOf(owner), owner);
    const statement = body[first];
    const ownSteps = this.stepsIn(expressionsOf(statement));
    const lists = statementListsIn(statement);
    if (first === last && statement.kind !== 'loop') {
      if (ownSteps.length === 0)
        return lists.map((list) => this.storeBetweenSteps({ body: list, owner })).find(Boolean);
      const [call] = ownSteps;
      if (ownSteps.length === 1 && lists.length === 0 && (call.kind === 'call' || call.kind === 'construct'))
        return this.storeWithin(call.callee);
    }
    return this.stores.firstIn(body.slice(first, last + 1), owner);
  }

  private storeWithin(owner: FunctionDecl): Location | undefined {
    if (isStep(owner)) return undefined;
    // A function that is entered twice may be recursive, and then any of its statements can run between two steps.
    if (this.entered.has(owner)) return this.stores.firstIn(bodyOf(owner), owner);
    this.entered.add(owner);
    return this.storeBetweenSteps({ body: bodyOf(owner), owner });
  }

  private stepsIn(expressions: Expr[]): Expr[] {
    const isCall = (node: Expr): boolean =>
      (node.kind === 'call' || node.kind === 'construct') && this.steppers.has(node.callee);
    return nodesIn(expressions, isCall);
  }
}

/** The variable in `top`, `*top` or `top->`. */
function topVariableOf(object: Expr): Variable | undefined {
  const expr = unconverted(object);
  if (expr.kind === 'variable') return expr.variable;
  if (expr.kind === 'load') return topVariableOf(expr.operand);
  if (expr.kind === 'dereference') return topVariableOf(expr.pointer);
  const isArrow = expr.kind === 'call' && hasEffect(expr.callee, 'gives_owned');
  return isArrow ? topVariableOf(expr.arguments[0]) : undefined;
}

function holdsNewTop(variable: Variable, owner: FunctionDecl): boolean {
  const { initializer, type } = variable;
  if (variable.isGlobal || !initializer || type.kind === 'reference') return false;
  if (type.kind === 'class' && !type.decl.at.file.isLibrary) return true;
  const isFactory = (node: Expr): boolean =>
    node.kind === 'call' && (hasEffect(node.callee, 'allocates') || hasEffect(node.callee, 'makes_owned'));
  const isIt = (node: Expr): boolean => {
    const inner = unconverted(node);
    return inner.kind === 'variable' && inner.variable === variable;
  };
  const repoints = (node: Expr): boolean =>
    (node.kind === 'assign' && isIt(node.target)) ||
    (node.kind === 'address' && isIt(node.operand)) ||
    (node.kind === 'call' && !hasEffect(node.callee, 'gives_owned') && node.arguments.some(isIt));
  const made = unconverted(initializer);
  const isNew = made.kind !== 'conditional' && (made.kind === 'call' ? isFactory(made) : someNode(made, isFactory));
  return isNew && nodesIn(expressionsIn(bodyOf(owner)), repoints).length === 0;
}

/** The list of statements that declares a variable. */
function scopeOf(variable: Variable, body: Stmt[]): Stmt[] | undefined {
  if (body.some((statement) => statement.kind === 'declare' && statement.variable === variable)) return body;
  return body
    .flatMap(statementListsIn)
    .map((list) => scopeOf(variable, list))
    .find(Boolean);
}
