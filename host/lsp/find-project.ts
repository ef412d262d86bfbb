// Decides which files make the model that an open file belongs to. docs/reference/editor-support.md gives the rules.
import fs from 'node:fs';
import path from 'node:path';
import { unlessItFails } from '../../common/errors.js';
import { SITAR_FILE } from '../../common/file-kinds.js';
import { namesUsedBy, Sources, type Finding, type Project } from '../../compiler/editing/index.js';
import { fileIdentity } from '../node/files/disk.js';
import { slashed, type Texts } from './buffers.js';
import { findSettings } from './settings.js';

export interface FoundProject {
  project: Project;
  isGuessed: boolean;
  /** The errors in the settings file. */
  mistakes: Finding[];
}

const MOST_NEIGHBOURS = 200;
const CPP_ENDINGS = ['.cpp', '.cc', '.cxx', '.c'];

export function findProject(texts: Texts, file: string): FoundProject {
  // The editor and the model may name one file differently: through a link, or with `c:` for `C:`.
  const open = new Map([...texts.keys()].map((name) => [fileIdentity(name), name]));
  const asOpened = (name: string): string => (texts.has(name) ? name : (open.get(fileIdentity(name)) ?? name));
  const readFile = (name: string): string | Uint8Array | undefined => texts.get(asOpened(name)) ?? readFromDisk(name);
  const { settings, mistakes } = findSettings(path.dirname(file), readFile);
  const listed = { ...settings, files: settings.files?.map(asOpened) ?? [], readFile };
  const sources = new Sources(listed);
  if (listed.files.includes(file) || holds(sources, listed.files, file))
    return { project: listed, isGuessed: false, mistakes };
  const files = guessSitarFiles(sources, file, texts);
  return { project: { ...listed, files: [...files, ...companions(sources, files)] }, isGuessed: true, mistakes };
}

function guessSitarFiles(sources: Sources, file: string, texts: Texts): string[] {
  let listing: string[] | undefined;
  const neighbours = (): string[] => (listing ??= sitarFilesBeside(file, texts));
  const defines = (name: string, type: string): boolean => {
    const source = sources.read(name);
    return (
      source !== undefined &&
      source.text.includes(type) &&
      sources.sketch(source).definitions.some((definition) => definition.name.text === type)
    );
  };

  /** Adds files of the same folder that define a missing module or procedure, unless they repeat a definition. */
  function completed(start: string, preferred: string[]): string[] {
    const files = [start];
    for (;;) {
      const defined = sources.definitions(files);
      const used = [...defined.values()].flatMap(namesUsedBy);
      const missing = [...new Set(used)].filter((type) => !defined.has(type));
      if (missing.length === 0) return files;
      const fits = (name: string): boolean =>
        missing.some((type) => defines(name, type)) && ![...defined.keys()].some((type) => defines(name, type));
      const next = [...preferred, ...neighbours()].find(fits);
      if (!next) return files;
      files.push(next);
    }
  }

  const own = completed(file, []);
  if (sources.definitions(own).has('Top')) return own;
  const models = neighbours()
    .filter((name) => defines(name, 'Top'))
    .map((top) => completed(top, [file]));
  return models.find((files) => holds(sources, files, file)) ?? own;
}

function holds(sources: Sources, files: string[], file: string): boolean {
  return sources.allSketches(files).some((sketch) => sketch.file.path === file);
}

/** For each header that a block includes, the C++ file of the same name. */
function companions(sources: Sources, files: string[]): string[] {
  const headers = sources
    .allSketches(files)
    .flatMap(({ file }) =>
      [...file.text.matchAll(/#\s*include\s*"([^"\n]+)"/g)].flatMap(([, name]) => sources.find(name, file)?.path ?? []),
    );
  return [...new Set(headers)].flatMap(
    (header) =>
      CPP_ENDINGS.map((ending) => header.replace(/\.\w+$/, '') + ending).find(
        (name) => name !== header && sources.read(name),
      ) ?? [],
  );
}

function sitarFilesBeside(file: string, texts: Texts): string[] {
  const folder = path.dirname(file);
  const saved = unlessItFails(() => fs.readdirSync(folder))?.map((name) => slashed(path.join(folder, name))) ?? [];
  const all = new Set(
    [...saved, ...texts.keys()].filter((name) => SITAR_FILE.test(name) && path.dirname(name) === folder),
  );
  return [...all].sort().slice(0, MOST_NEIGHBOURS);
}

/** Reads only regular files, because reading a pipe or a device might never end. */
function readFromDisk(name: string): Uint8Array | undefined {
  return unlessItFails(() =>
    fs.statSync(name, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(name) : undefined,
  );
}
