// Decides which modules of an embedded model can sleep alone. No host follows its pointers to find the groups, so this
// goes by what each type can reach, and takes a pointer to lead anywhere unless a container owns it.
import { Use, type Description, type ModuleType, type Span, type View } from '../../contract/description.js';

export interface Sharing {
  /** The types whose modules all form one group. Any other module uses nothing that another changes. */
  sharers: ReadonlySet<ModuleType>;
  /** False if that group may read modules outside it, which wouldn't wake it. */
  groupMaySleep: boolean;
}

const CHANGES = Use.write | Use.port | Use.outOfPhase;

export function findSharing({ types }: Description): Sharing {
  const behaving = types.filter(({ reach }) => reach);
  const accesses = behaving.map(accessesOf);
  if (accesses.some(({ elsewhere }) => elsewhere & CHANGES)) return { sharers: new Set(behaving), groupMaySleep: true };
  const changed = new Set(accesses.flatMap(({ globals }) => globals.flatMap(([id, how]) => (how & CHANGES ? id : []))));
  const shares = (_: ModuleType, index: number): boolean =>
    accesses[index].elsewhere !== 0 || accesses[index].globals.some(([id]) => changed.has(id));
  const sharers = new Set(behaving.filter(shares));
  return { sharers, groupMaySleep: sharers.size === behaving.length || accesses.every(({ elsewhere }) => !elsewhere) };
}

/** Sets of `Use`: for each global that a type names, and for all else that isn't the module's own. */
function accessesOf(type: ModuleType): { globals: [resource: number, how: number][]; elsewhere: number } {
  const { views, resources, everything, spills } = type.reach!;
  if (everything || spills) return { globals: [], elsewhere: CHANGES };
  const [own] = views;
  const union = (uses: View['uses']): number => uses.reduce((all, { how }) => all | (how & ~Use.keep), 0);
  const outward = [
    ...own.links.filter((link) => link.toParent || !isInContainers(link, type)),
    ...resources.flatMap(({ view }) => views[view].links),
  ];
  const reached = new Set(outward.map(({ view }) => view));
  for (const view of reached) for (const link of views[view].links) reached.add(link.view);
  const globals = resources.map(({ resource, view }): [number, number] => [resource, union(views[view].uses)]);
  const uses = [...own.uses.filter((use) => !isOwn(use, type)), ...[...reached].flatMap((view) => views[view].uses)];
  return { globals, elsewhere: globals.reduce((all, [, how]) => all | (how & Use.port), union(uses)) };
}

/** The areas and the components, apart from procedures, that a span of a module touches. Undefined if it may go beyond. */
function partsIn(
  { offset, size, stride, count }: Span,
  type: ModuleType,
): Pick<ModuleType, 'areas' | 'components'> | undefined {
  const end = offset + ((count ?? 1) - 1) * (stride ?? 0) + size;
  if (size === 0 || (stride !== undefined && count === undefined) || offset < 0 || end > type.size) return undefined;
  const overlaps = (start: number, length: number): boolean => start < end && offset < start + length;
  return {
    areas: type.areas.filter((area) => overlaps(area.offset, area.size)),
    components: type.components.filter(
      (part) =>
        part.kind !== 'procedure' &&
        overlaps(
          part.offset,
          part.dimensions.reduce((a, b) => a * b, part.size),
        ),
    ),
  };
}

function isInContainers(span: Span, type: ModuleType): boolean {
  const parts = partsIn(span, type);
  return parts?.components.length === 0 && parts.areas.every((area) => area.ownsPointees);
}

/** Whether it uses the module's own members, or its own ports in their phases. */
function isOwn(use: View['uses'][number], type: ModuleType): boolean {
  const parts = partsIn(use, type);
  if (!parts || use.how & Use.outOfPhase) return false;
  const arePorts = parts.components.every(
    ({ kind, isMapped }) => (kind === 'inport' || kind === 'outport') && !isMapped,
  );
  if (use.how & Use.write && parts.components.length > 0) return false;
  return arePorts && parts.areas.every(({ net }) => net === undefined && !(use.how & Use.port));
}
