// The commands and their options, for both the parser and the help.

export interface OptionSpec {
  describe: string;
  type: 'string' | 'boolean';
  alias?: string;
  defaultDescription?: string;
}

export interface CommandSpec {
  usage: string;
  describe: string;
  options: Record<string, OptionSpec>;
}

const COMPILE_OPTIONS: Record<string, OptionSpec> = {
  include: { alias: 'I', type: 'string', describe: 'Search this folder for headers (repeatable)' },
  define: { alias: 'D', type: 'string', describe: 'Define a macro: name or name=value (repeatable)' },
  logging: { type: 'boolean', describe: "Keep the model's logs; --no-logging drops them", defaultDescription: 'on' },
  'emit-source': { type: 'string', describe: 'Write the generated AssemblyScript to this folder' },
};

export const COMMANDS: Record<'build' | 'run', CommandSpec> = {
  build: {
    usage: 'build <files..>',
    describe: 'Compile .sitar and .cpp files into one wasm module',
    options: {
      output: { alias: 'o', type: 'string', describe: 'The file to write', defaultDescription: 'first file, as .wasm' },
      ...COMPILE_OPTIONS,
    },
  },
  run: {
    usage: 'run <files..>',
    describe: 'Run a model.wasm, or compile source files and run them',
    options: {
      cycles: { type: 'string', describe: "The most cycles to run, or 'unlimited'", defaultDescription: '100' },
      workers: { type: 'string', describe: "How many threads to use, or 'auto'", defaultDescription: 'auto' },
      schedule: { type: 'string', describe: "'barrier' or 'lookahead'", defaultDescription: 'barrier' },
      'loop-limit': { type: 'string', describe: 'The most turns of a loop in a phase', defaultDescription: '1000000' },
      'allow-dir': { type: 'string', describe: 'Let the model use files in this folder (repeatable)' },
      ...COMPILE_OPTIONS,
    },
  },
};

export const COMPILE_OPTION_NAMES = Object.keys(COMPILE_OPTIONS);
