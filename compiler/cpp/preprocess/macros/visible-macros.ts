// Which of the library's macros a C++ unit sees. The library is read once for all units, but POSIX's headers define
// everyday words, such as ECHO and MAX, and those must reach only the units that include them.
import { withIncluded, type Texts } from '../c-headers.js';
import type { Macro, MacroSource } from './macro.js';

const isPosixHeader = (name: string): boolean => name.endsWith('.h') && !/^(__|sitar_)/.test(name);

export class VisibleMacros implements MacroSource {
  private readonly included = new Set<string>();
  /** Headers whose own includes are followed only when a POSIX macro is asked for. Every unit includes the first. */
  private readonly unexplored = ['sitar_module.h'];

  constructor(
    private readonly texts: Texts,
    private readonly library: MacroSource,
  ) {}

  include(header: string): void {
    this.unexplored.push(header);
  }

  get(name: string): Macro | undefined {
    const macro = this.library.get(name);
    if (!macro || !isPosixHeader(macro.at.file.path)) return macro;
    for (const header of this.unexplored.splice(0)) withIncluded(header, this.texts, this.included);
    return this.included.has(macro.at.file.path) ? macro : undefined;
  }
}
