// The pass `propagate` goes forwards through a routine. It replaces locals with what they are known to hold, drops the
// branches that then can't be taken, and drops an assignment that is overwritten before anything reads it.
import type { Local, Statement, StatementOf, Value } from '../ir/ir.js';
import { newLocal, set } from '../ir/statements.js';
import { choice, get, i32, integerIn, isFrameAddress, splitAddress } from '../ir/values.js';
import {
  append,
  breaksTo,
  eachPart,
  fallsThrough,
  inherit,
  isLocal,
  localsAssignedIn,
  mapOperands,
  mapValues,
} from '../ir/walk.js';
import { withoutCall } from './known-calls.js';
import type { Region } from './memory/numbering.js';

/** It holds while its region is open, and none of the locals that it mentions has been set again. */
interface Fact {
  region: Region;
  versions: [Local, number][];
  value: Value;
}

export function propagate(body: Statement[]): Statement[] {
  return new Propagation().inRegion(body);
}

/** Whether it costs no more than the local that would hold it. */
function isCheap(value: Value): boolean {
  const { base } = splitAddress(value);
  if (base.kind === 'unary') return base.operand.kind === 'local' && base.operand.type === 'i32' && base.type === 'i64';
  if (base.kind === 'choice')
    return isFrameAddress(base) && [base.condition, base.whenTrue, base.whenFalse].every(isCheap);
  // The time is constant within a turn, and sleep/clock.ts can only set an alarm if it sees the comparison that uses it.
  if (base.kind === 'query') return base.callee.effects?.isClock === true;
  if (base.kind === 'binary')
    return (
      base.left.kind === 'query' &&
      base.right.kind === 'constant' &&
      /^(and|shrU)$/.test(base.operator) &&
      isCheap(base.left)
    );
  return base.kind !== 'load';
}

/** The local that a condition tests, and whether the condition is true when that is zero. */
function testedBy(condition: Value): { local: Local; isNegated: boolean } | undefined {
  if (condition.kind === 'local') return { local: condition.local, isNegated: false };
  if (condition.kind !== 'binary' || condition.left.kind !== 'local' || integerIn(condition.right) !== 0n)
    return undefined;
  const { operator, left } = condition;
  return operator === 'eq' || operator === 'ne' ? { local: left.local, isNegated: operator === 'eq' } : undefined;
}

class Propagation {
  private readonly versions = new Map<Local, number>();
  private readonly values = new Map<Local, Fact>();
  private readonly nonZero = new Map<Local, Fact>();
  /** Assignments that nothing has read yet, and how many jumps had been seen by then. */
  private readonly unread = new Map<Local, { output: (Statement | undefined)[]; index: number; jumps: number }>();
  private jumps = 0;
  private region: Region = { isOpen: true };

  inRegion(body: Statement[], onEntry?: () => void): Statement[] {
    const outer = this.region;
    const output: (Statement | undefined)[] = [];
    this.region = { isOpen: true };
    onEntry?.();
    this.visitAll(body, output);
    this.region.isOpen = false;
    this.region = outer;
    return output.filter((statement) => statement !== undefined);
  }

  /** Returns false if the end can't be reached. */
  private visitAll(body: Statement[], output: (Statement | undefined)[]): boolean {
    return body.every((statement) => {
      const start = output.length;
      const goesOn = this.visit(statement, output);
      inherit(statement, output, start);
      return goesOn;
    });
  }

  private visit(original: Statement, output: (Statement | undefined)[]): boolean {
    let statement = mapValues(original, this.read);
    switch (statement.kind) {
      case 'set':
        this.assign(statement, output);
        return true;
      case 'if':
        return this.visitIf(statement, output);
      case 'switch': {
        const taken = takenArms(statement);
        if (taken) return this.visit(taken, output);
        statement = {
          ...statement,
          arms: statement.arms.map(({ values, body }) => ({ values, body: this.inRegion(body) })),
        };
        break;
      }
      case 'loop':
        for (const local of localsAssignedIn(statement.body)) this.forget(local);
        statement = { ...statement, body: this.inRegion(statement.body) };
        break;
      case 'block':
        if (!breaksTo(statement.body, statement.label)) return this.visitAll(statement.body, output);
        statement = { ...statement, body: this.inRegion(statement.body) };
        break;
      case 'call':
      case 'callPointer': {
        const simpler = statement.kind === 'call' ? withoutCall(statement) : undefined;
        if (simpler) return this.visit(simpler, output);
        this.forget(statement.result);
        break;
      }
      case 'break':
      case 'continue':
        this.jumps++;
    }
    output.push(statement);
    return fallsThrough([statement]);
  }

  private visitIf({ condition, then, otherwise }: StatementOf<'if'>, output: (Statement | undefined)[]): boolean {
    const known =
      condition.kind === 'local' && this.holds(this.nonZero.get(condition.local)) ? 1n : integerIn(condition);
    if (known !== undefined) return this.visitAll(known ? then : otherwise, output);
    const tested = testedBy(condition);
    const learn = (outcome: boolean): void => {
      if (tested && tested.isNegated !== outcome) this.nonZero.set(tested.local, this.factAbout(get(tested.local)));
    };
    const thenBody = this.inRegion(then, () => learn(true));
    if (!fallsThrough(thenBody)) {
      output.push({ kind: 'if', condition, then: thenBody, otherwise: [] });
      learn(false);
      return this.visitAll(otherwise, output);
    }
    output.push({ kind: 'if', condition, then: thenBody, otherwise: this.inRegion(otherwise, () => learn(false)) });
    return true;
  }

  private assign({ local, value: given }: StatementOf<'set'>, output: (Statement | undefined)[]): void {
    if (isLocal(given, local)) return;
    let value = given;
    if (value.kind === 'choice' && isFrameAddress(value) && !isCheap(value.condition)) {
      const chooser = newLocal('t');
      output.push(set(chooser, value.condition));
      value = choice(get(chooser), value.whenTrue, value.whenFalse);
    }
    // A temporary that will stand in for a variable takes its name, for the reader of the generated source.
    if (value.kind === 'local' && value.local.name === 't') Object.assign(value.local, local);
    const fact = isCheap(value) ? this.factAbout(value) : undefined;
    const earlier = this.unread.get(local);
    if (earlier?.output === output && earlier.jumps === this.jumps) output[earlier.index] = undefined;
    this.forget(local);
    if (fact) this.values.set(local, { ...fact, versions: [...fact.versions, [local, this.versionOf(local)]] });
    this.unread.set(local, { output, index: output.push(set(local, value)) - 1, jumps: this.jumps });
  }

  private readonly read = (value: Value): Value => {
    if (value.kind === 'local') {
      const fact = this.values.get(value.local);
      const known = this.holds(fact) ? fact.value : value;
      eachPart(known, (part) => part.kind === 'local' && this.unread.delete(part.local));
      return known;
    }
    const result = mapOperands(value, this.read);
    const tested = result.kind === 'binary' ? testedBy(result) : undefined;
    return tested && this.holds(this.nonZero.get(tested.local)) ? i32(tested.isNegated ? 0 : 1) : result;
  };

  private factAbout(value: Value): Fact {
    const versions: Fact['versions'] = [];
    eachPart(value, (part) => part.kind === 'local' && versions.push([part.local, this.versionOf(part.local)]));
    return { region: this.region, versions, value };
  }

  private holds(fact: Fact | undefined): fact is Fact {
    return (
      fact !== undefined &&
      fact.region.isOpen &&
      fact.versions.every(([local, version]) => this.versionOf(local) === version)
    );
  }

  private versionOf(local: Local): number {
    return this.versions.get(local) ?? 0;
  }

  private forget(local: Local | undefined): void {
    if (local) this.versions.set(local, this.versionOf(local) + 1);
  }
}

function takenArms({ value, arms, label }: StatementOf<'switch'>): Statement | undefined {
  if (value.kind !== 'constant') return undefined;
  const armOf = (wanted: number | undefined): number => arms.findIndex(({ values }) => values.includes(wanted));
  const first = armOf(Number(value.value)) < 0 ? armOf(undefined) : armOf(Number(value.value));
  const body: Statement[] = [];
  if (first >= 0) for (const arm of arms.slice(first)) append(body, arm.body);
  return { kind: 'block', label, body };
}
