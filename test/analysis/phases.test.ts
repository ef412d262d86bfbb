import { beforeAll, describe, expect, test } from 'vitest';
import { groupsOf } from './helpers.js';

const PULL = '$rx.pull(t);$;';
const PUSH = '$tx.push(t);$;';
const loop = (body) => `do ${body} while (1) end do;`;
const procedure = (body, members = '') => ({
  cell: 'procedure p : Steps@',
  after: `procedure Steps@ ${members} behavior ${body} end behavior end procedure`,
});

const PROVED = {
  'alternating waits': { behavior: loop(`${PULL} wait; ${PUSH} wait;`) },
  'a computed number of cycles': { behavior: loop(`${PULL} wait(n, 1); ${PUSH} wait($n + 1$, 1);`) },
  'a constant number of phases': {
    shared: 'const int ODD@ = 3;',
    behavior: loop(`${PULL} wait(0, ODD@); ${PUSH} wait;`),
  },
  'waiting for a cycle': { behavior: `wait until (this_cycle >= 3); ${loop(`${PULL} wait; ${PUSH} wait;`)}` },
  'wait until': {
    behavior: loop('wait until (this_phase == 0 and rx.pull(t)); wait until (this_phase == 1 and tx.push(t));'),
  },
  'an if that evens the phase': { behavior: loop(`wait(0, n); if (this_phase == 1) then wait; end if; ${PULL}`) },
  "a loop's exit": { behavior: loop(`do wait; while (n > 0 or this_phase == 0) end do; ${PUSH}`) },
  not: { behavior: loop(`if (not this_phase == 1) then ${PULL} else ${PUSH} end if; wait;`) },
  'an if in a block': { run: 'if (current_time.phase() == 0) rx.pull(t); else tx.push(t);' },
  'this_phase in a block': { run: 'if (!this_phase && rx.pull(t)) n++; n += this_phase ? tx.full() : rx.empty();' },
  'a switch': { run: 'switch (int(this_phase)) { case 0: rx.pull(t); break; default: tx.push(t); }' },
  'a copy of the phase': { run: 'bool writes = current_time.phase(); if (writes) tx.push(t);' },
  "the time's parity": { run: 'if (current_time.toUint64() % 2 == 1) tx.push(t);' },
  'a function that is given the time': {
    decl: 'void step(const sitar::time& now) { if (now.phase()) { tx.push(t); return; } rx.pull(t); }',
    run: 'step(current_time);',
  },
  'a function that is given the phase': {
    decl: 'void step(int phase) { if (phase == 0) rx.pull(t); else tx.push(t); }',
    run: 'step(this_phase);',
  },
  'a predicate': {
    shared: 'inline bool reads@(sitar::time now) { return !now.phase(); }',
    run: 'if (reads@(current_time)) rx.pull(t);',
  },
  'a port that is passed on, or captured': {
    decl: 'bool take(inport<8>& port) { return port.pull(t); }',
    behavior: loop('$take(rx);$; wait; $auto send = [&] { tx.push(t); }; send();$; wait;'),
  },
  'parallel branches': { behavior: `[ ${loop(`${PULL} wait(1, 0);`)} || wait; ${loop(`${PUSH} wait(1, 0);`)} ];` },
  'the end of a parallel block': { behavior: loop(`[ wait; || wait(2, 1); || $n++;$; ]; ${PUSH} wait;`) },
  'what follows a procedure': { ...procedure('wait(3, 1);'), behavior: loop(`run p; ${PUSH} run p; ${PULL}`) },
  'a procedure with a pointer to the port': {
    ...procedure('wait; $token<8> t; port->push(t);$; wait;', 'decl $outport<8>* port;$'),
    setUp: 'c.p.port = &c.tx;',
    behavior: loop('run p;'),
  },
};

const UNPROVED = {
  'a pull in both phases': { run: 'rx.pull(t);' },
  'a count in the wrong phase': { behavior: 'wait; $n = rx.numTokens();$;' },
  'a test for room in the wrong phase': { behavior: '$n = tx.full();$;' },
  'a computed number of phases': { behavior: `wait(0, n); ${PULL}` },
  'a wait on one branch only': { behavior: `if (n) then wait; end if; ${PULL}` },
  'a condition that is tried in both phases': { behavior: 'wait until (rx.pull(t));' },
  'a condition that tests the phase too late': { behavior: 'wait until (rx.pull(t) and this_phase == 0);' },
  'an or': { run: 'if (this_phase == 0 || n) rx.pull(t);' },
  'a time that is not the present': { decl: 'sitar::time due;', run: 'if (due.phase() == 0) rx.pull(t);' },
  'the next phase': { run: 'if ((current_time + 1).phase() == 0) rx.pull(t);' },
  'a copy of the phase that changes': {
    run: 'int phase = this_phase; int& same = phase; same = 0; if (phase == 0) rx.pull(t);',
  },
  'a parameter that changes': {
    decl: 'void step(sitar::time now) { ++now; if (now.phase()) tx.push(t); }',
    run: 'step(current_time);',
  },
  'a function that is also given another time': {
    decl: 'void step(bool phase) { if (phase) tx.push(t); }',
    run: 'step(this_phase); step(n);',
  },
  'a case that falls through': { run: 'switch (int(this_phase)) { case 0: n++; case 1: tx.push(t); }' },
  'a goto past the test': { run: 'if (n) goto inside; if (this_phase == 0) { inside: rx.pull(t); }' },
  'a destructor': {
    shared: 'struct Send@ { sitar::outport<8>* port; ~Send@() { port->full(); } };',
    behavior: '$Send@ later{&tx};$;',
  },
  'a std::function': { decl: 'std::function<void(short)> f = [this](short) { tx.push(t); };', behavior: '$f(0);$;' },
  'a pointer to the port': { decl: 'inport<8>* port = &rx;', behavior: 'wait; $port->pull(t);$;' },
  'a copy of the port': { behavior: 'wait; $auto copy = rx; copy.pull(t);$;' },
  'the net itself': { behavior: '$n = tx.getNet()->numTokens();$;' },
  'branches that end in different phases': { behavior: `[ wait(n, 1); || wait(1, 0); ]; ${PULL}` },
  'a procedure that may stop early': {
    ...procedure('if (this_cycle > 2) then stop behavior; end if; wait;'),
    behavior: loop(`run p; ${PUSH} wait;`),
  },
  'a procedure that two branches run': { ...procedure('wait(1, 0);'), behavior: `[ run p; || wait; run p; ${PUSH} ];` },
};

describe.each([false, true])('with trustPhases %s', (trustPhases) => {
  const scenarios = trustPhases ? UNPROVED : { ...PROVED, ...UNPROVED };
  let found;
  beforeAll(async () => {
    const groups = await groupsOf(Object.values(scenarios), { trustPhases });
    found = Object.fromEntries(Object.keys(scenarios).map((name, index) => [name, groups[index]]));
  });

  if (trustPhases) {
    test('only what no call can check is bound', () => {
      const bound = Object.keys(UNPROVED).filter((name) => found[name].bound);
      expect(bound).toEqual(['a copy of the port', 'the net itself']);
    });
    return;
  }

  test.each(Object.keys(PROVED))('%s proves the phase', (name) => expect(found[name].reason).toBeUndefined());
  test.each(Object.keys(UNPROVED))('%s keeps the net whole', (name) => expect(found[name].bound).toBe('a b'));

  test('the reason names the net and the port', () =>
    expect(found['a pull in both phases'].reason).toMatch(
      /^TOP\.s\d+\.a may read the net TOP\.s\d+\.ba in phase 1, through its port 'rx'$/,
    ));
});
