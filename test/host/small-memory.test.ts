// A phone's browser refuses to reserve a large shared memory.
import { afterEach, expect, test, vi } from 'vitest';
import { load } from './built.js';
import { ACTS, buildCrowd } from './crowd.js';

const wasm = await buildCrowd({ act: ACTS.indexOf('exhaust'), actTime: 5 });

function refuseMoreThan(pages: number) {
  const { Memory } = WebAssembly;
  vi.spyOn(WebAssembly, 'Memory').mockImplementation(function (limits) {
    if (limits.maximum > pages) throw new RangeError('Out of memory');
    return new Memory(limits);
  });
}

afterEach(() => vi.restoreAllMocks());

test('a model runs in the memory that it can get, and says how much that is when it runs out', async () => {
  refuseMoreThan(5000);
  const simulation = await load(wasm);
  await simulation.run(2);
  await expect(simulation.run(2)).rejects.toThrow('out of memory: the model can use only 256 MB on this device');
  await simulation.close();
});

test('a model that can get too little is refused', async () => {
  refuseMoreThan(100);
  await expect(load(wasm)).rejects.toThrow("the model's memory can't be reserved: Out of memory");
});
