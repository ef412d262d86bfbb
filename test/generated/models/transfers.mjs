// The ways in which generated models use a port: by `send` and `receive`, or by calls in a phase that they wait for.
import { assign, computation, constant, inTurn, member, when } from './code.mjs';
import { printing } from './printing.mjs';
import { and, branch, code, doLoop, equals, increment, newMember, not, or, parallel } from './statements.mjs';
import { PHASE, TRUE, until, wait, WAIT } from './statements.mjs';
import { fillToken, portCalls, useToken } from './tokens.mjs';
import { delay, oddWait, timeout } from './waits.mjs';

const discard = (call) => ({ code: `${call.code};`, run: call.run });

/** `attempt` succeeds when `isReady`, and `success` follows it. */
function byCalls(context, phase, { attempt, isReady, success }) {
  const { random, has } = context;
  const isWrong = context.mayMissPhase && has('wrong-phase') && random.chance(0.5);
  const inPhase = isWrong ? random.pick([equals(PHASE, 1 - phase), TRUE]) : equals(PHASE, phase);
  const inOtherPhase = isWrong ? inPhase : equals(PHASE, 1 - phase);

  function retry() {
    const [done, stalls] = [newMember(context), newMember(context)];
    const countsStalls = random.chance(0.25);
    const pause = random.pick([WAIT, wait(constant(1), constant(0)), wait(constant(3), constant(0))]);
    const again = branch(not(done), countsStalls ? [code(increment(stalls)), pause] : [pause]);
    const report = countsStalls ? [printing(context, stalls)] : [];
    return [doLoop([until(inPhase), code(assign(done, attempt)), again], equals(done, 0)), code(success, ...report)];
  }

  function againstTimer() {
    const late = newMember(context);
    const timer = [delay(context), code(assign(late, constant(1)))];
    const trying = [until(or(and(inPhase, isReady), late)), branch(inPhase, [code(when(attempt, success))])];
    return [code(assign(late, constant(0))), parallel(...random.shuffled([timer, trying]))];
  }

  // The wait seems to lead to the port's phase, but a negative one ends in the phase in which it began.
  function afterOddWait() {
    const { prelude, waiting } = oddWait(context, constant(1));
    return [...prelude, until(inOtherPhase), waiting, code(when(attempt, success))];
  }

  const limited = () => [
    until(
      and(inPhase, attempt),
      timeout(context, [code(success)], () => [{ kind: 'nothing' }]),
    ),
  ];
  const burst = {
    code: `while (${attempt.code}) { ${success.code} }`,
    run(unit) {
      while (attempt.run(unit)) success.run(unit);
    },
  };
  return random.choose([
    [3, retry],
    [1, againstTimer],
    [has('timeouts') ? 2 : 0, limited],
    [context.mayMissPhase && has('odd-waits-at-ports') ? 8 : 0, afterOddWait],
    [3, () => [until(and(inPhase, attempt)), code(success)]],
    [2, () => [until(and(inPhase, isReady)), code(discard(attempt), success)]],
    [3, () => [until(inPhase), code(when(attempt, success))]],
    [2, () => [until(inOtherPhase), WAIT, code(when(attempt, success))]],
    [2, () => [branch(inPhase, [code(burst)])]],
  ]);
}

/** `operands` has their `code`, and makes the token to push or takes the one that is pulled. */
function byStatement(context, kind, port, operands, success) {
  const { random, has, definition } = context;
  const statement = { kind, port, operands, spelling: definition.kind === 'procedure' ? `$*${port}$` : port };
  if (!has('timeouts') || random.chance(0.5)) return [statement, code(success)];
  const gaveUp = () => (context.mayBreak && random.chance(0.3) ? [{ kind: 'break' }] : [code(computation(context))]);
  return [{ ...statement, timeout: timeout(context, [code(success)], gaveUp) }];
}

const WHOLE_TOKEN = {
  code: 't',
  make: (unit) => unit.token,
  take: (unit, token) => Object.assign(unit.token, token),
};
const DROPPED = { code: '', take: () => undefined };

/** The language leaves open when a blocked statement notices what its own module does to the net out of phase. */
const usesStatement = ({ random, has, mayMissPhase }) => has('send-receive') && !mayMissPhase && random.chance(0.7);

export function send(context, name) {
  const { random, payload } = context;
  const success = random.chance(0.3) ? printing(context) : computation(context);
  const filling = code(fillToken(context));
  if (usesStatement(context)) {
    if (random.chance(0.6)) return byStatement(context, 'send', name, payload.sent(context), success);
    return [filling, ...byStatement(context, 'send', name, WHOLE_TOKEN, success)];
  }
  const { push, full } = portCalls(context, name);
  return [filling, ...byCalls(context, 1, { attempt: push, isReady: not(full), success })];
}

export function receive(context, name) {
  const { random, payload } = context;
  const report = printing(context);
  const success = inTurn([useToken(context), report]);
  if (usesStatement(context)) {
    if (random.chance(0.4)) return byStatement(context, 'receive', name, WHOLE_TOKEN, success);
    return byStatement(context, 'receive', name, random.chance(0.8) ? payload.received(context) : DROPPED, report);
  }
  const { pull, peek, empty, count } = portCalls(context, name);
  const look = random.pick([assign(member('x2'), count), when(peek, useToken(context))]);
  const looking = random.chance(0.2) ? [branch(equals(PHASE, 0), [code(look)])] : [];
  return [...looking, ...byCalls(context, 0, { attempt: pull, isReady: not(empty), success })];
}
