// Warns of two mistakes with ports: using one in the wrong phase, and ignoring whether a pull found a token.
import { hasEffect } from '../cpp/program/effects.js';
import type { FunctionDecl } from '../cpp/program/entities.js';
import type { Expr, ExprOf } from '../cpp/program/tree.js';
import type { CheckedModel } from '../model/checked-model.js';
import type { Reporter } from '../source/compile-error.js';
import type { PortCall } from './memory/summary.js';
import { only, opposite } from './phases/phase-set.js';
import { conditionsOf } from './pieces.js';
import { namedObjectOf, someStatement, visitBody } from './syntax.js';

/** Warns only of calls that never run in the right phase. `--explain` reports those whose phase is merely unproved. */
export function warnOutOfPhase(calls: ReadonlyMap<Expr, PortCall>, reporter: Reporter): void {
  const wrong = [...calls].filter(([, { allowed, phases }]) => phases === opposite(only(allowed)));
  const isRightElsewhere = ({ at }: Expr): boolean =>
    [...calls].some(
      ([other, { allowed, phases }]) =>
        other.at.file === at.file && other.at.offset === at.offset && phases & only(allowed),
    );
  for (const [node, { allowed }] of wrong) {
    if (node.kind !== 'call' || isRightElsewhere(node)) continue;
    const rule = allowed === 0 ? 'an inport is read in phase 0' : 'an outport is written in phase 1';
    const message = `${describeCall(node)} runs in phase ${1 - allowed}, but ${rule}; the result depends on the order of the modules`;
    reporter.warn('out-of-phase', message, node.at);
  }
}

/** Warns of `rx.pull(t); use(t);`, where the result is dropped and no other code tests whether the net has a token. */
export function warnUncheckedPulls({ classes, functions }: CheckedModel, reporter: Reporter): void {
  const conditions = new Set(classes.flatMap(conditionsOf));
  const users = [...functions].filter(({ at }) => !at.file.isLibrary);
  const dropped = new Map<ExprOf<'call'>, FunctionDecl>();
  for (const decl of users) {
    someStatement(decl.definition?.body ?? [], (statement) => {
      const call = statement.kind === 'expression' ? statement.value : undefined;
      if (call && isRead(call) && call.arguments.length === 2) dropped.set(call, decl);
      return false;
    });
  }
  for (const [call, decl] of dropped) {
    const [port, token] = call.arguments.map(namedObjectOf);
    if (!token || (token.kind === 'variable' && token.type.kind === 'reference')) continue;
    let [isAsked, isUsed] = [false, false];
    for (const other of users.filter(({ owner }) => owner === decl.owner || owner?.closure)) {
      visitBody(other, (node, parent) => {
        if (isRead(node) && !dropped.has(node)) {
          const asked = namedObjectOf(node.arguments[0]);
          const mayBeSame = asked === port || asked?.kind !== 'field' || port?.kind !== 'field';
          // A behavior that waits on one port often knows from that what is on another.
          isAsked ||= conditions.has(other) || (mayBeSame && !hasEffect(node.callee, 'moves_token'));
        }
        const isLater = other === decl ? node.at.offset > call.arguments[1].at.offset : other.role !== 'constructor';
        const isNamed =
          (node.kind === 'field' && node.field === token) || (node.kind === 'variable' && node.variable === token);
        isUsed ||= isNamed && isLater && !(parent && isRead(parent));
      });
    }
    if (!isUsed || isAsked) continue;
    const message = `the result of ${describeCall(call)} is ignored, so '${token.name}' is used unchanged when the net is empty`;
    reporter.warn('unchecked-pull', message, call.at);
  }
}

function isRead(node: Expr): node is ExprOf<'call'> {
  return node.kind === 'call' && hasEffect(node.callee, 'read_port');
}

function describeCall({ callee, arguments: [port] }: ExprOf<'call'>): string {
  const name = namedObjectOf(port)?.name;
  return name ? `${callee.name}() on '${name}'` : `${callee.name}()`;
}
