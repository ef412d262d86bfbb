// Reads `-P TOP.mesh.M=16`: cuts its name into patterns, and checks its value against a parameter that they lead to.
import { readWhole } from '../../../common/whole-number.js';
import { CompileError } from '../../source/compile-error.js';
import { type Location, SourceFile } from '../../source/source-file.js';
import type { Expression, Instance, Parameter } from '../ast.js';
import { ArgumentBinder } from '../check/arguments.js';
import { literalValue } from '../constant.js';
import { fitsParameter } from '../parameters.js';
import { parseType } from '../parse/index.js';
import type { Definitions } from '../paths.js';

export type ParameterValue = number | boolean | string;

const WANTED: Record<Parameter['type'], string> = {
  int: 'a whole number of 32 bits',
  long: 'a whole number of 64 bits',
  bool: 'true or false',
  char: 'a character or its code',
  double: 'a number',
  type: 'a C++ type',
  module: 'a module',
};

export class Override {
  /** The patterns for the instances between Top and the parameter, with their numbers of `[*]`. */
  readonly steps: { pattern: string; subscripts: number }[];
  /** Undefined if the name doesn't start with `TOP.`. */
  private readonly last: string | undefined;
  private readonly at: Location;

  constructor(
    readonly name: string,
    private readonly given: ParameterValue,
  ) {
    this.at = { file: new SourceFile('<parameter>', `${name}=${String(given)}`.replace(/\s/g, ' ')), offset: 0 };
    const [root, ...steps] = name.split('.');
    this.last = (root === 'TOP' && steps.pop()) || undefined;
    this.steps = (this.last ? steps : []).map((step) => {
      const [, pattern, subscripts] = /^([^[]*)(.*)$/s.exec(step)!;
      if (/^(\[\*\]){0,2}$/.test(subscripts)) return { pattern, subscripts: subscripts.length / '[*]'.length };
      throw this.refusal(`the elements of an array share their parameters; write '${pattern}[*]' for them all`);
    });
  }

  /** `depth` is 0 for an instance in Top. */
  leadsThrough({ name, dimensions }: Instance, depth: number): boolean {
    const step = this.steps.at(depth);
    return step !== undefined && matches(step.pattern, name.text) && step.subscripts <= dimensions.length;
  }

  /** `depth` is 0 for a parameter of Top. */
  sets({ name }: Parameter, depth: number): boolean {
    return depth === this.steps.length && matches(this.last ?? '', name.text);
  }

  valueFor(parameter: Parameter, all: Definitions): Expression {
    const at = { ...this.at, offset: this.name.length + 1 };
    const isType = parameter.type === 'type' || parameter.type === 'module';
    const text = isType ? undefined : literalFor(parameter, this.given);
    if (text !== undefined) return { kind: 'literal', text, at };
    const type = isType ? parseType(at) : undefined;
    if (!type) throw this.refusal(`it takes ${WANTED[parameter.type]}, not '${String(this.given)}'`, at);
    try {
      return new ArgumentBinder(all).argument(type, parameter);
    } catch (error) {
      throw error instanceof CompileError ? this.refusal(error.message, error.at) : error;
    }
  }

  /** `suggestion` follows the message. */
  unmatched(suggestion: string): CompileError {
    const reason = this.last ? 'the model has no such parameter' : "a parameter's name starts with 'TOP.'";
    return this.refusal(reason + suggestion);
  }

  refusal(reason: string, at = this.at): CompileError {
    return new CompileError(`can't set '${this.name}': ${reason}`, at);
  }
}

function matches(pattern: string, name: string): boolean {
  return /^[\w*]+$/.test(pattern) && new RegExp(`^${pattern.replace(/\*+/g, '.*')}$`).test(name);
}

function literalFor({ type }: Parameter, given: ParameterValue): string | undefined {
  const text = String(given);
  if (type === 'bool') return /^(true|1)$/.test(text) ? 'true' : /^(false|0)$/.test(text) ? 'false' : undefined;
  if (type === 'double') return realLiteral(text);
  // Such a number has lost its last digits already.
  if (typeof given === 'number' && !Number.isSafeInteger(given)) return undefined;
  let value = readWhole(text) ?? NaN;
  if (type === 'long' && /^0[xb]/i.test(text) && value < 2n ** 64n) value = BigInt.asIntN(64, BigInt(value));
  if (type === 'char' && typeof given === 'string') {
    if (/^[ -~]$/.test(text)) value = text.charCodeAt(0);
    else if (text.startsWith("'")) value = literalValue(text);
  }
  return !Number.isNaN(value) && fitsParameter(type, value) ? String(value) : undefined;
}

function realLiteral(text: string): string | undefined {
  const value = Number(/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? text : readWhole(text));
  return Number.isFinite(value) ? String(value).replace(/^-?\d+$/, '$&.0') : undefined;
}
