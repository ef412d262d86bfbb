// The macros that no file defines: the target's, those of `-D`, and those that are worked out at each use.
import { SourceFile } from '../../../source/source-file.js';
import { lex } from '../lexer.js';
import type { Token } from '../token.js';
import { attributeVersion, hasBuiltin } from './features.js';
import { type Macro, type MacroSource, parseMacro } from './macro.js';
import { escapeForString } from './substitute.js';
import { CPP_MACROS, TARGET_MACROS } from './target-macros.js';

/** A program uses few of these, so each is parsed when it is first asked for. */
export function predefinedMacros(definitions = `${TARGET_MACROS}\n${CPP_MACROS}`): MacroSource {
  const macros = new Map<string, Macro | string>();
  for (const [definition, name] of definitions.matchAll(/(\w+)[^;\n]*/g)) macros.set(name, definition);
  return {
    get(name) {
      const known = macros.get(name);
      if (typeof known !== 'string') return known;
      const [macro] = macrosFromLines(new SourceFile('<built-in>', known, true));
      macros.set(name, macro);
      return macro;
    },
  };
}

/** The macros of `-D name=value`. */
export function commandLineMacros(defines: Readonly<Record<string, string>>): Macro[] {
  const lines = Object.entries(defines).map(([name, value]) => `${name} ${value.replaceAll('\n', ' ')}`);
  return macrosFromLines(new SourceFile('<command line>', lines.join('\n')));
}

function macrosFromLines(file: SourceFile): Macro[] {
  const lines: Token[][] = [];
  for (const token of lex(file)) {
    if (token.startsLine) lines.push([]);
    lines[lines.length - 1].push(token);
  }
  return lines.map((line) => parseMacro(line, { ...line[0], text: '-D' }));
}

/** Where the reading of a unit has got to. */
export interface ReadingState {
  readonly unit: string;
  includeLevel: number;
}

const FEATURE_TESTS: Record<string, (name: string) => number> = {
  __has_builtin: (name) => Number(hasBuiltin(name)),
  __has_attribute: attributeVersion,
  __has_cpp_attribute: attributeVersion,
  __has_c_attribute: attributeVersion,
};

/** Macros whose value depends on where or when they are used, or on an argument. Each unit counts for itself. */
export function computedMacros(state: ReadingState): Macro[] {
  let counter = 0;
  const quote = (text: string): string => `"${escapeForString(text)}"`;
  const computers: Record<string, (use: Token) => string> = {
    __FILE__: ({ at }) => quote(at.file.presumed(at.offset).path),
    __FILE_NAME__: ({ at }) => quote(at.file.presumed(at.offset).path.replace(/^.*[/\\]/, '')),
    __BASE_FILE__: () => quote(state.unit),
    __LINE__: ({ at }) => String(at.file.presumed(at.offset).line),
    __INCLUDE_LEVEL__: () => String(state.includeLevel),
    __COUNTER__: () => String(counter++),
    __DATE__: () => quote(new Date().toDateString().slice(4).replace(' 0', '  ')),
    __TIME__: () => quote(new Date().toTimeString().slice(0, 8)),
    // g++'s text for a file whose time is unknown. The compiler is given only a file's contents.
    __TIMESTAMP__: () => quote('??? ??? ?? ??:??:?? ????'),
  };
  const common = { at: { file: new SourceFile('<built-in>', '', true), offset: 0 }, variadic: false, body: [] };
  return [
    ...Object.entries(computers).map(([name, compute]) => ({ ...common, name, parameters: undefined, compute })),
    ...Object.entries(FEATURE_TESTS).map(([name, test]): Macro => {
      const compute: Macro['compute'] = (_, [operand]) => String(test(operand.map(({ text }) => text).join('')));
      return { ...common, name, parameters: ['name'], compute };
    }),
  ];
}
