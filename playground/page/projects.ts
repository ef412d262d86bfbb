// The models in the page's menu, and the user's edits to them.
import { unlessItFails } from '../../common/errors.js';
import { SITAR_FILE } from '../../common/file-kinds.js';
import type { Files } from '../protocol.js';

export interface Project {
  name: string;
  /** The files as they were served, without edits. */
  files: Files;
}

/** The user's files, if there are any, and then the examples. */
export async function fetchProjects(): Promise<Project[]> {
  const [own, examples] = await Promise.all([fetchJson<Files>('files.json'), fetchJson<Project[]>('examples.json')]);
  const name = Object.keys(own).find((file) => SITAR_FILE.test(file));
  return name === undefined ? examples : [{ name, files: own }, ...examples];
}

async function fetchJson<Result>(url: string): Promise<Result> {
  const response = await fetch(url, { cache: 'no-cache' });
  if (!response.ok) throw new Error(`can't load ${url}: ${response.status} ${(await response.text()).slice(0, 200)}`);
  return (await response.json()) as Result;
}

/** Keeps edits in the browser, under a hash of the served files, so that old edits don't hide a change on disk. */
export class Drafts {
  private readonly unsaved = new Map<string, Files>();

  read(project: Project): Files {
    const saved = unlessItFails(() => JSON.parse(localStorage.getItem(keyOf(project)) ?? 'null') as Files | null);
    return this.unsaved.get(project.name) ?? saved ?? project.files;
  }

  /** Returns whether the files differ from the project's. */
  write(project: Project, files: Files): boolean {
    const isEdited = JSON.stringify(files) !== JSON.stringify(project.files);
    this.unsaved.set(project.name, files);
    try {
      if (isEdited) localStorage.setItem(keyOf(project), JSON.stringify(files));
      else localStorage.removeItem(keyOf(project));
    } catch {
      // Storage is full or forbidden, so the edits last as long as the page.
    }
    return isEdited;
  }
}

function keyOf({ name, files }: Project): string {
  let hash = 0;
  for (const character of JSON.stringify(files)) hash = (Math.imul(hash, 31) + character.charCodeAt(0)) | 0;
  return `sitar:${name}:${hash}`;
}
