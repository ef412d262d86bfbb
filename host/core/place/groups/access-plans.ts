// Turns what the compiler says that a module type can reach into the steps that the walk must take for each of its
// instances. A type that only uses its own members needs none.
import { getOrCreate } from '../../../../common/get-or-create.js';
import { Use, type Area, type ModuleType, type Reach, type Span, type View } from '../../../../contract/description.js';
import type { Part, Shape } from '../../design/instance-tree.js';

export type SpanUse = View['uses'][number] & {
  /** It goes through a pointer to 16-bit or 32-bit items, so it can't work on a file, however large its block is. */
  isOfNumbers?: boolean;
};

/** What to do at one address: the memory that is used there, and the pointers that are followed from there. */
export interface Step {
  id: number;
  /** If undefined, the offsets are exact. Otherwise they repeat through the whole array at this distance; 0 is any. */
  stride: number | undefined;
  /** The size by which the pointer that led here is stepped. */
  pointeeSize: number | undefined;
  uses: SpanUse[];
  links: (Span & { steps: Step[]; toParent?: boolean })[];
}

export interface AccessPlan {
  id: number;
  /** What it does to its own areas. It matters only if something else reaches them. */
  ownUses: Map<Area, SpanUse>;
  /** The ports that it may use in the wrong phase. */
  unprovedPorts: { port: Part; site: number }[];
  /** What starts at the module and leads out of it. */
  steps: Step[];
  resources: { resource: number; steps: Step[] }[];
}

const WHOLE: Span = { offset: 0, size: 0 };
const ANYTHING = Use.write | Use.outOfPhase;

export class Planner {
  private ids = 0;

  /** With `asksForParents`, some behavior may call `parent()` on a module whose address it finds. */
  constructor(private readonly asksForParents: boolean) {}

  /** With `spills`, whatever the module keeps a pointer to counts as changed, and so does all that it leads to. */
  plan(type: ModuleType, shape: Shape, spills: boolean): AccessPlan {
    const reach = type.reach!;
    const views = spills ? this.spilled(reach) : reach.views;
    const [own, ...others] = views.map(({ step, uses, links }) => ({
      step,
      uses: uses.filter(({ how }) => how !== Use.keep),
      links,
    }));
    const plan: AccessPlan = { id: this.ids++, ownUses: new Map(), unprovedPorts: [], steps: [], resources: [] };
    const outward = own.uses.filter((use) => !settleLocally(use, type, shape, plan));
    const steps = this.compile([{ ...own, uses: outward }, ...others]);
    plan.steps = steps[0];
    plan.resources = reach.resources.map(({ resource, view }) => ({ resource, steps: steps[view] }));
    return plan;
  }

  private spilled({ views }: Reach): View[] {
    const onward = (span: Span, view: number): View['links'] => [
      { ...span, view },
      ...(this.asksForParents ? [{ ...span, view, toParent: true }] : []),
    ];
    // Each of these is followed through all that it can reach, so the uses of one line share one.
    const deep: View[] = [];
    const deepViews = new Map<number, number>();
    const deepViewOf = (site: number): number =>
      getOrCreate(deepViews, site, () => {
        const view = views.length + deep.length;
        deep.push({ uses: [{ ...WHOLE, how: ANYTHING, site }], links: onward(WHOLE, view) });
        return view;
      });
    const copies = views.map(({ step, uses, links }) => {
      const copy: View = { step, uses: [...uses], links: [...links] };
      for (const use of uses.filter(({ how }) => how & Use.keep)) {
        copy.uses.push({ ...use, how: ANYTHING });
        copy.links.push(...onward(use, deepViewOf(use.site)));
      }
      return copy;
    });
    return [...copies, ...deep];
  }

  private compile(views: View[]): Step[][] {
    const matters = views.map(({ uses }) => uses.length > 0);
    for (let grew = true; grew;) {
      grew = false;
      views.forEach(({ links }, view) => {
        if (!matters[view] && links.some((link) => matters[link.view])) matters[view] = grew = true;
      });
    }
    const steps = views.map((): Step[] => []);
    views.forEach(({ step, uses, links }, view) => {
      const isOfNumbers = step === 2 || step === 4;
      for (const use of uses)
        this.stepFor(use, step, steps[view]).uses.push({ ...uniform(use), how: use.how, site: use.site, isOfNumbers });
      for (const link of links)
        if (matters[link.view])
          this.stepFor(link, step, steps[view]).links.push({
            ...uniform(link),
            toParent: link.toParent,
            steps: steps[link.view],
          });
    });
    return steps;
  }

  private stepFor(span: Span, pointeeSize: number | undefined, steps: Step[]): Step {
    const stride = openStride(span);
    let step = steps.find((candidate) => candidate.stride === stride);
    if (!step) steps.push((step = { id: this.ids++, stride, pointeeSize, uses: [], links: [] }));
    return step;
  }
}

/** With every field present, so that the loops that read spans see one kind of object. */
function uniform({ offset, size, stride, count, isInNode }: Span): Span {
  return { offset, size, stride, count, isInNode };
}

function openStride({ size, stride, count }: Span): number | undefined {
  return size === 0 ? 0 : count === undefined ? stride : undefined;
}

/** Notes a use of the module's own areas and ports in the plan. False if it reaches anything else. */
function settleLocally(use: SpanUse, type: ModuleType, shape: Shape, plan: AccessPlan): boolean {
  const { offset, size, stride = 0, count = 1, how, site } = use;
  const end = offset + (count - 1) * stride + size;
  if (openStride(use) !== undefined || offset < 0 || end > type.size) return false;
  const overlaps = ({ component, length }: Part): boolean =>
    component.offset < end && offset < component.offset + length * component.size;
  const areas = type.areas.filter((area) => area.offset < end && offset < area.offset + area.size);
  const isSpecial = (area: Area): boolean =>
    area.net !== undefined || area.holdsFile === true || (how & Use.port) !== 0;
  if (shape.submodules.some(overlaps) || shape.nets.some(overlaps) || areas.some(isSpecial)) return false;
  // A mapped port's net has a submodule on this end.
  if (how & Use.port && shape.parts.some((part) => part.component.isMapped && overlaps(part))) return false;
  for (const area of areas) if (!((plan.ownUses.get(area)?.how ?? 0) & Use.write)) plan.ownUses.set(area, use);
  if (how & Use.outOfPhase) plan.unprovedPorts.push(...shape.ports.filter(overlaps).map((port) => ({ port, site })));
  return true;
}
