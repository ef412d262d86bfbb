// Finds the statistics among the modules' members, and within their arrays, structs and containers.
import { getOrCreate } from '../../../../../common/get-or-create.js';
import type { DataType, Description, StatisticKind } from '../../../../../contract/description.js';
import type { Design } from '../../../design/design.js';
import { fieldsOfStatistic, holds, isStatistic, leavesOf, membersOf, modulesOf } from '../../../design/hierarchy.js';
import type { NamedData } from '../../../design/hierarchy.js';
import { elementsOf, type Key } from './containers.js';

/** A class of compiler/include/__sitar_statistics.h. */
export interface Layout {
  kind: StatisticKind;
  /** Offsets, by the fields' names. A histogram and a distribution have those of their average too. */
  fields: Record<string, number>;
  /** Of a histogram: its bins, and the two beyond its ends. */
  counts: number;
}

/** A statistic, or a container of them. */
export interface Item {
  name: string;
  address: number;
  /** The container that it is in. */
  holder?: Item;
}

export interface Found extends Item {
  layout: Layout;
  /** Sorting by this gives the order of the report. */
  order: Key;
}

const isWanted = (type: DataType): boolean => isStatistic(type) || (type.kind === 'opaque' && !!type.contents);

export class Finder {
  /** The names of the members in which statistics may come, go or move during the run. */
  readonly containers: string[];
  /** The containers of the last search, nested ones included. */
  holders: Item[] = [];
  private readonly members: NamedData[];
  private readonly layouts = new Map<number, Layout>();
  private last: Found[] | undefined;

  constructor(private readonly design: Design) {
    const { description } = design;
    const owners = modulesOf(design, ({ members }) => members.some(({ type }) => holds(description, type, isWanted)));
    this.members = owners.flatMap(membersOf).flatMap((member) => [...leavesOf(description, member, isWanted)]);
    this.containers = this.members
      .filter(({ type }) => !isStatistic(description.dataTypes[type]))
      .map(({ name }) => name);
  }

  find(): Found[] {
    if (this.last && this.containers.length === 0) return this.last;
    const found: Found[] = [];
    this.holders = [];
    this.members.forEach((member, index) => this.visit(member, [index], found));
    return (this.last = found);
  }

  private visit(data: NamedData, order: Key, found: Found[], holder?: Item): void {
    const { description } = this.design;
    const type = description.dataTypes[data.type];
    if (type.kind !== 'opaque') {
      const layout = getOrCreate(this.layouts, data.type, () => layoutOf(description, data.type));
      return void found.push({ name: data.name, address: data.address, layout, order, holder });
    }
    const container = { name: data.name, address: data.address, holder };
    this.holders.push(container);
    for (const { key, ...element } of elementsOf(this.design, data, type.contents!))
      [...leavesOf(description, element, isWanted)].forEach((leaf, index) =>
        this.visit(leaf, [...order, ...key, index], found, container),
      );
  }
}

function layoutOf(description: Description, type: number): Layout {
  const { dataTypes } = description;
  const fields = fieldsOfStatistic(description, { name: '', address: 0, type });
  const array = fields.map((field) => dataTypes[field.type]).find((each) => each.kind === 'array');
  return {
    kind: (dataTypes[type] as Extract<DataType, { kind: 'struct' }>).statistic!,
    fields: Object.fromEntries(fields.map(({ name, address }) => [name, address])),
    counts: array?.length ?? 0,
  };
}

export function byOrder({ order: a }: Pick<Found, 'order'>, { order: b }: Pick<Found, 'order'>): number {
  const index = a.findIndex((step, at) => step !== b[at]);
  return index < 0 ? 0 : a[index] < b[index] ? -1 : 1;
}
