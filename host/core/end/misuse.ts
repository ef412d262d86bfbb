// Words what `--checked` has found: the kernel's text, and where the heap block concerned was allocated and freed.
import { HEAP_EVENT, MISUSE } from '../../../contract/checked.js';
import type { Description } from '../../../contract/description.js';
import { placeOf, timeAfter } from '../api/errors.js';
import type { Design } from '../design/design.js';
import type { Memory } from '../design/memory.js';

export function describeMisuse(
  memory: Memory,
  misuse: number,
  description: Description,
  design: Design | undefined,
): string {
  const event = (what: string, field: number): string => {
    const at = memory.u32(misuse + field);
    if (at === 0) return '';
    const place = placeOf(description, memory.u32(at + HEAP_EVENT.site));
    // Of the modules at one address, only the innermost can have a behavior.
    const module = design?.tree.addresses.lastIndexOf(memory.u32(at + HEAP_EVENT.module)) ?? -1;
    const { cycle, phase } = timeAfter(
      memory.u32(at + HEAP_EVENT.phases) + 2 ** 32 * memory.u32(at + HEAP_EVENT.phases + 4),
    );
    const where = place ? ` at ${place.file}:${place.line}` : '';
    const who = design && module >= 0 ? ` in ${design.tree.name(module)}` : '';
    return `${what}${where}${who} at time (${cycle},${phase})`;
  };
  const text = memory.cString(memory.u32(misuse + MISUSE.text));
  return text + event('; it was allocated', MISUSE.allocated) + event(', and freed', MISUSE.freed);
}
