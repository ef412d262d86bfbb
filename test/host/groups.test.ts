import { describe, expect, test } from 'vitest';
import { InstanceTree } from '../../host/core/instance-tree.js';
import { Memory } from '../../host/core/memory.js';
import { partition } from '../../host/core/partition.js';
import { serialOrder } from '../../host/core/serial-order.js';
import { findGroups } from '../../host/core/sharing/groups.js';
import { Wiring } from '../../host/core/wiring.js';
import { NO_REACH, component, moduleType } from './fixture.js';

const GLOBALS = 65536;
const HEAP = { start: 0x20000, end: 0x30000 };
const TOP = HEAP.start + 64;
const CELL = { in: 8, out: 12, pointer: 16, data: 24, size: 32 };
const NAMES = ['a', 'b', 'c', 'store', 'row[0]', 'row[1]'];

/** Top holds cells, all of which but `store` have a behavior, and the nets `link[2]`. */
function design({ reaches = {}, resources = [] } = {}) {
  const cell = (name) =>
    moduleType(name, CELL.size, {
      components: [component('inport', 'in', CELL.in, 4), component('outport', 'out', CELL.out, 4)],
      pointerRanges: [[CELL.pointer, 8]],
      reach: name === 'store' ? undefined : { ...NO_REACH, ...reaches[name] },
    });
  const names = ['a', 'b', 'c', 'store', 'row'];
  const components = names.map((name, index) =>
    component('submodule', name, CELL.size * (index + 1), CELL.size, {
      type: index + 1,
      dimensions: name === 'row' ? [2] : [],
    }),
  );
  components.push(component('net', 'link', 256, 64, { dimensions: [2] }));
  const top = moduleType('Top', 384, { components, reach: reaches.top && { ...NO_REACH, ...reaches.top } });
  const tree = new InstanceTree([top, ...names.map(cell)], TOP);
  const memory = new Memory(new WebAssembly.Memory({ initial: 3 }));
  const at = (name, field) => TOP + CELL.size * (NAMES.indexOf(name) + 1) + (field ? CELL[field] : 0);
  let nextBlock = TOP + 1024;
  return {
    at,
    link: (index) => TOP + 256 + 64 * index,
    write: (address, value) => memory.setU32(address, value),
    set: (name, field, value) => memory.setU32(at(name, field), value),
    allocate(state = 0xb10c0001) {
      nextBlock += 64;
      memory.setU32(nextBlock - 8, 24);
      memory.setU32(nextBlock - 4, state);
      return nextBlock;
    },
    /** The groups of two or more, and why. */
    groups() {
      const order = serialOrder(tree);
      const groups = findGroups({ tree, order, wiring: new Wiring(tree, memory), resources, memory, heap: HEAP });
      const members = Array.from(groups.sizes, () => []);
      order.forEach((module, rank) => members[groups.ofRank[rank]].push(tree.name(module).replace('TOP.', '')));
      const bound = members.filter((names) => names.length > 1).map((names) => names.join(' '));
      return { bound, members, cause: groups.causeOf(members.findIndex((names) => names.length > 1)) };
    },
  };
}

const resource = (index, fields) => ({
  name: `'g${index}'`,
  address: GLOBALS + 8 * index,
  size: 8,
  ...{ written: false, constant: false, holdsPointers: false, onHost: false },
  ...fields,
});
const uses = (index) => ({ resources: [{ resource: index, site: 5 }] });

describe('resources', () => {
  test('a written one binds its users, and one that is only read does not', () => {
    const resources = [resource(0, { written: true }), resource(1)];
    const { bound, cause } = design({ resources, reaches: { a: uses(0), c: uses(0), row: uses(1) } }).groups();
    expect(bound).toEqual(['a c']);
    expect([cause.site, cause.explain()]).toEqual([5, "they use 'g0', which changes during the run"]);
  });

  test("the host's users are the first group", () => {
    const resources = [resource(0, { onHost: true }), resource(1, { onHost: true })];
    expect(design({ resources, reaches: { b: uses(0), c: uses(1) } }).groups().members[0]).toEqual(['b', 'c']);
  });

  test('what proves nothing binds all', () => {
    const reaches = { b: { everything: { reason: 'makes a pointer from an integer', site: 2 } } };
    expect(design({ reaches }).groups().bound).toEqual(['a b c row[0] row[1]']);
  });
});

describe('nets and components', () => {
  function chain(options) {
    const model = design(options);
    model.set('a', 'out', model.link(0));
    model.set('b', 'in', model.link(0));
    model.set('b', 'out', model.link(1));
    model.set('c', 'in', model.link(1));
    return model;
  }

  test('a net with one module at each end is cut', () => expect(chain().groups().bound).toEqual([]));

  test('two modules on one end are bound, but not to the other end', () => {
    const model = chain();
    model.set('row[1]', 'out', model.link(0));
    expect(model.groups().bound).toEqual(['a row[1]']);
  });

  test.each([
    ['one unproved port', { b: { unprovedPorts: [{ component: 1, site: 1 }] } }, 'b c'],
    ['any unproved port', { b: { unprovedPorts: [{ site: 1 }] } }, 'a b c'],
    ['a named array of submodules', { top: { components: [{ component: 4, site: 1 }] } }, 'TOP row[0] row[1]'],
    ['a named net', { top: { components: [{ component: 5, site: 1 }] } }, 'TOP a b c'],
    [
      "a named submodule's port",
      { top: { components: [{ component: 0, site: 1 }], unprovedPorts: [{ site: 1 }] } },
      'TOP a b',
    ],
  ])('%s', (_, reaches, group) => expect(chain({ reaches }).groups().bound).toEqual([group]));

  test("a net in a module's own data binds its ends to that module", () => {
    const model = design();
    model.set('a', 'out', model.at('c', 'data'));
    model.set('b', 'in', model.at('c', 'data'));
    expect(model.groups().bound).toEqual(['a b c']);
  });

  test('a pointer to a net binds the ends of all nets of its array', () => {
    const model = chain();
    model.set('row[0]', 'pointer', model.link(0));
    expect(model.groups().bound).toEqual(['a b c row[0]']);
  });
});

describe('pointers', () => {
  test("to a module's own memory, its own blocks, or unknown static data bind nothing", () => {
    const model = design();
    model.set('a', 'pointer', model.allocate());
    model.set('b', 'pointer', GLOBALS);
    model.set('c', 'pointer', GLOBALS);
    model.set('row[0]', 'pointer', model.at('row[0]'));
    model.set('store', 'pointer', model.at('a', 'data'));
    expect(model.groups().bound).toEqual([]);
  });

  test('to a member bind its module, and to a start bind the array', () => {
    const model = design();
    model.set('a', 'pointer', model.at('row[1]', 'data'));
    expect(model.groups().bound).toEqual(['a row[1]']);
    expect(model.groups().cause.explain()).toBe('TOP.a has a pointer to TOP.row[1]');
    model.set('a', 'pointer', model.at('row[1]'));
    expect(model.groups().bound).toEqual(['a row[0] row[1]']);
  });

  test('are followed through blocks and modules without a behavior', () => {
    const model = design();
    const [first, second] = [model.allocate(), model.allocate()];
    model.set('a', 'pointer', model.at('store', 'data'));
    model.set('store', 'pointer', first);
    model.write(first + 8, second + 24);
    model.set('c', 'pointer', second);
    expect(model.groups().bound).toEqual(['a c']);
  });

  test('to a freed block bind nothing', () => {
    const model = design();
    const freed = model.allocate(0xdead0000);
    for (const name of ['a', 'b']) model.set(name, 'pointer', freed);
    expect(model.groups().bound).toEqual([]);
  });

  test.each([
    [false, ['a b']],
    [true, []],
  ])('to a resource bind its users unless it is constant (%s)', (constant, bound) => {
    const model = design({ resources: [resource(0, { constant })], reaches: { b: uses(0) } });
    model.set('a', 'pointer', GLOBALS + 4);
    expect(model.groups().bound).toEqual(bound);
  });

  test('in resources bind their users only if they lead to something that can change', () => {
    const table = { constant: true, holdsPointers: true };
    const model = design({ resources: [resource(0, table), resource(1, table)], reaches: { row: uses(0) } });
    model.write(GLOBALS, GLOBALS + 8);
    model.write(GLOBALS + 8, GLOBALS);
    expect(model.groups().bound).toEqual([]);
    model.write(GLOBALS + 8, model.at('c', 'data'));
    expect(model.groups().bound).toEqual(['c row[0] row[1]']);
  });
});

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
  expect([...partition(Uint32Array.from(sizes), workers)]).toEqual(expected);
});
