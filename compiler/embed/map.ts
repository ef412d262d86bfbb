// With no JavaScript to read the description, an embedded model carries a map of itself: kernel-as/embed/map.ts.
import type { Component, Description, Member, ModuleType } from '../../contract/description.js';

const KINDS = 'module record array net inport outport bool signed unsigned float opaque'.split(' ');

/** As in kernel-as/embed/map.ts. */
const OWN_FINAL = 2;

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
  /** The first two are the `ModelMap`. */
  private readonly words = [0, 0];
  private owners = 0;
  private readonly known = new Map<unknown, Shape>();

  constructor(
    private readonly description: Description,
    private readonly base: number,
  ) {}

  write(): Uint8Array {
    const { types, files, sites } = this.description;
    const names = files.map((file) => this.text(file));
    this.words[0] = this.module(types[0], 'module').address;
    this.words[1] = this.add(sites.flatMap(([file, line, column]) => [names[file] ?? 0, line, column]));
    const view = new DataView(new ArrayBuffer(4 * this.words.length));
    this.words.forEach((word, index) => view.setUint32(4 * index, word, true));
    return new Uint8Array(view.buffer);
  }

  private module(type: ModuleType, kind: string): Shape {
    return this.once(type, () => {
      const sortKey = ({ name, dimensions }: Component): string => name + (dimensions.length > 0 ? '[' : '');
      const components = type.components
        .toSorted((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1))
        .map((component) => ({ ...component, shape: this.component(component) }));
      const fields = [...components, ...type.members.map((member) => this.member(member))];
      const own = kind === 'module' && type.reach ? this.description.types.indexOf(type) + 1 : 0;
      const threads = own && this.add([...this.threads(type, 0), 0, 0]);
      const behaviors = fields.reduce((sum, { shape }) => sum + shape.behaviors, own ? 1 : 0);
      const final = type.hasFinal
        ? OWN_FINAL + this.description.types.indexOf(type)
        : Number(fields.some(({ shape }) => shape.holdsFinal));
      return this.shape(kind, fields.length, this.fields(fields), own, behaviors, final, type.site, threads);
    });
  }

  private threads({ threads, components }: ModuleType, start: number): number[] {
    const owner = ++this.owners;
    const own = threads.flatMap(({ offset, size, sites }) => [
      start + offset,
      size,
      this.add(sites),
      sites.length,
      owner,
    ]);
    const inner = components
      .filter(({ kind }) => kind === 'procedure')
      .flatMap(({ type = 0, offset }) => this.threads(this.description.types[type], start + offset));
    return [...own, ...inner];
  }

  private component({ kind, type, width = 0, size, dimensions }: Component): Shape {
    let shape =
      type === undefined
        ? this.shape(kind, width)
        : this.module(this.description.types[type], kind === 'submodule' ? 'module' : 'record');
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
    return this.once(bitField ?? type, () => {
      if (type.kind === 'array') return this.array(this.data(type.element), type.length, type.stride);
      if (type.kind === 'struct')
        return this.shape('record', type.members.length, this.fields(type.members.map((inner) => this.member(inner))));
      if (type.kind !== 'scalar') return this.shape('opaque', 0);
      const kind = { i: 'signed', u: 'unsigned', f: 'float' }[type.scalar[0]] ?? 'bool';
      const { shift, width } = bitField ?? { shift: 0, width: Number(type.scalar.slice(1)) || 8 };
      return this.shape(kind !== 'float' && shift + width > 64 ? 'opaque' : kind, width, 0, shift);
    });
  }

  private array(element: Shape, length: number, stride: number): Shape {
    return this.shape(
      'array',
      length,
      element.address,
      stride,
      length * element.behaviors,
      Number(length > 0 && element.holdsFinal),
    );
  }

  private shape(
    kind: string,
    count: number,
    inner = 0,
    detail = 0,
    behaviors = 0,
    final = 0,
    site = 0,
    threads = 0,
  ): Shape {
    return {
      address: this.add([KINDS.indexOf(kind), count, inner, detail, behaviors, final, site, threads]),
      behaviors,
      holdsFinal: final > 0,
    };
  }

  private fields(fields: Field[]): number {
    return this.add(
      fields.flatMap(({ name, offset, shape, constant }) => [this.text(name), offset, shape.address, constant ? 1 : 0]),
    );
  }

  private text(text: string): number {
    const bytes = new TextEncoder().encode(text);
    const words = new Array<number>((bytes.length >> 2) + 1).fill(0);
    bytes.forEach((byte, index) => (words[index >> 2] |= byte << (8 * (index & 3))));
    return this.add(words);
  }

  private once(key: unknown, make: () => Shape): Shape {
    const shape = this.known.get(key) ?? make();
    this.known.set(key, shape);
    return shape;
  }

  private add(words: number[]): number {
    const address = this.base + 4 * this.words.length;
    for (const word of words) this.words.push(word);
    return address;
  }
}
