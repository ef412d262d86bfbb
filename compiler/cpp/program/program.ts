// The state of one compilation: the global scope, the tables that all translation units share, and the limits on
// nesting. Errors are exceptions, and the functions that add context to them or recover from them are here too.
import { CompileError, isStackOverflow, type Note, type Reporter } from '../../source/compile-error.js';
import type { Location } from '../../source/source-file.js';
import type { Parser } from '../parse/parser.js';
import type { ClassDecl, Entity, FunctionDecl, Namespace, Variable } from './entities.js';
import { Scope } from './scope.js';
import type { Expr } from './tree.js';
import type { Type } from './types.js';

/** Runs checked code at compile time. */
export interface Evaluator {
  /** The value of a scalar expression, or undefined if it isn't a constant. An optional one is tried briefly. */
  evaluate(value: Expr, isOptional?: boolean): bigint | number | undefined;
  /** The bytes of an object that holds no address, or undefined if it isn't a constant. */
  evaluateObject(value: Expr, isOptional?: boolean): Uint8Array | undefined;
}

export interface Declared {
  scope: Scope;
  name: string;
  entity: Entity;
}

/** Lets an editor follow the checker through the user's code. */
export interface CheckListener {
  /** Must call `read`, which reads one statement or declaration, and may recover from its failure. */
  readItem(scope: Scope, parser: Parser, read: () => void): void;
  lookedUp(scope: Scope, at: Location): void;
}

/** The library's headers that nothing has included: see check/lookup/late-headers.ts. */
export interface LateHeaders {
  /** Those that have been declared so far. */
  readonly declared: ReadonlySet<string>;
  isFunction(name: string): boolean;
  /** Whether it is one of the few names that are declared outside namespace std. */
  isGlobal(name: string): boolean;
  /** Declares the header that has this name of namespace std. False if that can change nothing. */
  declare(name: string): boolean;
}

/** A function with gcc's `constructor` or `destructor` attribute: see start-up.ts. */
export interface Hook {
  decl: FunctionDecl;
  moment: 'constructor' | 'destructor';
  priority: number;
  unit: string | undefined;
  /** Gives the function that is called. */
  find(): Expr;
  at: Location;
}

const MAX_INSTANTIATION_DEPTH = 900;
/** The stack holds this many instantiations. If it overflows sooner, something else has filled it. */
const SURE_INSTANTIATION_DEPTH = 100;
const MAX_NESTING = 512;

/** Everything that the translation units of one model declare. */
export class Program {
  readonly globalScope: Scope;
  readonly globalNamespace: Namespace;

  /** Counts declarations, to tell which came first. */
  order = 0;
  /** Globals that are initialised at start-up whether or not anything uses them, in order. */
  readonly eagerGlobals: Variable[] = [];
  /** The user's functions outside templates, which are checked whether or not anything uses them. */
  readonly userFunctions = new Set<FunctionDecl>();
  /** Each lists what g++ would instantiate though no code uses it: see check/templates/instantiated.ts. */
  readonly instantiated: (() => (FunctionDecl | Variable)[])[] = [];
  readonly typeInfos = new Map<Type, Variable>();
  /** Work that waits until every unit has been read. */
  readonly afterDeclarations: (() => void)[] = [];
  readonly externC = new Map<string, FunctionDecl>();
  readonly alignedTypedefs = new Map<Entity, number>();
  readonly hooks: Hook[] = [];
  /** What C++ declares `weak`, and in which units. */
  readonly weakSymbols = new Map<
    FunctionDecl | Variable,
    { units: Set<string | undefined>; isDefinitionWeak: boolean }
  >();
  readonly memberTemplateNames = new Set<string>();
  /** What each declaration at namespace scope declared, so that another unit that includes it needn't check it. */
  readonly declarationsSeen = new Map<string, { unit: string | undefined; declared: Declared[] }>();
  readonly classNumbers = new Map<ClassDecl, number>();
  recording: Declared[] | undefined;
  /** The stack of `#pragma pack`; 0 is no limit. */
  packing = [0];
  /** Gives a meaning to a name that C++ doesn't declare, but the enclosing Sitar code does. */
  undeclaredName: ((name: string, scope: Scope, at: Location) => Expr | undefined) | undefined;
  /** Advice to add to the message about an undeclared name, where the enclosing Sitar code suggests some. */
  undeclaredHint: ((name: string, scope: Scope) => string | undefined) | undefined;
  /** For the class of each module with parameters, a note that names its first instance. */
  instances: ReadonlyMap<string, Note> = new Map();
  /** Moves an error in such a class to the argument that is at fault, if one is. */
  blameArgument = (error: CompileError, _className: string): CompileError => error;
  listener: CheckListener | undefined;
  /** Some code that has been checked has a `try`, though the model may not reach it. */
  hasTry = false;
  /** Whether a function is declared with default arguments in some block. */
  hasBlockDefaults = false;
  /** Where the program defines a global `operator new` or `operator delete` of its own. */
  replacedAllocation: Location | undefined;
  lateHeaders: LateHeaders | undefined;
  /** The library's own declarations are being read. `isReadingLate` adds that they are a late header's. */
  isReadingLibrary = false;
  isReadingLate = false;
  private depth = 0;
  private nesting = 0;

  constructor(
    readonly reporter: Reporter,
    readonly evaluator: Evaluator,
  ) {
    this.globalScope = new Scope(this, 'namespace', undefined);
    this.globalNamespace = { kind: 'namespace', name: '', table: this.globalScope.table, parent: undefined };
    this.globalScope.namespace = this.globalNamespace;
  }

  /** Runs the instantiation of `what`, which the code at `at` needs. */
  instantiating<T>(what: () => string, at: Location, instantiate: () => T): T {
    if (this.depth >= MAX_INSTANTIATION_DEPTH) throw tooDeep(`more than ${MAX_INSTANTIATION_DEPTH} deep`, at);
    const recording = this.recording;
    this.recording = undefined;
    this.depth++;
    try {
      return instantiate();
    } catch (error) {
      if (this.depth === SURE_INSTANTIATION_DEPTH && !(error instanceof CompileError) && isStackOverflow(error))
        throw tooDeep("too deeply for the compiler's stack", at);
      throw error instanceof CompileError ? this.inInstance(blameUser(error, at, what()), what().slice(1, -1)) : error;
    } finally {
      this.depth--;
      this.recording = recording;
    }
  }

  /** Adds the instance to an error in the class of this name, if that is a module with parameters. */
  inInstance(error: CompileError, className: string): CompileError {
    const note = this.instances.get(className);
    if (!note || error instanceof FatalError || error.notes.some(({ isInstance }) => isInstance)) return error;
    const others = error.notes.filter(({ message }) => !message.startsWith(`'${className}'`));
    return this.blameArgument(new CompileError(error.message, error.at, [...others, note]), className);
  }

  /** Runs the check of a statement inside another. */
  nested<T>(at: Location, check: () => T): T {
    if (this.nesting >= MAX_NESTING)
      throw new FatalError(`statements are nested more than ${MAX_NESTING} deep here; split them up`, at);
    this.nesting++;
    try {
      return check();
    } finally {
      this.nesting--;
    }
  }

  /** Runs `check`, and reports its error instead of stopping. */
  recovering(at: Location, check: () => void): void {
    try {
      check();
    } catch (thrown) {
      const isOutOfStack = !(thrown instanceof CompileError) && isStackOverflow(thrown);
      const error = isOutOfStack ? new CompileError('this is nested too deeply to compile; split it up', at) : thrown;
      if (!isRecoverable(error)) throw error;
      this.reporter.error(error);
    }
  }
}

/** An error that ends the compilation, even during a substitution. */
export class FatalError extends CompileError {}

export const isRecoverable = (error: unknown): error is CompileError =>
  error instanceof CompileError && !(error instanceof FatalError);

const tooDeep = (how: string, at: Location): FatalError =>
  new FatalError(`templates are nested ${how} here; does one use itself without end?`, at);

/** Moves an error in the library to the user's line that led to it. */
export function blameUser(error: CompileError, at: Location, what: string): CompileError {
  if (at.file.isLibrary || error instanceof FatalError) return error;
  if (error.at.file.isLibrary)
    return new CompileError(error.message, at, [{ message: `inside ${what}`, at: error.at }]);
  if (error.notes.length > 0 || error.at === at) return error;
  return new CompileError(error.message, error.at, [{ message: `${what} is needed here`, at }]);
}

/** The result of `check`, or undefined if it finds an error: substitution failure is not an error. */
export function tentatively<T>(check: () => T): T | undefined {
  try {
    return check();
  } catch (error) {
    if (isRecoverable(error)) return undefined;
    throw error;
  }
}
