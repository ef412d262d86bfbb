// Pointers that the modules of a generated model hand each other. A module that `hasPeer` keeps one in its member
// `peer`, which the interpreter holds as the cell that it stands for.
import { binary, constant, member, pointee, stir } from './code.mjs';
import { printing } from './printing.mjs';
import { code } from './statements.mjs';
import { biasedPointer } from './storage.mjs';

export const PEER_DECLARATIONS = ['unsigned* peer;', 'union { const char* text; unsigned* peer; };'];

const peerOf = (ids) => [...ids, 'peer'].join('.');

/** Points the `peer` of the part at `ids` into the storage of the part at `owner`. */
export function pointPeer(context, ids, owner) {
  const pointer = biasedPointer(context, owner);
  return {
    code: `${peerOf(ids)} = ${pointer.code};`,
    run: (unit) => void (unit.at(ids).cell('peer').value = pointer.cell(unit)),
  };
}

/** Leaves a pointer in a global, and takes the one that was there. */
function throughMailbox(context) {
  const [mailbox, pointer] = [`mailbox_${context.tag}`, biasedPointer(context)];
  return {
    code: `if (${mailbox}) peer = ${mailbox}; ${mailbox} = ${pointer.code};`,
    run(unit) {
      const cell = unit.world.global(mailbox);
      if (cell.value) unit.cell('peer').value = cell.value;
      cell.value = pointer.cell(unit);
    },
  };
}

/** Moves a pointer during the run. */
function handOver(context) {
  const { random, definition } = context;
  const anyId = (children) => children.length > 0 && [random.pick(random.pick(children).ids)];
  const holder = anyId(definition.children.filter((child) => child.definition.hasPeer));
  const copy = (ids) => ({
    code: `peer = ${peerOf(ids)};`,
    run: (unit) => void (unit.cell('peer').value = unit.at(ids).cell('peer').value),
  });
  return random.choose([
    [3, () => holder && pointPeer(context, holder, anyId(definition.children))],
    [2, () => holder && definition.hasPeer && copy(holder)],
    [1, () => definition.hasPeer && throughMailbox(context)],
  ]);
}

/** A module keeps changing the storage that others may point to, and shows what its own pointer leads to. */
export function pointerDuties(context) {
  const { random, regions, definition, shares } = context;
  const actions = [
    ...regions.map(({ elements }) => stir(member(elements.at(-1)))),
    definition.hasPeer && printing(context, pointee(context)),
    shares('moving-pointers') && random.chance(0.6) && handOver(context),
  ].filter(Boolean);
  return actions.length > 0 ? [[code(...actions)]] : [];
}

/** What a module that holds only the end of the array of modules `watched` can read: a member of each of the last two. */
export function fromArrayEnd(watched, name) {
  const read = (back) => ({
    code: `(end - ${back})->${name}`,
    run: (unit) => unit.parent.at([watched.ids.at(-back)]).cell(name).value,
  });
  return binary(read(1), '+', binary(read(2), '*', constant(3)));
}
