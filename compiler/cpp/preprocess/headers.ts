// Finds the header that an `#include` names, among the user's files, the generated headers and the library.
import { CompileError } from '../../source/compile-error.js';
import { didYouMean } from '../../../common/nearest-name.js';
import { directoryOf, isAbsolute, normalizePath, pathToRead } from '../../source/paths.js';
import { type Location, SourceFile } from '../../source/source-file.js';
import { lex } from './lexer.js';
import { needsGlibc, SYSTEM_FOLDERS } from './system-headers.js';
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
  file?: SourceFile;
  /** The first of the directories that an `#include_next` in it searches. */
  nextDirectory?: number;
  tokens(): readonly Token[];
}

const NO_THREADS = "a model's modules are run in parallel for it, and it can't start threads or ranks of its own";
const NO_SYSTEM = 'a model runs as WebAssembly, with files and standard streams but no operating system calls';
const UNSUPPORTED: [names: RegExp, reason: string][] = [
  [/^mpi\.h$/, NO_THREADS],
  [/^(windows|conio)\.h$/, NO_SYSTEM],
  [/^(sys|arpa|netinet|linux)\//, NO_SYSTEM],
  [/intrin\.h$/, "write the operation in plain C++, or define the library's macro that turns SIMD off"],
];

const QUOTED_INCLUDE = /^\s*#\s*include\s*"([^"\n]+)"/gm;

/** Finds headers as g++ does, and lexes each once. */
export class HeaderFinder {
  private readonly userHeaders = new Map<string, Header | undefined>();
  private readonly libraryHeaders = new Map<string, Header>();
  private readonly userFolders: readonly string[];

  constructor(private readonly options: HeaderOptions) {
    this.userFolders = options.includeDirs.filter((folder) => !SYSTEM_FOLDERS.includes(normalizePath(folder)));
  }

  /** With `after`, the search goes on from the directory in which that header was found. */
  find({ name, angled, at }: HeaderName, unit: string, after?: Header): Header | undefined {
    // The kernel's headers can't be replaced: their layouts are part of the wasm contract.
    const isKernel = /^(sitar_|__)/.test(name) && Object.hasOwn(this.options.libraryHeaders, name);
    if (at.file.isLibrary || isKernel) return this.library(name);
    if (isAbsolute(name)) return this.user(name);
    // The folder of a header such as /usr/include/zlib.h also has glibc's "stdio.h", which must not hide ours.
    const folder = directoryOf(at.file.path);
    const looksBeside = !angled && !SYSTEM_FOLDERS.includes(normalizePath(folder));
    const beside = (): Header | undefined => (looksBeside ? this.user(folder + name) : undefined);
    const generated = (): Header | undefined => this.generated(name, unit);
    const inModel = !/\.(h|hh|hpp|hxx|c|cc|cpp|cxx)$/i.test(at.file.path);
    const near = after ? undefined : inModel ? (generated() ?? beside()) : (beside() ?? generated());
    return near ?? this.inDirectories(name, after?.nextDirectory ?? 0);
  }

  /**
   * Whether a header is an earlier one under another path, as through a symbolic link. The compiler sees only contents,
   * so it is one if its text is the same, and none of the headers that it names beside itself is different.
   */
  isAliasOf(header: Header, earlier: Header, compared = new Set<Header>()): boolean {
    const [file, earlierFile] = [header.file, earlier.file];
    if (!file || file.text !== earlierFile?.text) return false;
    if (compared.has(header)) return true;
    compared.add(header);
    return [...file.text.matchAll(QUOTED_INCLUDE)].every(([, name]) => {
      const [own, other] = [file, earlierFile].map(({ path }) => this.user(directoryOf(path) + name));
      return !own || !other || this.isAliasOf(own, other, compared);
    });
  }

  /** Searches the -I directories, then the library, then the system's. */
  private inDirectories(name: string, first: number): Header | undefined {
    const folders = [...this.userFolders, ...SYSTEM_FOLDERS];
    for (let index = first; index < folders.length; index++) {
      const isSystem = index >= this.userFolders.length;
      if (isSystem && this.library(name)) break;
      const header = this.user(`${folders[index] || '.'}/${name}`);
      if (isSystem && header?.file && needsGlibc(header.file)) break;
      if (header) return { ...header, nextDirectory: index + 1 };
    }
    return this.library(name);
  }

  missing({ name, angled, at }: HeaderName): CompileError {
    const reason = UNSUPPORTED.find(([names]) => names.test(name))?.[1];
    if (reason) return new CompileError(`<${name}> isn't supported: ${reason}`, at);
    const suggestion = angled ? didYouMean(name, Object.keys(this.options.libraryHeaders)) : '';
    const places = [
      ...(angled ? [] : ['beside this file']),
      'in the -I directories',
      'in the built-in library',
      'in /usr/include',
    ];
    return new CompileError(`can't find the header '${name}'${suggestion}`, at, [
      { message: `looked ${places.join(', then ')}; add its directory with -I` },
    ]);
  }

  private generated(name: string, unit: string): Header | undefined {
    const tokens = this.options.generatedHeader(name, unit);
    return tokens && { origin: 'generated', key: `generated:${name}`, tokens: () => tokens };
  }

  private user(writtenPath: string): Header | undefined {
    return this.userAt(pathToRead(writtenPath, (path) => this.userAt(path)?.file));
  }

  private userAt(path: string): Header | undefined {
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
  return { origin, key: `${origin}:${file.path}`, file, tokens: () => (tokens ??= lex(file)) };
}
