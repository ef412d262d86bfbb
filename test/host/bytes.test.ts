import { expect, test } from 'vitest';
import { initialPages } from '../../contract/sections.js';
import { buildModel, describeModel, moduleType } from './fixture.js';

const wasm = await buildModel({
  description: describeModel([moduleType('Top', 8)]),
  turns: {},
  extra: "export { copyBytes, fillBytes } from './kernel-as/index';",
});
const memory = new WebAssembly.Memory({ initial: initialPages(4096), maximum: 65536, shared: true });
const { instance } = await WebAssembly.instantiate(wasm, {
  env: { memory },
  host: new Proxy({}, { get: () => () => 0 }),
});
const bytes = new Uint8Array(memory.buffer, 0, 512);
const pattern = () => Uint8Array.from(bytes, (_, index) => index % 251);

test('copyBytes and fillBytes are exact at every length and overlap', () => {
  for (let count = 0; count < 200; count++) {
    for (const distance of [-30, -8, -7, -1, 0, 1, 3, 8, 9, 250]) {
      bytes.set(pattern());
      instance.exports.copyBytes(33 + distance, 33, count);
      expect(bytes.join()).toBe(
        pattern()
          .copyWithin(33 + distance, 33, 33 + count)
          .join(),
      );
    }
    bytes.set(pattern());
    instance.exports.fillBytes(5, -2, count);
    expect(bytes.join()).toBe(
      pattern()
        .fill(254, 5, 5 + count)
        .join(),
    );
  }
});
