// Models for the tests of studies.
import { compile, formatDiagnostic, load } from '../host/built.js';

export async function build(source, options = {}) {
  const { wasm, diagnostics } = await compile({ files: { 'model.sitar': source }, ...options });
  if (!wasm) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
  return wasm;
}

/** Loads a model, gives it to `use`, and closes it. Returns what `use` does, and the output. */
export async function withModel(wasm, options, use) {
  let output = '';
  const simulation = await load(wasm, { exactWorkers: true, onOutput: (text) => (output += text), ...options });
  try {
    const result = await use(simulation);
    return { result, output };
  } finally {
    await simulation.close();
  }
}

/** Writers that are refused twice a cycle for long enough to sleep, and readers that sleep between tokens. */
export const LANES = `
module Top
    submodule_array source[3] : Source
    submodule_array sink[3] : Sink
    net_array line[3] : capacity 3 width 4
    for i in 0 to 2
        source[i].out => line[i]
        sink[i].inp <= line[i]
    end for
    init $ for (int i = 0; i < 3; i++) sink[i].gap = 1 + 40 * i; $
end module

module Source
    outport out : width 4
    decl $ token<4> item; int sent = 0; bool ok; $
    behavior
        do
            wait until (this_phase == 1);
            $ sitar::pack(item, sent); ok = out.push(item) || out.push(item); if (ok) sent++; $;
            wait;
        while (1) end do;
    end behavior
end module

module Sink
    inport inp : width 4
    decl $
        token<4> item; int gap; int last = -1; double scale = 1; bool loud = true; unsigned char small = 0;
        int hits[2] = {}; std::string label = "=1+1, \\"\\044end\\" y";
        sitar::counter taken; sitar::average values; sitar::histogram<4> spread{0, 8};
        sitar::rng random; double drawn = 0;
    $
    behavior
        do
            wait(gap, 0);
            $ if (inp.pull(item)) {
                sitar::unpack(item, last);
                taken++; values.add(last); spread.add(last); drawn = random.uniform();
                log << endl << "took " << last;
            } $;
        while (1) end do;
    end behavior
end module`;

/** The same lanes, cycle by cycle. */
export function lanesByHand(gap, from, to) {
  const net = { capacity: 3, pushed: 0, pulled: 0, refused: 0, mean_fill: 0, peak_fill: 0 };
  const samples = [];
  const fills = [];
  for (let cycle = 0, fill = 0, next = 0; cycle < to; cycle++) {
    const counts = cycle >= from ? net : { ...net };
    counts.peak_fill = Math.max(counts.peak_fill, fill);
    if (cycle > 0 && cycle % gap === 0 && fill > 0) {
      fill--;
      counts.pulled++;
      if (cycle >= from) samples.push(next);
      next++;
    }
    fills.push(fill);
    if (fill === 3) counts.refused += 2;
    else [fill, counts.pushed] = [fill + 1, counts.pushed + 1];
    fills.push(fill);
    counts.mean_fill += fill;
    counts.peak_fill = Math.max(counts.peak_fill, fill);
  }
  net.mean_fill /= to - from;
  return { net, samples, fills };
}
