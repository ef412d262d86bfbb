// Clock domains in generated models, and the same models written without them.
import { Random } from '../random.mjs';

const RATIOS = ['1/2', '1/2', '2/3', '2/5', '3/4', '6/7', '1/3', '4/6', '1/9', '1/1'].map((text) =>
  text.split('/').map(Number),
);

/** Gives a function that chooses each submodule's `[cycles, per]`. One clock changes the kernel of its whole batch. */
export function clockChooser(seed, batch, without) {
  const share = without.includes('clocks') ? 0 : new Random(batch + 0x10000).pick([0, 0, 0, 0.3, 0.7]);
  const random = new Random(seed + 0x20000);
  return () => (random.chance(share) ? random.pick(RATIOS) : undefined);
}

/** It counts its ticks one by one, as the manual defines them. */
export class Clock {
  /** The present cycle, or between two ticks the last. */
  cycle = -1;
  ticks = false;

  constructor(parent, [cycles, per] = [1, 1]) {
    Object.assign(this, { parent, cycles, per });
  }

  /** Begins a global cycle, after its parent has. */
  advance() {
    const { parent, cycles, per } = this;
    this.ticks = !parent || (parent.ticks && (parent.cycle * cycles) % per < cycles);
    if (this.ticks) this.cycle++;
  }
}

const DECLARED_CLOCK = / clock \d+\/\d+$/gm;

export const hasClocks = (sources) => sources['model.sitar'].search(DECLARED_CLOCK) >= 0;

/**
 * The sources of a model without clocks, whose own main gives each module its turns, at its own times. So its logs have
 * those times too. `modules` are the interpreter's, in serial order.
 */
export function withoutClocks(sources, modules, cycles) {
  const clocks = modules.map(({ clock }) => clock);
  const row = ({ path, clock }) =>
    `    {&${path.replace('TOP', 'top')}, ${clocks.indexOf(clock.parent)}, ${clock.cycles}, ${clock.per}},\n`;
  const main = `#include "Top.h"
struct Row { sitar::module* module; int parent; long cycles, per, cycle = -1; bool ticks = false; };
int main() {
  auto& top = *new sitar::Top;
  top.setInstanceId("TOP");
  top.setHierarchicalId("");
  Row rows[] = {\n${modules.map(row).join('')}  };
  unsigned long now = 0;
  for (; now < ${2 * cycles}; now++) {
    for (Row& row : rows) {
      if (now % 2 == 0) {
        row.ticks = row.parent < 0 || (rows[row.parent].ticks && rows[row.parent].cycle * row.cycles % row.per < row.cycles);
        row.cycle += row.ticks;
      }
      if (row.ticks) row.module->run(sitar::time(row.cycle, now % 2));
    }
    if (sitar::simulation_stopped()) break;
  }
  std::cout << "\\nSimulation stopped at time " << sitar::time(now) << "\\n";
}
`;
  return { ...sources, 'model.sitar': sources['model.sitar'].replace(DECLARED_CLOCK, ''), 'main.cpp': main };
}
