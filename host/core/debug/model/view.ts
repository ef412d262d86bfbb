// The model as it is at one moment: its stack, and the names that an expression can use in each frame.
import type { DebugInfo } from '../../../../contract/debug.js';
import type { Description } from '../../../../contract/description.js';
import { DebugError } from '../../api/debugging.js';
import { placeOf, type SourcePlace } from '../../api/errors.js';
import { ModuleClock } from '../../design/timing/clocks.js';
import type { Design } from '../../design/design.js';
import { instancesOf, type NamedModule } from '../../design/hierarchy.js';
import { TOP_NAME, childOf } from '../../design/instance-tree.js';
import type { Memory } from '../../design/memory.js';
import type { Scope } from '../../values/index.js';
import { readStack, runningModule, variablesOf, type StackFrame, type VisibleVariable } from './stack.js';

export type DebugDescription = Description & { debug: DebugInfo };

export function placeOfPoint(description: DebugDescription, point: number): SourcePlace | undefined {
  return placeOf(description, description.debug.points[point]?.[0] ?? 0);
}

export class View {
  private knownFrames: StackFrame[] | undefined;

  constructor(
    readonly description: DebugDescription,
    readonly memory: Memory,
    /** There is none during `init`, or before a model's own `main` runs a Top. */
    readonly design: Design | undefined,
    /** In phases. */
    readonly now: number,
    /** The innermost call record. */
    readonly record: number,
  ) {}

  get frames(): StackFrame[] {
    return (this.knownFrames ??= readStack(this.memory, this.description.debug, this.record));
  }

  /** The address of the module whose turn it is. */
  get module(): number | undefined {
    return runningModule(this.frames);
  }

  /** The same view from the frame of this record, as if those within it had returned. */
  from(record: number): View {
    return new View(this.description, this.memory, this.design, this.now, record);
  }

  /** Frame 0 may be asked for even where there is none. */
  variables(frame: number): VisibleVariable[] {
    if (frame in this.frames) return variablesOf(this.memory, this.description.debug, this.frames[frame]);
    if (frame === 0) return [];
    throw new DebugError(`there is no frame ${frame}`);
  }

  scope(frame = 0): Scope {
    const { description, memory, design } = this;
    const module = this.frames.slice(frame).find(({ isBehavior }) => isBehavior)?.instance;
    const now = module === undefined ? this.now : new ModuleClock(this, module).ownPhasesBefore(this.now);
    const functionName = this.frames.at(frame)?.debugFunction.name;
    return { description, memory, design, now, variables: this.variables(frame), functionName };
  }

  /** The hierarchical name of a frame's module or procedure, or else the name of its type. */
  nameOf({ instance, debugFunction }: StackFrame): string {
    const wanted = this.description.types[debugFunction.moduleType!];
    const module = this.moduleAt(instance!);
    const search = (owner: NamedModule): string | undefined => {
      if (owner.type === wanted && owner.address === instance) return owner.name;
      const procedures = owner.type.components.filter(({ kind }) => kind === 'procedure');
      return procedures
        .flatMap((part) => [...instancesOf(this.description, owner, part)])
        .map(search)
        .find(Boolean);
    };
    return (module && search(module)) ?? wanted.name;
  }

  /** The innermost module that holds an address. */
  moduleAt(address: number): NamedModule | undefined {
    const tree = this.design?.tree;
    if (!tree?.contains(address)) return undefined;
    const last = tree.pathTo(address).findLast(({ part }) => part.component.kind === 'submodule');
    const module = last ? childOf(last.module, last.part, last.index) : 0;
    return { name: last ? tree.name(module) : TOP_NAME, address: tree.addresses[module], type: tree.type(module) };
  }
}
