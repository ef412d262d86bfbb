// What `sitar translate` leaves for `sitar compile`: a file for each module or procedure, with its text and its origin.
// So several sources add up in one folder, and a later definition replaces an earlier one of the same name.
import fs from 'node:fs';
import path from 'node:path';
import { fileIdentity, realPathOf, onDisk } from '../../node/files/disk.js';
import { writeOutput } from '../io/output-files.js';
import { UsageError } from '../io/report.js';

export const TRANSLATED_FOLDER = 'Output';
const SUFFIX = '.sitar.json';

export interface TranslatedDefinition {
  name: string;
  /** The source's path. In the stored form it is relative to the folder. */
  file: string;
  line: number;
  column: number;
  text: string;
  /** Its file's imports, on one line. The first definition has them in its text. */
  imports?: string;
}

export function filesIn(folder: string): string[] {
  const names = onDisk(UsageError, 'read the folder', folder, () => fs.readdirSync(folder));
  return names.sort().map((name) => path.join(folder, name));
}

export function readDefinitions(folder: string): TranslatedDefinition[] {
  return filesIn(folder)
    .filter((name) => name.endsWith(SUFFIX))
    .map((name) => {
      try {
        const { file, line, column, text, imports } = JSON.parse(fs.readFileSync(name, 'utf8')) as TranslatedDefinition;
        // The path is from where the folder really is. If it has since become a link, the source is found from the link.
        const places = [realPathOf(folder), folder].map((each) => path.resolve(each, file));
        const source = path.relative('.', places.find((place) => fs.existsSync(place)) ?? places[0]);
        return { name: path.basename(name, SUFFIX), file: source, line, column, text: text.toString(), imports };
      } catch {
        throw new UsageError(`'${name}' is damaged; remove it, and run 'sitar translate' again`);
      }
    });
}

/** Replaces all that an earlier translation of `source` left. */
export function storeDefinitions(folder: string, source: string, definitions: TranslatedDefinition[]): void {
  for (const { name, file } of fs.existsSync(folder) ? readDefinitions(folder) : [])
    if (fileIdentity(file) === fileIdentity(source)) fs.rmSync(path.join(folder, name + SUFFIX));
  for (const { name, file, ...rest } of definitions)
    writeOutput(
      path.join(folder, name + SUFFIX),
      `${JSON.stringify({ file: path.relative(realPathOf(folder), file), ...rest })}\n`,
    );
}

/**
 * Rebuilds the source files, by path, with each definition at its old line and column so that diagnostics are right.
 * A definition that neither `roots` nor `otherCode` leads to is dropped, since it may be left over from another model.
 */
export function restoreSources(
  definitions: TranslatedDefinition[],
  roots: string[],
  otherCode: string[],
): Record<string, string> {
  const byName = new Map(definitions.toReversed().map((definition) => [definition.name, definition]));
  const namedIn = (text: string, pattern: RegExp): TranslatedDefinition[] =>
    (text.match(pattern) ?? []).flatMap((word) => byName.get(word) ?? []);
  const used = new Set([...namedIn(roots.join(' '), /\w+/g), ...namedIn(otherCode.join('\n'), /\w+(?=\.h\b)/g)]);
  for (const { text } of used) for (const definition of namedIn(text, /\w+/g)) used.add(definition);
  const sources: Record<string, string> = {};
  const ends = new Map<string, { line: number; column: number }>();
  const inOrder = [...used].sort((a, b) => a.line - b.line || a.column - b.column);
  for (const { file, line, column, text, imports = '' } of inOrder) {
    const end = ends.get(file) ?? { line: 1, column: 1 + imports.length };
    const breaks = Math.max(0, line - end.line);
    const gap = '\n'.repeat(breaks) + ' '.repeat(Math.max(0, column - (breaks > 0 ? 1 : end.column)));
    sources[file] = (sources[file] ?? imports) + gap + text;
    const lines = (' '.repeat(column - 1) + text).split('\n');
    ends.set(file, { line: line + lines.length - 1, column: lines.at(-1)!.length + 1 });
  }
  return sources;
}
