// Runs that something outside the modules drives: the model's own main, or an embedding host. Either now and then changes
// a member between two phases, which a sleeping module mustn't miss.
import { MEMBERS } from './code.mjs';

/** Each sets a member before a phase. They are in the order of time. */
export function planChanges(modules, cycles, random) {
  const change = () => ({
    time: random.below(2 * cycles),
    module: random.pick(modules),
    member: random.pick(MEMBERS),
    value: random.below(50),
  });
  return random.several(2, 8, change).sort((a, b) => a.time - b.time);
}

/** It prints what a run without it would. */
export function printMain(changes, cycles) {
  const store = ({ time, module, member, value }) =>
    `    if (now == ${time}) ${module.replace('TOP', 'top')}.${member} = ${value};\n`;
  return `#include "Top.h"
int main() {
  auto& top = *new sitar::Top;
  top.setInstanceId("TOP");
  top.setHierarchicalId("");
  unsigned long now = 0;
  for (; now < ${2 * cycles}; now++) {
${changes.map(store).join('')}    top.runHierarchical(now);
    if (sitar::simulation_stopped()) break;
  }
  std::cout << "\\nSimulation stopped at time " << sitar::time(now) << "\\n";
}
`;
}

export async function runEmbedded(wasm, { changes, slices: [cycles], members }) {
  let output = '';
  const bytes = (address, count) => Buffer.from(model.memory.buffer, address, count);
  const write = (_, address, count) => (output += bytes(address, count).toString('latin1'));
  // The only question that these models ask is whether any setting is given.
  const model = (await WebAssembly.instantiate(wasm, { host: { write, ask: () => 0 } })).instance.exports;
  function find(name) {
    const address = model.scratch(name.length + 1);
    bytes(address, name.length + 1).write(`${name}\0`);
    return model.findMember(address);
  }
  const RUNNING = model.start(0);
  for (const { time, module, member, value } of changes)
    if (model.run(BigInt(time) - model.time()) === RUNNING)
      model.setInteger(find(`${module}.${member}`), BigInt(value));
  model.run(BigInt(2 * cycles) - model.time());
  const values = members.map((name) => Number(model.getInteger(find(name))));
  model.finish(1);
  return { output, values };
}
