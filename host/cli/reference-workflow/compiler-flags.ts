// Takes from `--cflags` the C++ compiler's flags that concern the preprocessor.
import { split } from 'shlex';
import { unlessItFails } from '../../../common/errors.js';
import { MACRO_DEFINITION } from '../build/compile-sources.js';
import { UsageError } from '../io/report.js';

export interface CompilerFlags {
  defines: Record<string, string>;
  includeDirs: string[];
  forcedIncludes: string[];
  /** Flags for native code, such as `-O3`. */
  others: string[];
}

/** Reads the text of `--cflags`, which is split as a shell would split it. */
export function readCompilerFlags(text: string): CompilerFlags {
  const flags: CompilerFlags = { defines: {}, includeDirs: [], forcedIncludes: [], others: [] };
  const words = unlessItFails(() => split(text));
  if (!words) throw new UsageError("--cflags has a quote that isn't closed");
  for (let word; (word = words.shift()) !== undefined;) {
    const [, flag, attached] = /^-(D|U|I|isystem|iquote|include)(.*)$/s.exec(word) ?? [];
    if (flag === undefined) {
      flags.others.push(word);
      continue;
    }
    const value = attached || words.shift();
    if (!value) throw new UsageError(`-${flag} in --cflags needs a value`);
    const [, name, body = '1'] = MACRO_DEFINITION.exec(value) ?? [];
    if (flag === 'include') flags.forcedIncludes.push(value);
    else if (flag !== 'D' && flag !== 'U') flags.includeDirs.push(value);
    else if (name === undefined) throw new UsageError(`-${flag} in --cflags takes a macro's name, not '${value}'`);
    else if (flag === 'D') flags.defines[name] = body;
    else delete flags.defines[name];
  }
  return flags;
}
