// Writes the map that an embedded model carries in place of its description. contract/embed.ts has the layout.
import { getOrCreate } from '../../common/get-or-create.js';
import type { Component, Description, Member, ModuleType } from '../../contract/description.js';
import { MAP_FIELD, MAP_SITE, MAP_THREAD, MODEL_MAP, OWN_FINAL, SHAPE, ShapeKind } from '../../contract/embed.js';
import { findSharing, type Sharing } from './sharing.js';

const COMPONENT_KINDS = {
  submodule: ShapeKind.Module,
  procedure: ShapeKind.Record,
  net: ShapeKind.Net,
  inport: ShapeKind.Inport,
  outport: ShapeKind.Outport,
};

/** The 4-byte words of a record. A field that isn't given is 0. */
function record<Layout extends { size: number }>(layout: Layout, values: Partial<Layout>): number[] {
  const words = new Array<number>(layout.size / 4).fill(0);
  for (const name in values) words[Number(layout[name]) / 4] = Number(values[name]);
  return words;
}

interface Shape {
  address: number;
  behaviors: number;
  holdsFinal: boolean;
}

interface Field {
  name: string;
  offset: number;
  shape: Shape;
  constant?: boolean;
}

/** The map's bytes, if it is to lie at `base`. */
export function writeMap(description: Description, base: number): Uint8Array {
  return new MapWriter(description, base).write();
}

class MapWriter {
  private readonly words = record(MODEL_MAP, {});
  private owners = 0;
  private readonly known = new Map<unknown, Shape>();
  private readonly sharing: Sharing;

  constructor(
    private readonly description: Description,
    private readonly base: number,
  ) {
    this.sharing = findSharing(description);
  }

  write(): Uint8Array {
    const { types, files, sites, imports } = this.description;
    const names = files.map((file) => this.text(file));
    // A program with its own `main` may have no module at all.
    const top = (types.length > 0 ? this.module(types[0], ShapeKind.Module) : this.shape({})).address;
    const places = sites.flatMap(([file, line, column]) => record(MAP_SITE, { file: names[file] ?? 0, line, column }));
    const groupMaySleep = Number(this.sharing.groupMaySleep);
    const lendsMemory = Number(imports.some(({ parameters }) => parameters.includes('pointer')));
    Object.assign(this.words, record(MODEL_MAP, { top, sites: this.add(places), groupMaySleep, lendsMemory }));
    const view = new DataView(new ArrayBuffer(4 * this.words.length));
    this.words.forEach((word, index) => view.setUint32(4 * index, word, true));
    return new Uint8Array(view.buffer);
  }

  private module(type: ModuleType, kind: ShapeKind): Shape {
    return getOrCreate(this.known, type, () => {
      const sortKey = ({ name, dimensions }: Component): string => name + (dimensions.length > 0 ? '[' : '');
      const components = type.components
        .toSorted((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1))
        .map((component) => ({ ...component, shape: this.component(component) }));
      const fields = [...components, ...type.members.map((member) => this.member(member))];
      const own = kind === ShapeKind.Module && type.reach ? this.description.types.indexOf(type) + 1 : 0;
      const threads = own && this.add([...this.threads(type, 0), ...record(MAP_THREAD, {})]);
      const behaviors = fields.reduce((sum, { shape }) => sum + shape.behaviors, own ? 1 : 0);
      const final = type.hasFinal
        ? OWN_FINAL + this.description.types.indexOf(type)
        : Number(fields.some(({ shape }) => shape.holdsFinal));
      const details = { detail: own, site: type.site, sharesState: Number(this.sharing.sharers.has(type)) };
      return this.shape({ kind, ...this.fields(fields), ...details, behaviors, final, threads });
    });
  }

  private threads({ threads, components }: ModuleType, start: number): number[] {
    const owner = ++this.owners;
    const own = threads.flatMap(({ offset, size, sites }) =>
      record(MAP_THREAD, {
        offset: start + offset,
        stateSize: size,
        sites: this.add(sites),
        states: sites.length,
        owner,
      }),
    );
    const inner = components
      .filter(({ kind }) => kind === 'procedure')
      .flatMap(({ type = 0, offset }) => this.threads(this.description.types[type], start + offset));
    return [...own, ...inner];
  }

  private component({ kind, type, width = 0, size, dimensions }: Component): Shape {
    let shape =
      type === undefined
        ? this.shape({ kind: COMPONENT_KINDS[kind], count: width })
        : this.module(this.description.types[type], COMPONENT_KINDS[kind]);
    let stride = size;
    for (const length of dimensions.toReversed()) {
      shape = this.array(shape, length, stride);
      stride *= length;
    }
    return shape;
  }

  private member(member: Member): Field {
    return { ...member, shape: this.data(member.type, member.bitField) };
  }

  private data(index: number, bitField?: Member['bitField']): Shape {
    const type = this.description.dataTypes[index];
    return getOrCreate(this.known, bitField ?? type, () => {
      if (type.kind === 'array') return this.array(this.data(type.element), type.length, type.stride);
      if (type.kind === 'struct')
        return this.shape({ kind: ShapeKind.Record, ...this.fields(type.members.map((inner) => this.member(inner))) });
      if (type.kind !== 'scalar') return this.shape({ kind: ShapeKind.Opaque });
      const kind = { i: ShapeKind.Signed, u: ShapeKind.Unsigned, f: ShapeKind.Float }[type.scalar[0]] ?? ShapeKind.Bool;
      const { shift, width } = bitField ?? { shift: 0, width: Number(type.scalar.slice(1)) || 8 };
      const fits = kind === ShapeKind.Float || shift + width <= 64;
      return this.shape({ kind: fits ? kind : ShapeKind.Opaque, count: width, detail: shift });
    });
  }

  private array({ address, behaviors, holdsFinal }: Shape, count: number, stride: number): Shape {
    const totals = { behaviors: count * behaviors, final: Number(count > 0 && holdsFinal) };
    return this.shape({ kind: ShapeKind.Array, count, inner: address, detail: stride, ...totals });
  }

  private shape(values: Partial<typeof SHAPE>): Shape {
    return { address: this.add(record(SHAPE, values)), behaviors: values.behaviors ?? 0, holdsFinal: !!values.final };
  }

  /** The parts of a `SHAPE` that list these fields. */
  private fields(fields: Field[]): Partial<typeof SHAPE> {
    const records = fields.flatMap(({ name, offset, shape, constant }) =>
      record(MAP_FIELD, { name: this.text(name), offset, shape: shape.address, isConstant: constant ? 1 : 0 }),
    );
    return { count: fields.length, inner: this.add(records) };
  }

  private text(text: string): number {
    const bytes = new TextEncoder().encode(text);
    const words = new Array<number>((bytes.length >> 2) + 1).fill(0);
    bytes.forEach((byte, index) => (words[index >> 2] |= byte << (8 * (index & 3))));
    return this.add(words);
  }

  private add(words: number[]): number {
    const address = this.base + 4 * this.words.length;
    for (const word of words) this.words.push(word);
    return address;
  }
}
