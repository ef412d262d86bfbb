// Reads a module's clock from memory, and converts between the global time and that clock's own. All times are in phases.
// kernel-as/clocks/ratios.ts does the same for the kernel.
import { CLOCK, MODULE_CLOCK } from '../../../../contract/clocks.js';
import type { Design } from '../design.js';

interface Ratio {
  cycles: bigint;
  per: bigint;
}

export class ModuleClock {
  /** Outermost first. Top's clock has none. */
  private readonly ratios: Ratio[] = [];

  /** `module` is the address of a module or a procedure. */
  constructor({ description, memory }: Pick<Design, 'description' | 'memory'>, module: number) {
    const own = description.hasClocks ? memory.u32(module + MODULE_CLOCK) : 0;
    for (let clock = own; clock; clock = memory.u32(clock + CLOCK.parent)) {
      const [cycles, per] = [CLOCK.cycles, CLOCK.per].map((offset) => BigInt(memory.u32(clock + offset)));
      this.ratios.unshift({ cycles, per });
    }
  }

  /** How many of its own phases it has run before this global one. If it ticks then, that is its own time. */
  ownPhasesBefore(time: number): number {
    return this.ratios.reduce((inParent, { cycles, per }) => {
      if (inParent === 0) return 0;
      const scaled = BigInt(Math.floor((inParent - 1) / 2)) * cycles;
      const isMidCycle = inParent % 2 === 1 && scaled % per < cycles;
      return 2 * Number(scaled / per) + (isMidCycle ? 1 : 2);
    }, time);
  }

  /** The global phase in which it runs this phase of its own. */
  globalTimeOf(time: number): number {
    return this.ratios.reduceRight(
      (own, { cycles, per }) => 2 * Number((BigInt(Math.floor(own / 2)) * per + cycles - 1n) / cycles) + (own % 2),
      time,
    );
  }
}
