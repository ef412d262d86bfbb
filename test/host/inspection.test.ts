// The library's view of compiled models.
import { afterAll, expect, test } from 'vitest';
import { library } from '../run-model.js';

const { compile, load, parseLogLine } = library;

const SOURCE = `module Top
  submodule_array cell[2][3] : Cell<7>
  net wire : capacity 2 width 4
  cell[1][2].tx => wire
  include $#include <fstream>$
  behavior
    $std::string word, typed; std::ifstream("data/in.txt") >> word; std::cin >> typed;
     std::ofstream("./out.txt") << word << typed;$;
  end behavior
end module

module Cell
  parameter int N = 1
  outport tx : width 4
  procedure nap : Nap
  decl $const short sizes[2] = {1, N};$
  behavior
    [ wait(1, 0);
      wait until (false);
    || run nap; ];
  end behavior
end module

procedure Nap
  behavior
    $log << endl << "a: b";$;
    wait(2, 0);
  end behavior
end procedure`;

const { wasm, diagnostics } = await compile({ files: { 'cells.sitar': SOURCE } });
expect(diagnostics.map(({ name }) => name).sort()).toEqual(['unconnected-port', 'unread-net']);
const loaded = [];
async function start(options = {}) {
  loaded.push(await load(wasm, { files: {}, input: '', onOutput: () => {}, ...options }));
  return loaded.at(-1);
}
afterAll(() => Promise.all(loaded.map((simulation) => simulation.close())));

test('inspect describes one level', async () => {
  const simulation = await start();
  expect(simulation.inspect()).toMatchObject({
    type: 'Top',
    submodules: [{ name: 'cell', dimensions: [2, 3], type: 'Cell<7>', place: { file: 'cells.sitar', line: 2 } }],
    nets: [{ name: 'wire', dimensions: [], width: 4 }],
  });
  expect(simulation.inspect('TOP.cell[1][0]')).toMatchObject({
    procedures: [{ name: 'nap', type: 'Nap' }],
    outports: [{ name: 'tx', width: 4 }],
    members: [{ name: 'sizes', constant: true, type: { kind: 'array', length: 2, element: { scalar: 'i16' } } }],
  });
  expect(() => simulation.inspect('TOP.wire')).toThrow('is not a module');
  expect(() => simulation.inspect('TOP.sell')).toThrow("no module 'sell'");
});

test('a port leads to its net, and a net to its ends', async () => {
  const simulation = await start();
  const { name, writer, reader } = simulation.net('TOP.cell[1][2].tx');
  expect([name, writer, reader]).toEqual(['TOP.wire', 'TOP.cell[1][2]', undefined]);
  expect(() => simulation.net('TOP.cell[0][0].tx')).toThrow("isn't connected");
});

test('waits follows branches and procedures', async () => {
  const simulation = await start();
  const cell = 'TOP.cell[0][1]';
  const linesOf = (name) => simulation.waits(cell).flatMap(({ owner, line }) => (owner === name ? line : []));
  expect(simulation.waits(cell)).toEqual([]);
  simulation.step();
  expect([linesOf(cell), linesOf(`${cell}.nap`)]).toEqual([[18, 18, 20], [27]]);
  await simulation.run(3);
  expect([linesOf(cell), linesOf(`${cell}.nap`)]).toEqual([[18, 19], []]);
});

test('a log line names its module', async () => {
  let output = '';
  (await start({ onOutput: (text) => (output += text) })).step();
  const first = { time: { cycle: 0, phase: 0 }, module: 'TOP.cell[0][0].nap', text: 'a: b' };
  expect(output.split('\n').slice(0, 2).map(parseLogLine)).toEqual([undefined, first]);
  expect(parseLogLine('(12,1)TOP       : x')).toEqual({ time: { cycle: 12, phase: 1 }, module: 'TOP', text: ' x' });
});

test('files can be in memory', async () => {
  const files = { 'data/in.txt': 'from a file' };
  (await start({ files, input: 'typed' })).step();
  expect(Buffer.from(files['out.txt']).toString()).toBe('fromtyped');
});
