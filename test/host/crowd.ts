// A model of independent modules, each of which does what its members say.
import { NO_REACH, buildModel, component, describeModel, moduleType } from './fixture.js';

export const NODES = 12;
/** `n[10]` sorts before `n[1]`. */
export const SERIAL_ORDER = [0, 10, 11, 1, 2, 3, 4, 5, 6, 7, 8, 9];

export const ACTS = ['none', 'stop', 'exit', 'divide', 'wild', 'recurse', 'exhaust', 'freeTwice', 'port', 'message'];
const MEMBERS = ['id', 'prints', 'peeks', 'act', 'actTime', 'turns', 'lagged', 'allocates', 'digest', 'top'];
const offset = (member) => 8 + 4 * MEMBERS.indexOf(member);
const get = (member) => `load<i32>(me, ${offset(member)})`;
const set = ([member, value]) => `store<i32>(me, ${value}, ${offset(member)});`;
const when = (act) => `if (act == ${ACTS.indexOf(act)})`;

const EXTRA = `
function recurse(depth: i32): i32 {
  const frame = kernel.enterFrame(160, 5);
  store<i32>(frame, depth);
  const result = recurse(depth + 1) + load<i32>(frame);
  kernel.leaveFrame(160);
  return result;
}
// Replaces a block, and digests the order of the addresses, and whether a block is as its owner left it.
function churn(me: i32, step: u32): void {
  const random = (step + ${get('id')} * 977) * 2654435761;
  const slot = me + 64 + ((random >> 8) % 16) * 4;
  const old = load<i32>(slot);
  if (old && load<i32>(old + kernel.blockSize(old) - 4) != me) kernel.fail(0, 9);
  kernel.free(old);
  const size = (random >> 12) % (8 << ((random >> 27) % 18));
  const block = kernel.allocateZeroed(size, 0);
  if (block % (size >= 256 ? 64 : 16) || <u32>kernel.blockSize(block) < size) kernel.fail(0, 10);
  if (size >= 8 && (load<i32>(block) || load<i32>(block + size - 4))) kernel.fail(0, 11);
  kernel.fillBytes(block, 0xee, kernel.blockSize(block));
  store<i32>(block + kernel.blockSize(block) - 4, me);
  store<i32>(slot, block);
  store<i32>(me, ${get('digest')} * 31 + <i32>(block < load<i32>(me, 64)), ${offset('digest')});
}`;

const TURN = `
const time = <i32>kernel.now();
const id = ${get('id')};
// The barrier keeps every module within one phase of every other.
const neighbour = ${get('top')} + 64 + ((id + 5) % ${NODES}) * 128;
if (<u32>(atomic.load<i32>(neighbour, ${offset('turns')}) - time) > 1) store<i32>(me, 1, ${offset('lagged')});
atomic.store<i32>(me, time + 1, ${offset('turns')});
for (let i = 0; i < ${get('allocates')}; i++) churn(me, time * 1000 + i);
for (let i = 0; i < ${get('prints')}; i++) {
  number(time * 1000 + id);
  if (i == 0) setBase(id % 3 ? 10 : 16);
  put(32);
}
if (${get('peeks')}) {
  kernel.awaitOutput();
  put(load<i32>(BASE) == 16 ? 72 : 68);
}
const act = time == ${get('actTime')} ? ${get('act')} : 0;
${when('stop')} kernel.stop();
${when('exit')} kernel.exit(7);
${when('divide')} kernel.failDivision(3);
${when('wild')} { kernel.setSite(4); store<i32>(-16, 1); }
${when('recurse')} number(recurse(0));
${when('exhaust')} { kernel.lockShared(); kernel.allocate(0xfffe0000, 6); }
${when('freeTwice')} { const block = kernel.allocate(8, 0); kernel.setSite(7); kernel.free(block); kernel.free(block); }
${when('port')} kernel.failUnconnected(me, 8);
${when('message')} { const message = kernel.enterFrame(16, 0); store<i32>(message, 0x776f); kernel.fail(message, 2); }`;

/** `initial` has AssemblyScript expressions in `id` for members. */
export function buildCrowd(initial = {}) {
  const members = MEMBERS.map((name) => ({ name, offset: offset(name), type: 0 }));
  const types = [
    moduleType('Top', 64 + 128 * NODES, {
      components: [component('submodule', 'n', 64, 128, { dimensions: [NODES], type: 1 })],
    }),
    moduleType('Node', 128, { members, reach: NO_REACH, components: [component('inport', 'in', 0, 4)] }),
  ];
  return buildModel({
    description: describeModel(types, { dataTypes: [{ kind: 'scalar', scalar: 'i32' }] }),
    turns: { 1: TURN },
    extra: EXTRA,
    init: `for (let id = 0; id < ${NODES}; id++) {
      const me = top + 64 + id * 128;
      ${Object.entries({ id: 'id', top: 'top', ...initial })
        .map(set)
        .join('\n')}
    }`,
    finish: 'text("bye");',
  });
}

/** What the model prints in serial order, given each node's members, up to the first act that ends the run. */
export function expectedOutput(membersOf, phases) {
  const parts = [];
  let base = 10;
  for (let time = 0; time < phases; time++) {
    for (const id of SERIAL_ORDER) {
      const { prints = 0, peeks, act = 0, actTime } = membersOf(id);
      for (let i = 0; i < prints; i++) {
        parts.push((time * 1000 + id).toString(base), ' ');
        base = id % 3 ? 10 : 16;
      }
      if (peeks) parts.push(base === 16 ? 'H' : 'D');
      if (time === actTime && act > ACTS.indexOf('stop')) return parts.join('');
    }
  }
  return parts.join('');
}
