// Says which of the user's lines each line of the generated text comes from, in the frames of contract/code-map.ts.
import { getOrCreate } from '../../common/get-or-create.js';
import type { CodeMap, MappedFunction } from '../../contract/code-map.js';
import { describeClass } from '../cpp/program/describe.js';
import type { Line, Provenance, Routine, Statement } from '../ir/ir.js';
import { isLine, NOWHERE } from '../ir/provenance.js';
import type { Unit } from '../lower/unit.js';
import { definedAt, moduleOf } from './sections.js';

/** A line of a generated function. The one that has the function's name is line 0. */
export interface GeneratedLine {
  routine: Routine;
  line: number;
}

interface Text {
  /** The line of the first statement. */
  start: number;
  statements: (Statement | undefined)[];
}

/** What translate/ writes only to reach other code. */
const IS_GLUE = /^(__step|__step_all|__describe|__final|runFinal)$/;

export class Origins {
  /** It grows as `frameAt` is called. */
  readonly tables: Omit<CodeMap, 'ranges'> = {
    functions: [],
    files: [],
    frames: [[0, 0, 0, 0, 0]],
    sharedFailures: [],
  };
  private readonly texts = new Map<Routine, Text>();
  private readonly functionNumbers = new Map<Routine, number | undefined>();
  private readonly fileNumbers = new Map<string, number>();
  /** By the line, and then by the outer frame. */
  private readonly frameNumbers = new Map<Line, Map<number, number>>();
  private readonly sharedNumbers = new Map<Provenance[], number>();
  private readonly entrances = new Map<Routine, Provenance>();
  private calls: Map<Routine, GeneratedLine[]> | undefined;

  constructor(private readonly unit: Unit) {}

  noteText(routine: Routine, start: number, statements: Text['statements']): void {
    this.texts.set(routine, { start, statements });
  }

  /** The lines that call a routine. */
  callsOf(callee: Routine): GeneratedLine[] {
    if (!this.calls) {
      const calls = (this.calls = new Map<Routine, GeneratedLine[]>());
      for (const [routine, { start, statements }] of this.texts)
        statements.forEach((own, index) => {
          if (own?.kind === 'call') getOrCreate(calls, own.callee, () => []).push({ routine, line: start + index });
        });
    }
    return this.calls.get(callee) ?? [];
  }

  /** The line's innermost frame, as a range of the map gives it. `outer` is that of the call at which it is inlined. */
  frameAt({ routine, line }: GeneratedLine, outer: number): number {
    const text = this.texts.get(routine);
    if (!text) return outer;
    if (line < text.start) return this.frameOf(this.entranceOf(routine), outer);
    const statement = text.statements[line - text.start];
    if (statement?.kind !== 'call' || !statement.failures) return this.frameOf(statement?.provenance ?? NOWHERE, outer);
    const { failures } = statement;
    const add = (): number => -this.tables.sharedFailures.push(failures.map((own) => this.frameOf(own, outer)));
    return getOrCreate(this.sharedNumbers, failures, add);
  }

  /** The code before a function's first statement makes its frame, where the stack may overflow. */
  private entranceOf(routine: Routine): Provenance {
    return getOrCreate(this.entrances, routine, () => {
      const decl = routine.at && this.unit.declarations.get(routine);
      const at = decl && definedAt(decl);
      return at && !at.file.isLibrary ? [{ ...at, owner: routine }] : NOWHERE;
    });
  }

  private frameOf(provenance: Provenance, outer: number): number {
    let frame = outer;
    for (const step of provenance) if (isLine(step)) frame = this.frameWithin(frame, step);
    return frame;
  }

  private frameWithin(outer: number, place: Line): number {
    const { frames, files } = this.tables;
    const byOuter = getOrCreate(this.frameNumbers, place, () => new Map<number, number>());
    return getOrCreate(byOuter, outer, () => {
      const mapped = this.numberOf(place.owner);
      if (mapped === undefined) return outer;
      const { path, line, column } = place.file.presumed(place.offset);
      return (
        frames.push([mapped, getOrCreate(this.fileNumbers, path, () => files.push(path) - 1), line, column, outer]) - 1
      );
    });
  }

  private numberOf(routine: Routine): number | undefined {
    if (!this.functionNumbers.has(routine)) {
      const mapped = describeRoutine(this.unit, routine);
      this.functionNumbers.set(routine, mapped && this.tables.functions.push(mapped) - 1);
    }
    return this.functionNumbers.get(routine);
  }
}

/** Undefined for a routine that backtraces leave out. translate/ has written those whose names start with `__`. */
function describeRoutine(unit: Unit, routine: Routine): MappedFunction | undefined {
  const decl = unit.declarations.get(routine);
  if (!decl) return undefined;
  if (decl.kind === 'variable') return { name: `the initializer of ${decl.name}`, kind: 'function' };
  const module = moduleOf(unit, decl);
  if (module && IS_GLUE.test(decl.name)) return undefined;
  if (!module || !(decl.name.startsWith('__') || decl.role === 'constructor'))
    return { name: unit.routineOf(decl).name, kind: 'function' };
  const name = describeClass(module.decl);
  if (decl.role === 'constructor' || decl.name === '__init' || !decl.owner) return { name, kind: 'init' };
  if (decl.name === '__final_blocks') return { name, kind: 'final' };
  return { name, kind: module.summary.kind === 'procedure' ? 'procedure' : 'behavior' };
}
