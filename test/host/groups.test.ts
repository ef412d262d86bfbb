import { expect, test } from 'vitest';
import { InstanceTree } from '../../host/core/design/instance-tree.js';
import { serialOrder } from '../../host/core/design/serial-order.js';
import { stretches } from '../../host/core/place/partition/stretches.js';
import { NO_REACH, component, moduleType } from './fixture.js';

const TOP = 0x20040;

test('serial order sorts children by name as strings', () => {
  const shapes = { n: [112], n_: [], N: [11, 12], n2: [], m: [1], none: [0] };
  const components = Object.entries(shapes).map(([name, dimensions], index) =>
    component('submodule', name, 8 + 2048 * index, 8, { dimensions, type: 1 }),
  );
  const reach = NO_REACH;
  const tree = new InstanceTree(
    [moduleType('Top', 16384, { components, reach }), moduleType('Leaf', 8, { reach })],
    TOP,
  );
  const declared = Array.from({ length: tree.count }, (_, module) => tree.name(module));
  expect(declared).toContain('TOP.N[10][11]');
  expect(Array.from(serialOrder(tree), (module) => tree.name(module))).toEqual(declared.toSorted());
});

test.each([
  [[1, 1, 1, 1, 1, 1], 3, [0, 0, 1, 1, 2, 2]],
  [[6, 1, 1, 1, 1], 2, [0, 1, 1, 1, 1]],
  [[1, 1, 50], 3, [0, 1, 2]],
  [[50, 1, 1, 1], 3, [0, 1, 2, 2]],
])('groups of sizes %j on %i workers', (sizes, workers, expected) => {
  expect([...stretches(Uint32Array.from(sizes), workers)]).toEqual(expected);
});
