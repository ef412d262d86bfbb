// What the front end hands to the later stages: a model that has no errors.
import type { ExportedFunction } from '../../contract/native.js';
import type { Program } from '../cpp/program/program.js';
import type { ClassDecl, FunctionDecl, Variable } from '../cpp/program/entities.js';
import type { Exceptions } from '../exceptions/index.js';
import type { TranslatedClass } from '../translate/translation.js';

/** A module or procedure with one set of parameters. */
export interface ModuleClass {
  decl: ClassDecl;
  summary: TranslatedClass;
  /** Runs a module's behavior for the present phase. */
  turn: FunctionDecl | undefined;
  /** Runs a module's `final` blocks, and those of its procedures. */
  final: FunctionDecl | undefined;
}

export interface CheckedModel {
  program: Program;
  /** All that Top contains, with Top first. A class's index is its index in `Description.types`. */
  classes: ModuleClass[];
  /** What the kernel calls. */
  entries: {
    construct: FunctionDecl;
    replay: FunctionDecl;
    printEnd: FunctionDecl;
    finish: FunctionDecl;
    /** Registers a static object's destructor. */
    atExit: FunctionDecl;
    /** Gives the third argument of a `main` that takes one. */
    environment: FunctionDecl | undefined;
    /** Gives the value of a formula, in a model that defines one. */
    evaluate?: FunctionDecl;
    /** The model's own `main`. */
    main: FunctionDecl | undefined;
  };
  /** Some net may have a latency above 1. */
  hasLatency?: boolean;
  /** Some submodule may have a slower clock than its parent. */
  hasClocks?: boolean;
  /** With the target `library`, whose `main` calls these. */
  exported?: ExportedFunction[];
  /** What the back end itself uses of the library. */
  library: { now: FunctionDecl; fail: FunctionDecl; awaitOutput: FunctionDecl; exitHandlers: Variable };
  /** Absent if the model can neither catch nor jump. */
  exceptions?: Exceptions;
  /** All that the entries, turns, final blocks and globals can reach. Each has its `definition`, or is external. */
  functions: Set<FunctionDecl>;
  /** The variables with static storage that those use, or that are initialised regardless. All have been checked. */
  globals: Set<Variable>;
}
