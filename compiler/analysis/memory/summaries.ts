// Computes function summaries bottom-up and on demand. Each function is analysed once, unless it is recursive, in which
// case its callers are analysed again until no summary changes.
import { getOrCreate } from '../../../common/get-or-create.js';
import type { FunctionDecl } from '../../cpp/program/entities.js';
import type { CheckedModel } from '../../model/checked-model.js';
import type { ClockArguments } from '../phases/clock.js';
import { BodyAnalyser } from './statements.js';
import { Summary } from './summary.js';
import { Targets } from './targets.js';
import { BudgetExceeded, type AbstractMemory } from './abstract-memory.js';

interface Entry {
  summary: Summary;
  analyser: BodyAnalyser;
  callers: Set<Entry>;
}

/** This keeps JavaScript's stack from overflowing. A callee that is nested deeper is queued as outdated. */
const MAX_NESTING = 40;
const MAX_PASSES = 200;

export class Summaries {
  readonly targets: Targets;
  private readonly entries = new Map<FunctionDecl, Map<string, Entry>>();
  private readonly active: Entry[] = [];
  private readonly outdated = new Set<Entry>();

  constructor(
    model: CheckedModel,
    readonly memory: AbstractMemory,
    readonly trustsPhases: boolean,
  ) {
    this.targets = new Targets(model);
  }

  /** A function that is passed the time or the phase, as in `step(this_phase)`, has a summary for each such pattern. */
  of(decl: FunctionDecl, clockArguments: ClockArguments = []): Summary {
    const key = clockArguments.some(Boolean) ? clockArguments.map((values) => values?.join() ?? '').join(';') : '';
    const variants = getOrCreate(this.entries, decl, () => new Map());
    let entry = variants.get(key);
    if (!entry) {
      const summary = new Summary(this.memory, decl);
      entry = { summary, analyser: new BodyAnalyser(this, summary, decl, clockArguments), callers: new Set() };
      variants.set(key, entry);
      if (this.active.length < MAX_NESTING) this.analyse(entry);
      else this.outdated.add(entry);
    }
    const caller = this.active.at(-1);
    if (caller) entry.callers.add(caller);
    else this.analyseOutdated();
    return entry.summary;
  }

  private analyseOutdated(): void {
    for (const entry of this.outdated) {
      this.outdated.delete(entry);
      this.analyse(entry);
    }
  }

  private analyse(entry: Entry): void {
    const { summary, analyser } = entry;
    const { version } = summary;
    this.active.push(entry);
    for (let passes = 0; passes === 0 || summary.isStale; passes++) {
      if (passes === MAX_PASSES) throw new BudgetExceeded();
      summary.startPass();
      analyser.analyseBody();
    }
    this.active.pop();
    if (summary.version !== version) for (const caller of entry.callers) this.outdated.add(caller);
  }
}
