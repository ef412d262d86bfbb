import { CompileError } from '../../source/compile-error.js';
import { didYouMean } from '../../source/nearest-name.js';
import { type Location, SourceFile } from '../../source/source-file.js';
import { lex } from './lexer.js';
import type { Token } from './token.js';

export interface HeaderOptions {
  /** Our own headers' texts, by the name that includes them. */
  libraryHeaders: Readonly<Record<string, string>>;
  /** Called at most once for a path. */
  readSource(path: string): SourceFile | undefined;
  includeDirs: readonly string[];
  /** The header that stands for a module, as the named unit sees it. */
  generatedHeader(fileName: string, unit: string): Token[] | undefined;
}

export interface HeaderName {
  name: string;
  angled: boolean;
  at: Location;
}

export interface Header {
  origin: 'library' | 'user' | 'generated';
  /** Equal for two includes of one header. */
  key: string;
  tokens(): readonly Token[];
}

const NO_THREADS = "a model's modules are run in parallel for it, and it can't start threads of its own";
const NO_SYSTEM = 'a model runs as WebAssembly, with files and standard streams but no operating system calls';
const UNSUPPORTED: [names: RegExp, reason: string][] = [
  [/^(thread|condition_variable|future|(pthread|threads|semaphore|mpi)\.h)$/, NO_THREADS],
  [/^(filesystem|(fcntl|dirent|dlfcn|termios|netdb|poll|windows|conio)\.h)$/, NO_SYSTEM],
  [/^(sys|arpa|netinet|linux)\//, NO_SYSTEM],
  [/^(csetjmp|setjmp\.h)$/, 'return a status instead of jumping'],
  [/^(cwchar|cwctype|cuchar|codecvt|(wchar|wctype)\.h)$/, 'text is plain bytes in the "C" locale'],
  [/intrin\.h$/, 'write the operation in plain C++'],
  [/^(regex|execution|memory_resource)$/, 'do without it'],
];

/** Finds headers as g++ does, and lexes each once. */
export class HeaderFinder {
  private readonly userHeaders = new Map<string, Header | undefined>();
  private readonly libraryHeaders = new Map<string, Header>();

  constructor(private readonly options: HeaderOptions) {}

  find({ name, angled, at }: HeaderName, unit: string): Header | undefined {
    // The kernel's headers can't be replaced: their layouts are part of the wasm contract.
    const isKernel = /^(sitar_|__)/.test(name) && Object.hasOwn(this.options.libraryHeaders, name);
    if (at.file.isLibrary || isKernel) return this.library(name);
    if (isAbsolute(name)) return this.user(name);
    const beside = (): Header | undefined => (angled ? undefined : this.user(directoryOf(at.file.path) + name));
    const generated = (): Header | undefined => this.generated(name, unit);
    const inModel = !/\.(h|hh|hpp|hxx|c|cc|cpp|cxx)$/i.test(at.file.path);
    let header = inModel ? (generated() ?? beside()) : (beside() ?? generated());
    for (const directory of this.options.includeDirs) header ??= this.user(`${directory || '.'}/${name}`);
    return header ?? this.library(name);
  }

  missing({ name, angled, at }: HeaderName): CompileError {
    const reason = UNSUPPORTED.find(([names]) => names.test(name))?.[1];
    if (reason) return new CompileError(`<${name}> isn't supported: ${reason}`, at);
    const suggestion = angled ? didYouMean(name, Object.keys(this.options.libraryHeaders)) : '';
    const places = [...(angled ? [] : ['beside this file']), 'in the -I directories', 'in the built-in library'];
    return new CompileError(`can't find the header '${name}'${suggestion}`, at, [
      { message: `looked ${places.join(', then ')}; add its directory with -I` },
    ]);
  }

  private generated(name: string, unit: string): Header | undefined {
    const tokens = this.options.generatedHeader(name, unit);
    return tokens && { origin: 'generated', key: `generated:${name}`, tokens: () => tokens };
  }

  private user(writtenPath: string): Header | undefined {
    const path = normalizePath(writtenPath);
    if (!this.userHeaders.has(path)) {
      const file = this.options.readSource(path);
      this.userHeaders.set(path, file && headerOf('user', file));
    }
    return this.userHeaders.get(path);
  }

  private library(name: string): Header | undefined {
    const texts = this.options.libraryHeaders;
    if (Object.hasOwn(texts, name) && !this.libraryHeaders.has(name)) {
      this.libraryHeaders.set(name, headerOf('library', new SourceFile(name, texts[name], true)));
    }
    return this.libraryHeaders.get(name);
  }
}

function headerOf(origin: Header['origin'], file: SourceFile): Header {
  let tokens: Token[] | undefined;
  return { origin, key: `${origin}:${file.path}`, tokens: () => (tokens ??= lex(file)) };
}

export function isAbsolute(path: string): boolean {
  return /^([A-Za-z]:)?[/\\]/.test(path);
}

/** With its last slash. */
export function directoryOf(path: string): string {
  return path.replace(/[^/\\]*$/, '');
}

export function normalizePath(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[/\\]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return (/^[/\\]/.test(path) ? '/' : '') + parts.join('/');
}
