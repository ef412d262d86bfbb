import { expect, test } from 'vitest';
import { analysed } from './helpers.js';

const FAR = 2 ** 30;
const PULL = '$rx.pull(t);$';
const PUSH = '$tx.push(t);$';
const forever = (body) => `do ${body} while (true) end do;`;

const BEHAVIORS = {
  Timed: forever(`${PULL}; wait(5, 1); ${PUSH}; wait(0, 3);`),
  Computed: forever(`${PULL}; wait(N, 0); wait(n, 0); wait(N, 1); ${PUSH}; wait;`),
  Choosing: forever(`wait(4, 0); if (n) then wait(3, 0); else wait(7, 0); end if; ${PULL};`),
  Forking: forever(`[ wait(4, 0); wait(2, 0); || wait(9, 0); wait(1, 0); ${PULL}; wait(5, 0); ]; wait; ${PUSH}; wait;`),
  Calling: forever(`run p; wait(2, 0); ${PULL};`),
  Breaking: `while (true) do wait(4, 0); if (n) then break; end if; wait(8, 0); end while; wait(2, 0); receive t from rx;`,
  Pointing: forever(`wait(4, 0); $port->pull(t);$; wait(6, 0);`),
  Busy: forever(`${PULL}; wait; ${PUSH}; wait;`),
  Sharing: forever(`[ run p; || run p; ]; ${PULL};`),
};

const modules = Object.entries(BEHAVIORS).map(
  ([name, behavior]) => `
  module ${name}
    parameter int N = 6
    inport rx
    outport tx
    procedure p : Pause
    decl $token<> t; int n; inport<>* port = &rx;$
    behavior ${behavior} end behavior
  end module`,
);
const instances = Object.keys(BEHAVIORS).map((name) => `submodule a${name} : ${name}`);
const { types } = analysed({
  'model.sitar': `module Top ${instances.join('\n')} end module ${modules.join('')}
    procedure Pause behavior wait(3, 0); wait(10, 0); end behavior end procedure`,
}).description;

/** For each thread, the leads of its waits. A `+` marks one that counts from the timer. */
function leadsOf(name, port) {
  const { components } = types.find((type) => type.name.startsWith(name));
  return components
    .find((component) => component.name === port)
    .forecast?.map(({ leads, timed }) =>
      leads
        .map((lead, state) => `${timed.includes(state) ? '+' : ''}${lead === FAR ? 'never' : lead}`)
        .slice(1, -1)
        .join(' '),
    );
}

test.each([
  ['Timed', 'rx', ['+3 2 1 0']],
  ['Timed', 'tx', ['+0 13 12 11']],
  ['Computed', 'tx', ['+13 +13 +0 25']],
  ['Choosing', 'rx', ['+6 +0 +0']],
  ['Forking', 'rx', ['never 21 20', '+26 +22', '+2 1 0 +22']],
  ['Forking', 'tx', ['never 0 13', '+5 +1', '+13 12 11 +1']],
  ['Calling', 'rx', ['never +0', '+24 +4']],
  ['Breaking', 'rx', ['+4 +4 +0 0']],
  ['Breaking', 'tx', ['+never +never +never never']],
  ['Pointing', 'tx', ['+0 +8']],
  ['Busy', 'rx', undefined],
  ['Sharing', 'rx', undefined],
])('forecasts for %s.%s', (name, port, leads) => expect(leadsOf(name, port)).toEqual(leads));
