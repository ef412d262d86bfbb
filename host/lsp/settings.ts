// Reads sitar-editor.json, which tells the server what a command line tells `sitar check`.
import path from 'node:path';
import type { Finding, Project } from '../../compiler/editing/index.js';
import { slashed } from './buffers.js';

const SETTINGS_FILE = 'sitar-editor.json';

export type Settings = Partial<Omit<Project, 'readFile'>>;

const LISTS = ['files', 'includeDirs', 'silence'];

/** Reads the nearest settings file at or above `folder`, and makes its paths absolute. An invalid file sets nothing. */
export function findSettings(
  folder: string,
  readFile: Project['readFile'],
): { settings: Settings; mistakes: Finding[] } {
  const file = slashed(path.join(folder, SETTINGS_FILE));
  const content = readFile(file);
  if (content === undefined)
    return path.dirname(folder) === folder
      ? { settings: {}, mistakes: [] }
      : findSettings(path.dirname(folder), readFile);
  const mistake = (message: string): Finding => ({
    severity: 'error',
    message,
    file,
    line: 1,
    column: 1,
    excerpt: '',
    notes: [],
    stage: 'later',
  });
  try {
    const settings = checked(JSON.parse(typeof content === 'string' ? content : new TextDecoder().decode(content)));
    const [files, includeDirs] = [settings.files, settings.includeDirs].map((names) =>
      names?.map((name) => slashed(path.resolve(folder, name))),
    );
    const mistakes = (files ?? [])
      .filter((name) => readFile(name) === undefined)
      .map((name) => mistake(`can't read '${name}'`));
    return { settings: { ...settings, files, includeDirs }, mistakes };
  } catch (error) {
    return { settings: {}, mistakes: [mistake((error as Error).message)] };
  }
}

function checked(settings: unknown): Settings {
  const isObject = (value: unknown): value is object =>
    typeof value === 'object' && value !== null && !Array.isArray(value);
  const hasOnlyStrings = (value: object): boolean => Object.values(value).every((item) => typeof item === 'string');
  if (!isObject(settings)) throw new Error('the settings must be an object');
  for (const [key, value] of Object.entries(settings)) {
    if (key === 'defines') {
      if (!isObject(value) || !hasOnlyStrings(value)) throw new Error("'defines' must be an object of strings");
    } else if (!LISTS.includes(key)) {
      throw new Error(`unknown setting '${key}'; the settings are ${LISTS.join(', ')} and defines`);
    } else if (!Array.isArray(value) || !hasOnlyStrings(value)) {
      throw new Error(`'${key}' must be a list of strings`);
    }
  }
  return settings;
}
