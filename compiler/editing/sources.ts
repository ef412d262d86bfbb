// A project's files as they are at one moment. Each is read once, and sketched at most once.
import { SITAR_FILE } from '../../common/file-kinds.js';
import { getOrCreate } from '../../common/get-or-create.js';
import { searchFor } from '../model/sources.js';
import type { CompileOptions } from '../options.js';
import { findFile, type ImportSearch } from '../sitar/parse/imports.js';
import type { SourceFile } from '../source/source-file.js';
import { type DefinitionSketch, type FileSketch, sketchFile } from './sketch.js';

/** A model as an editor has it. */
export interface Project extends Pick<CompileOptions, 'includeDirs' | 'defines' | 'silence'> {
  /** What would be given to `sitar check`. */
  files: string[];
  readFile: NonNullable<CompileOptions['readFile']>;
}

export class Sources {
  private readonly files = new Map<string, SourceFile | undefined>();
  private readonly sketches = new Map<SourceFile, FileSketch>();
  private readonly unedited: ImportSearch;
  /** Finds imports and headers as the compiler does. */
  readonly search: ImportSearch;

  constructor(readonly project: Project) {
    this.unedited = searchFor({ ...project, files: {} }, []);
    this.search = { ...this.unedited, readSource: (path) => this.read(path) };
  }

  read(path: string): SourceFile | undefined {
    if (!this.files.has(path)) this.files.set(path, this.unedited.readSource(path));
    return this.files.get(path);
  }

  /** Later readers get this file in place of the one of its path. */
  substitute(file: SourceFile): void {
    this.files.set(file.path, file);
  }

  get filesRead(): SourceFile[] {
    return [...this.files.values()].filter((file) => file !== undefined);
  }

  sitarFiles(paths = this.project.files): SourceFile[] {
    return paths.filter((path) => SITAR_FILE.test(path)).flatMap((path) => this.read(path) ?? []);
  }

  sketch(file: SourceFile): FileSketch {
    return getOrCreate(this.sketches, file, () => sketchFile(file));
  }

  find(name: string, from: SourceFile): SourceFile | undefined {
    return findFile(name, from, this.search);
  }

  /** The sketches of the Sitar files that are given, and of all that they import. */
  allSketches(paths = this.project.files): FileSketch[] {
    const files = new Set(this.sitarFiles(paths));
    for (const file of files) {
      for (const { text } of this.sketch(file).imports) {
        const imported = /\.sitar"$/i.test(text) ? this.find(text.slice(1, -1), file) : undefined;
        if (imported) files.add(imported);
      }
    }
    return [...files].map((file) => this.sketch(file));
  }

  /** If two definitions have the same name, the first counts. */
  definitions(paths = this.project.files): Map<string, DefinitionSketch> {
    const all = this.allSketches(paths).flatMap(({ definitions }) => definitions);
    return new Map(all.reverse().map((definition) => [definition.name.text, definition]));
  }
}
