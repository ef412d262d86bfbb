// The user's AssemblyScript files, whose exported functions define what the C++ declares `extern "C"`.
import type { HostImport } from '../../contract/description.js';
import { normalizePath } from '../source/paths.js';
import type { CompileOptions } from '../options.js';
import { CompileError } from '../source/compile-error.js';
import { decodeSource } from '../source/decode-source.js';
import type { Location, SourceFile } from '../source/source-file.js';

export interface Definition {
  /** The path of its file among the generated sources. */
  path: string;
  declared: HostImport;
}

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\[^]|(?!\1)[^\\])*\1/g;
const SYNONYMS: Record<string, string> = { number: 'f64', boolean: 'bool' };

export const typeName = (type: HostImport['result']): string => (type === 'pointer' ? 'usize' : type);

/** How a generated file imports the file at this path. */
export function specifier(path: string): string {
  return JSON.stringify(`./${path.replace(/\.ts$/, '')}`);
}

export class UserCode {
  /** By their paths among the generated sources, which keep their places relative to each other. */
  readonly files = new Map<string, SourceFile>();
  readonly definitions = new Map<string, Definition>();

  constructor({ files }: CompileOptions) {
    for (const [name, contents] of Object.entries(files)) {
      if (!/\.ts$/.test(name)) continue;
      const path = `user/${normalizePath(name).replace(/^\//, '_/').replaceAll('../', '__/')}`;
      this.files.set(path, decodeSource(name, contents));
    }
  }

  /** Notes the function's definition, if there is one, and returns whether there is. */
  define(declared: HostImport, declaredAt: Location): boolean {
    const { name } = declared;
    const escaped = name.replaceAll('$', '\\$');
    const exported = new RegExp(
      `\\bexport\\s+(?:(?:function|const|let|var)\\s+|\\{[^}]*\\b(?=${escaped}\\s*[,}]))(${escaped})(?![\\w$])`,
      'd',
    );
    const note = { message: `'${name}' is declared here`, at: declaredAt };
    for (const [path, file] of this.files) {
      const code = file.text.replace(COMMENT_OR_STRING, (text) => ' '.repeat(text.length));
      const match = exported.exec(code);
      if (!match?.indices) continue;
      const [offset, end] = match.indices[1];
      const other = this.definitions.get(name);
      if (other)
        throw new CompileError(`'${name}' is also defined in ${this.files.get(other.path)?.path}`, { file, offset });
      const wanted = `(${declared.parameters.map(typeName).join(', ')}): ${typeName(declared.result)}`;
      if (signatureAt(code.slice(end)) !== wanted) {
        const message = `'${name}' doesn't match its declaration: it must be 'export function ${name}${wanted}'`;
        throw new CompileError(message, { file, offset }, [note]);
      }
      this.definitions.set(name, { path, declared });
    }
    return this.definitions.has(name);
  }
}

/** The types of the function whose parameters start `code`. */
function signatureAt(code: string): string | undefined {
  const match = /^\s*\(([^)]*)\)\s*:\s*(\w+)\s*\{/.exec(code);
  if (!match) return undefined;
  const usual = (type = ''): string => (Object.hasOwn(SYNONYMS, type) ? SYNONYMS[type] : type);
  const parameters = match[1].split(',').filter((text) => text.trim());
  return `(${parameters.map((text) => usual(/:\s*(\w+)\s*(=|$)/.exec(text)?.[1])).join(', ')}): ${usual(match[2])}`;
}
