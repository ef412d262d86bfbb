import { describe, expect, test } from 'vitest';
import { groupsByName } from './helpers.js';

const PULL = '$rx.pull(t);$;';
const PUSH = '$tx.push(t);$;';
const loop = (body) => `do ${body} while (1) end do;`;
const procedure = (body, members = '') => ({
  cell: 'procedure p : Steps@',
  after: `procedure Steps@ ${members} behavior ${body} end behavior end procedure`,
});

const PROVED = {
  'alternating waits': { behavior: loop(`${PULL} wait; ${PUSH} wait;`) },
  'an unsigned number of cycles': {
    decl: 'unsigned u = 0;',
    behavior: loop(`${PULL} wait(u, 1); ${PUSH} wait($u + 1L$, 1);`),
  },
  'any number of cycles and an even number of phases': {
    behavior: loop(`${PULL} wait(n, 0); wait(n, 2); wait(n, -2);`),
  },
  'a count that is masked, shifted or a remainder': {
    decl: 'unsigned long big = 0;',
    behavior: loop(`wait($n & 7$, 1); ${PUSH} wait($big % 9$, 1); wait($big >> 40$, 1); ${PUSH} wait($n % 3 + 2$, 1);`),
  },
  'a count that the block before has set': {
    decl: 'long span = 0; int pick(bool quick) { return quick ? 1 : 9; }',
    behavior: loop(`$span = pick(n) - 1;$; ${PULL} wait(span, 1); ${PUSH} wait;`),
  },
  'a count that is drawn': {
    decl: 'std::mt19937 random; std::exponential_distribution<> service{0.25};',
    behavior: loop(
      `wait($std::lround(service(random))$, 1); ${PUSH} wait($(int)std::ceil(service(random))$, 1); ${PULL}`,
    ),
  },
  'a count that is kept from going below zero': { behavior: `wait($std::max(n, 1) - 1$, 1); ${PUSH}` },
  'a constant member': { decl: 'const int latency = 3;', behavior: `wait($latency - 1$, 1); ${PUSH}` },
  'constants whose sum is positive': { behavior: `wait(2, -1); ${PUSH} wait(-1, 3); ${PULL}` },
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
  'a count that may be negative': { behavior: `wait(n, 1); ${PUSH}` },
  'a negative constant': { behavior: `wait(1, 0); wait(-1, 1); ${PUSH}` },
  'a negative number of phases': { decl: 'unsigned u = 0;', behavior: `wait(1, 0); wait(u, -1); ${PUSH}` },
  'a constant that wraps': { behavior: `wait(1, 0); wait($~0UL >> 1$, 1); ${PUSH}` },
  'an unsigned count that may wrap': { decl: 'size_t big = 0;', behavior: `wait(big, 1); ${PUSH}` },
  'a narrow count less one': { decl: 'uint8_t small = 0;', behavior: `wait($small - 1$, 1); ${PUSH}` },
  'a count that has only an upper limit': { behavior: `wait($std::min(n, 9)$, 1); ${PUSH}` },
  'a signed remainder': { behavior: `wait($n % 3$, 1); ${PUSH}` },
  'a sum that overflows': { behavior: `wait($(n & 0x7fffffff) + 1$, 1); ${PUSH}` },
  'a constant member that is negative by default': {
    shared: 'struct Delay@ { const int span = -1; Delay@() {} Delay@(int) : span(1) {} };',
    decl: 'Delay@ first, second{0};',
    behavior: `wait($first.span$, 1); ${PUSH}`,
  },
  'a count that the host can set': { decl: 'int latency = 3;', behavior: `wait(latency, 1); ${PUSH}` },
  'a count that is set before another wait': {
    decl: 'int span = 0;',
    behavior: `$span = 1;$; wait(1, 0); wait(span, 1); ${PUSH}`,
  },
  'a count that is set unless the block jumps': {
    decl: 'int span = 0;',
    behavior: `$if (n) goto past; span = 1; past:;$; wait(span, 1); ${PUSH}`,
  },
  'a count that is counted down': { decl: 'int span = 0;', behavior: `$span = 0; span--;$; wait(span, 1); ${PUSH}` },
  'a count that is changed through a pointer': {
    decl: 'int span = 0; int* p = &span;',
    behavior: `$span = 1; *p = -1;$; wait(span, 1); ${PUSH}`,
  },
  'a count that is changed through a pointer to a member': {
    decl: 'short span = 0; short Cell@::*p = &Cell@::span;',
    behavior: `$span = 1; this->*p = -1;$; wait(span, 1); ${PUSH}`,
  },
  'a count that is unpacked': {
    decl: 'long span = 0;',
    behavior: `$span = 1; unpack(t, span);$; wait(span, 1); ${PUSH}`,
  },
  'a count in a struct that is filled as bytes': {
    shared: 'struct Delay@ { const long span = 1; };',
    decl: 'Delay@ delay;',
    behavior: `$memcpy((void*)&delay, t.data(), 8);$; wait($delay.span$, 1); ${PUSH}`,
  },
  'a count from a virtual function': {
    shared: 'struct B@ { virtual int f() { return 1; } }; struct D@ : B@ { int f() override { return -1; } };',
    decl: 'B@* b = new D@;',
    behavior: `wait($b->f()$, 1); ${PUSH}`,
  },
  'a draw whose rate is not known': {
    decl: 'std::mt19937 random;',
    behavior: `wait($(long)std::exponential_distribution<float>(n)(random)$, 1); ${PUSH}`,
  },
  'a copy of the phase that loses its const': {
    run: 'char phase = this_phase; const char& same = std::max(phase, phase); const_cast<char&>(same) = 0; if (phase == 0) rx.pull(t);',
  },
  'a copy of the phase that a lambda changes': {
    run: 'int phase = this_phase; [&] { phase = 0; }(); if (phase == 0) rx.pull(t);',
  },
  "a class of the user's that is called time": {
    shared: 'namespace own@ { struct time { time(unsigned long) {} bool phase() const { return false; } }; }',
    run: 'if (own@::time(current_time.toUint64()).phase() == 0) rx.pull(t);',
  },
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
  const found = groupsByName(trustPhases ? UNPROVED : { ...PROVED, ...UNPROVED }, { trustPhases });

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
