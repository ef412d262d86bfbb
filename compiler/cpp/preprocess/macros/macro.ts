// A macro's definition, the parser of `#define`, and the table of macros.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type { Token } from '../token.js';

export interface Macro {
  readonly name: string;
  readonly at: Location;
  /** Undefined for an object-like macro. A variadic macro's last parameter takes the rest. */
  readonly parameters: readonly string[] | undefined;
  readonly variadic: boolean;
  readonly body: readonly Token[];
  /** Computes the expansion, for `__LINE__` and the like, which have no body. */
  readonly compute?: (use: Token, expandedArguments: Token[][]) => string;
}

export interface MacroSource {
  get(name: string): Macro | undefined;
}

/** A unit's macros, which hide those of the library. */
export class MacroTable {
  /** Null marks a macro that is undefined here, whatever the fallback says. */
  private readonly macros = new Map<string, Macro | null>();
  private readonly saved = new Map<string, (Macro | undefined)[]>();

  constructor(private readonly fallback?: MacroSource) {}

  get(name: string): Macro | undefined {
    const macro = this.macros.get(name);
    return macro === undefined ? this.fallback?.get(name) : (macro ?? undefined);
  }

  define(macro: Macro): void {
    this.macros.set(macro.name, macro);
  }

  undefine(name: string): void {
    this.macros.set(name, null);
  }

  save(name: string): void {
    this.saved.set(name, [...(this.saved.get(name) ?? []), this.get(name)]);
  }

  restore(name: string): void {
    const stack = this.saved.get(name);
    if (stack?.length) this.macros.set(name, stack.pop() ?? null);
  }
}

export function macroName(line: readonly Token[], directive: Token): string {
  const name = line.at(0);
  if (name?.kind === 'identifier') return name.text;
  throw new CompileError(`expected a macro's name after '${directive.text}'`, (name ?? directive).at);
}

/** `line` is what follows `#define`. */
export function parseMacro(line: readonly Token[], directive: Token): Macro {
  const name = macroName(line, directive);
  const { at } = line[0];
  if (name === 'defined') throw new CompileError("'defined' can't be the name of a macro", at);
  const isFunctionLike = line.at(1)?.text === '(' && !line[1].spaceBefore;
  const close = isFunctionLike ? line.findIndex((token) => token.text === ')') : 0;
  if (close < 0) throw new CompileError(`missing ')' after the parameters of macro '${name}'`, at);
  const macro: Macro = {
    name,
    at,
    parameters: isFunctionLike ? parseParameters(line.slice(2, close + 1)) : undefined,
    variadic: isFunctionLike && line[close - 1].text === '...',
    body: line.slice(close + 1),
  };
  checkOperators(macro);
  return macro;
}

/** `tokens` ends with the closing parenthesis. */
function parseParameters(tokens: readonly Token[]): string[] {
  const names: string[] = [];
  if (tokens.length === 1) return names;
  for (let index = 0; index < tokens.length; index += 2) {
    const { kind, text, at } = tokens[index];
    if (kind !== 'identifier' && text !== '...') throw new CompileError("expected a macro parameter's name", at);
    if (names.includes(text)) throw new CompileError(`duplicate macro parameter '${text}'`, at);
    names.push(text === '...' ? '__VA_ARGS__' : text);
    if (kind === 'identifier' && tokens[index + 1].text === '...') index++;
    const next = tokens[index + 1];
    if (next.text !== ')' && (next.text !== ',' || tokens[index].text === '...')) {
      throw new CompileError(`unexpected '${next.text}' among a macro's parameters`, next.at);
    }
  }
  return names;
}

function checkOperators({ body, parameters }: Macro): void {
  body.forEach(({ text, at }, index) => {
    if (text === '##' && (index === 0 || index === body.length - 1)) {
      throw new CompileError("'##' can't be at either end of a macro", at);
    }
    if (text !== '#' || !parameters) return;
    const operand = body.at(index + 1)?.text ?? '';
    if (!parameters.includes(operand) && operand !== '__VA_OPT__') {
      throw new CompileError("'#' must be followed by a macro parameter", at);
    }
  });
}

export function isSameDefinition(a: Macro, b: Macro): boolean {
  const spell = ({ parameters, body }: Macro): string => [parameters, ...body.map((token) => token.text)].join(' ');
  return spell(a) === spell(b);
}
