// Ports and tokens in generated models. A unit has one token, `t`. All nets of a model carry the same payload.
import { assign, binary, inTurn, member, MEMBERS, stir, value } from './code.mjs';

const identity = { code: '(unsigned)t.ID', run: (unit) => unit.token.ID };
const identify = (source) => ({
  code: `t.ID = ${source.code};`,
  run: (unit) => void (unit.token.ID = source.run(unit)),
});

function words(names) {
  const list = names.join(', ');
  return {
    width: 4 * names.length,
    pack: {
      code: `pack(t, ${list});`,
      run: (unit) => void (unit.token.payload = names.map((name) => unit.cell(name).value)),
    },
    unpack: {
      code: `unpack(t, ${list});`,
      run: (unit) => names.forEach((name, index) => (unit.cell(name).value = unit.token.payload[index])),
    },
  };
}

const POINTER = {
  width: 8,
  pack: {
    code: '{ unsigned* mine = &x0; pack(t, mine); }',
    run: (unit) => void (unit.token.payload = [unit.cell('x0')]),
  },
  unpack: {
    code: '{ unsigned* theirs; unpack(t, theirs); x1 = ++*theirs; }',
    run(unit) {
      const [theirs] = unit.token.payload;
      unit.cell('x1').value = theirs.value = (theirs.value + 1) >>> 0;
    },
  },
};

export function payloadOf(random, carriesPointers) {
  const none = { width: 0, pack: inTurn([]), unpack: inTurn([]) };
  return carriesPointers ? POINTER : random.pick([none, words(['x1']), words(['x1', 'x2'])]);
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
    empty: call('empty()', (net) => net.tokens.length === 0),
    count: call('numTokens()', (net) => net.tokens.length),
  };
}
