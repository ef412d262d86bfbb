// Ports and tokens in generated models. A unit has one token, `t`. All nets of a model carry the same payload.
import { assign, binary, inTurn, member, MEMBERS, stir, value } from './code.mjs';
import { NEXT_CELL, NEXT_WORD } from './macros.mjs';
import { biasedPointer } from './storage.mjs';

const identity = { code: '(unsigned)t.ID', run: (unit) => unit.token.ID };
const identify = (source) => ({
  code: `t.ID = ${source.code};`,
  run: (unit) => void (unit.token.ID = source.run(unit)),
});

const listOf = (operands) => operands.map(({ code }) => code).join(', ');

/**
 * A payload has code to `pack` and `unpack` the unit's token. `sent` and `received` make the operands of a statement that
 * moves values without it.
 */
function words(names) {
  const places = names.map(member);
  const read = (unit, sources) => sources.map(({ run }) => run(unit));
  const write = (unit, targets, payload) => targets.forEach(({ cell }, index) => (cell(unit).value = payload[index]));
  const withFirst = (first) => places.map((place, index) => (index === 0 ? first : place));
  const call = (name, run) => (names.length > 0 ? { code: `${name}(t, ${listOf(places)});`, run } : inTurn([]));
  return {
    width: 4 * names.length,
    pack: call('pack', (unit) => void (unit.token.payload = read(unit, places))),
    unpack: call('unpack', (unit) => write(unit, places, unit.token.payload)),
    sent({ random, has }) {
      const first = has('macros') ? NEXT_WORD : random.pick([member('x1'), binary(member('x0'), '+', member('x1'))]);
      const sources = withFirst(first);
      return { code: listOf(sources), make: (unit) => ({ ID: 0, payload: read(unit, sources) }) };
    },
    received({ has }) {
      const targets = has('macros') ? withFirst(NEXT_CELL) : places;
      return { code: listOf(targets), take: (unit, { payload }) => write(unit, targets, payload) };
    },
  };
}

/** The sender's own storage, which the receiver changes. */
function pointers(model) {
  const pointer = biasedPointer(model);
  return {
    width: 8,
    pack: {
      code: `{ unsigned* mine = ${pointer.code}; pack(t, mine); }`,
      run: (unit) => void (unit.token.payload = [pointer.cell(unit)]),
    },
    unpack: {
      code: `{ unsigned* theirs; unpack(t, theirs); x1 = ++theirs[${-model.bias}]; }`,
      run(unit) {
        const [theirs] = unit.token.payload;
        unit.cell('x1').value = theirs.value = (theirs.value + 1) >>> 0;
      },
    },
    sent: () => ({ code: `$${pointer.code}$`, make: (unit) => ({ ID: 0, payload: [pointer.cell(unit)] }) }),
    received: ({ definition }) =>
      definition.hasPeer
        ? { code: 'peer', take: (unit, { payload }) => void (unit.cell('peer').value = payload[0]) }
        : { code: '', take: () => undefined },
  };
}

export function payloadOf(model) {
  return model.has('pointers-in-tokens') ? pointers(model) : words(model.random.pick([[], ['x1'], ['x1', 'x2']]));
}

export const fillToken = (context) => inTurn([stir(member('x1')), context.payload.pack, identify(value(context, 1))]);

export function useToken(context) {
  const sum = member(context.random.pick(MEMBERS));
  return inTurn([context.payload.unpack, assign(sum, binary(sum, '+', identity))]);
}

/** The calls on a port, each of which reads the same in C++ and in Sitar. A procedure has pointers to its owner's. */
export function portCalls({ definition }, name) {
  const call = (text, run) => ({
    code: `${name}${definition.kind === 'procedure' ? '->' : '.'}${text}`,
    run: (unit) => run(unit.port(name).net, unit.token),
  });
  return {
    push: call('push(t)', (net, token) => net.push(token)),
    pull: call('pull(t)', (net, token) => net.pull(token)),
    peek: call('peek(t)', (net, token) => net.peek(token)),
    full: call('full()', (net) => net.isFull),
    empty: call('empty()', (net) => net.count === 0),
    count: call('numTokens()', (net) => net.count),
  };
}
