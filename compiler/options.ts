// The options of `compile` and `check`.
export interface CompileOptions {
  /** By path. Those that end in `.sitar`, `.cpp` or `.ts` are compiled, and the rest can be included. */
  files: Record<string, string | Uint8Array>;
  /** Finds headers and imports that aren't in `files`. */
  readFile?: (path: string) => string | Uint8Array | undefined;
  includeDirs?: string[];
  /** Headers that each file includes before its first line, as from g++'s `-include`. */
  forcedIncludes?: string[];
  /** Macros, as from `-D name=value`. */
  defines?: Record<string, string>;
  /** New values for modules' parameters, as from `-P TOP.mesh.M=16`. Of two that name one parameter, the later counts. */
  parameters?: Record<string, number | boolean | string>;
  /** The module to run as the root in place of `Top`, as from `--top Cache`. It may have arguments: `Cache<4>`. */
  top?: string;
  /** With false, `log` prints nothing and costs nothing. Default true. */
  logging?: boolean;
  /** Fails the run at a misuse of memory, or at a subscript, a shift or a conversion that is out of range. */
  checked?: boolean;
  /** Builds for the debugger, which can then stop at any line and read any variable. It needs the default target. */
  debug?: boolean;
  /** Counts how often each line, function and branch runs, for `Simulation.coverage`. It needs the default target. */
  coverage?: boolean;
  /** Splits a net whose phases can't be proved, and checks each use as it runs. */
  trustPhases?: boolean;
  /**
   * `embed` makes a module for any wasm engine, and a C header. `native` and `library` make the modules from which the
   * command line makes an executable and a shared library. `load` takes only `default`, which is the default.
   */
  target?: 'default' | 'embed' | 'native' | 'library';
  /** With `embed`: the C identifier that starts the header's names. Default `model`. */
  name?: string;
  /** The names of warnings to leave out, as from `-Wno-NAME`. */
  silence?: string[];
  /** Verifies the back end's work after every pass, and not only after the last. Default: whether `SITAR_VERIFY` is 1. */
  verify?: boolean;
  /** Adds comments to the compilation's `sources`: the model's lines, and the names of members. The wasm is the same. */
  annotate?: boolean;
  /** Gives the IR after each pass, as the compilation's `ir`. */
  dumpIr?: boolean;
  /** Runs the whole of binaryen's `-O3` on the module. */
  binaryenO3?: boolean;
  /** Compiles each function by itself. Default: whether the model is large. It needs the default target, and no `.ts` file. */
  separately?: boolean;
  /** Lets a model whose functions are compiled separately reuse those of an earlier build. `sources` then lacks them. */
  functionStore?: FunctionStore;
}

/** Keeps one map from build to build. Its values are plain data, which only the same version of the compiler may be given. */
export interface FunctionStore {
  load(): Map<string, unknown> | undefined;
  save(functions: Map<string, unknown>): void | Promise<void>;
}
