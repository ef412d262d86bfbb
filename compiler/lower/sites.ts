// Numbers the places in the user's source that a run can report, as when it fails. Such a number is called a site.
import { getOrCreate } from '../../common/get-or-create.js';
import type { Site } from '../../contract/description.js';
import type { Location } from '../source/source-file.js';

export class Sites {
  readonly files: string[] = [];
  readonly list: Site[] = [[0, 0, 0]];
  /** Where each site is. There is none at 0. */
  readonly places: Location[] = [];
  private readonly numbers = new Map<string, number>();

  /** 0 for a place in the library. */
  of({ file, offset }: Location): number {
    if (file.isLibrary) return 0;
    const key = `${offset}:${file.path}`;
    return getOrCreate(this.numbers, key, () => {
      const { path, line, column } = file.presumed(offset);
      if (!this.files.includes(path)) this.files.push(path);
      this.places[this.list.length] = { file, offset };
      return this.list.push([this.files.indexOf(path), line, column]) - 1;
    });
  }
}
