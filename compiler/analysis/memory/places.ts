// The abstract locations of the points-to analysis. A region stands for one object or a set of objects, and a place is
// a range of bytes in a region. The analysis is field-sensitive, but merges the elements of an array. For example,
// `this->table[i].next` is a place in the module's region, and `*this->table[i].next` is a region of its own.
import type { Variable } from '../../cpp/program/entities.js';
import { OPAQUE, type Type } from '../../cpp/program/types.js';
import { extentOf, memberAround } from '../type-facts.js';

/** The label of an edge in the points-to graph: the pointer's target type, or 'parent' for a call of `parent()`. */
export type Label = Type | 'parent';

/** The label of a pointer that is copied as bytes. It may alias a pointer of any type. */
export const ANY_TYPE: Type = OPAQUE;

/** A points-to set. */
export type Places = readonly Place[];
export const NOWHERE: Places = [];

export type RegionKind =
  /** What one of a function's parameters points to, or the object that it returns. */
  | 'parameter'
  | 'local'
  | 'global'
  /** All the blocks that one expression allocates. */
  | 'heap'
  /** The module whose behavior is running. */
  | 'module'
  /** Whatever the pointers in `sources` point to. */
  | 'pointee'
  /** Memory whose type holds no pointers. A pointer stored there is exposed, and one loaded from there is unknown. */
  | 'bytes'
  /** The library's cache of names. Behaviors can share it, but its addresses depend on which worker fills it first. */
  | 'names'
  /** What a pointer that was made from bytes or a number points to. */
  | 'unknown';

const MAX_POINTEE_DEPTH = 8;
const MAX_STEPS = 24;

/** One object, or a set of them that the analysis doesn't tell apart. */
export class Region {
  readonly base: Place;
  readonly root: Region;
  readonly depth: number;
  readonly sources = new Set<Place>();
  /**
   * Interns the places by shape. A parameter or a pointee has no such table: it will be substituted, and two places of
   * one shape may then become different.
   */
  readonly byShape: Map<string, Place> | undefined;
  /** Whether the address of this local is stored where other functions can find it. */
  escapes = false;
  /** The class of a 'module' region. */
  moduleType: Type | undefined;

  constructor(
    readonly kind: RegionKind,
    size = Infinity,
    readonly variable?: Variable,
    readonly label?: Label,
    readonly loadedFrom?: Region,
  ) {
    this.root = loadedFrom?.root ?? this;
    this.depth = loadedFrom ? loadedFrom.depth + 1 : 0;
    this.byShape = kind === 'parameter' || kind === 'pointee' ? undefined : new Map();
    const hasNoLayout = kind === 'bytes' || kind === 'names' || kind === 'unknown';
    this.base = new Place(this, hasNoLayout ? WHOLE : exactly(0, size));
  }

  /** Whether it is reached from a parameter, and so stands for different objects at each call. */
  get dependsOnCaller(): boolean {
    return this.root.kind === 'parameter';
  }

  /** Whether it is reached from the module or a global, so that the host can find it in memory after `init`. */
  get existsFromInit(): boolean {
    return this.root.kind === 'module' || this.root.kind === 'global';
  }

  get isUnescapedLocal(): boolean {
    return this.kind === 'local' && !this.escapes;
  }
}

/** Whether a pointer stored there can be read as data. For one that is copied as bytes, `copyBytes` decides that. */
export const makesPointerObservable = (region: Region, label: Type): boolean =>
  region.kind === 'bytes' && label !== ANY_TYPE;

/** `size` bytes at `start`, and again every `stride` bytes between `low` and `high`. */
export interface Shape {
  start: number;
  size: number;
  /** 0 if it doesn't repeat. */
  stride: number;
  low: number;
  high: number;
  /** The object is at an unknown offset within those bytes, so selecting a member doesn't narrow the shape. */
  isWidened: boolean;
}

const exactly = (start: number, size: number): Shape => ({
  start,
  size,
  stride: 0,
  low: start,
  high: start + size,
  isWidened: false,
});
const WHOLE: Shape = { start: 0, size: Infinity, stride: 0, low: -Infinity, high: Infinity, isWidened: true };

/** One step of an access path, such as selecting a member. It gives undefined where the step is impossible. */
type Step = (place: Place) => Place | undefined;

const toEnclosing: Step = (place) => place.enclosing();

/**
 * A part of a region. It keeps its access path from the region's base, so that a caller can replay it on an argument.
 */
export class Place {
  private children: Map<string, Place> | undefined;
  private pointees: Map<Label, Region> | undefined;

  constructor(
    readonly region: Region,
    readonly shape: Shape,
    private readonly steps: readonly Step[] = [],
  ) {}

  /** The member at this offset. */
  part(offset: number, size: number): Place {
    const { shape } = this;
    if (shape.isWidened || (offset === 0 && size === shape.size)) return this;
    return this.child(`${offset},${size}`, (place) => place.part(offset, size), shape.start + offset, size);
  }

  /** The base or derived object at this offset. */
  shifted(offset: number): Place {
    const { shape } = this;
    if (shape.isWidened || offset === 0) return this;
    return this.child(`+${offset}`, (place) => place.shifted(offset), shape.start + offset, shape.size - offset);
  }

  /** Any element of the array that this is, or is in. */
  indexed(scale: number): Place {
    const { shape } = this;
    const isElement = shape.stride > 0 && shape.size === shape.stride;
    if (shape.isWidened || (isElement && scale === shape.stride)) return this;
    return this.derive(
      `[${scale}]`,
      (place) => place.indexed(scale),
      () => {
        if (scale === 0) return widened(shape);
        if (isElement) return shape.stride % scale === 0 ? { ...shape, stride: scale, size: scale } : wholeArray(shape);
        if (shape.stride > 0) return widened(shape);
        return { ...shape, stride: scale, size: scale, low: shape.size === Infinity ? -Infinity : shape.low };
      },
    );
  }

  /** The container's node that these links begin. A sentinel has only links, so it gives undefined. */
  asNode(linksSize: number): Place | undefined {
    const { shape, region } = this;
    if (shape.size <= linksSize && !shape.isWidened) return undefined;
    return region.byShape
      ? this
      : this.derive(
          'node',
          (place) => place.asNode(linksSize),
          () => shape,
        );
  }

  /** Anywhere within this object, or the array that it is an element of. */
  widened(): Place {
    if (this.shape.isWidened) return this;
    return this.derive(
      '~',
      (place) => place.widened(),
      () => widened(this.shape),
    );
  }

  /** Anywhere in the outermost object that this is part of, short of a module. */
  enclosing(): Place {
    const { region, shape } = this;
    if (this.steps.at(-1) === toEnclosing) return this;
    if (region.kind === 'pointee' && this !== region.base) return region.base.enclosing();
    if (!region.byShape) return this.derive('^', toEnclosing, () => WHOLE);
    const member = region.moduleType && memberAround(region.moduleType, shape.low, shape.high);
    if (!member) return this.whole();
    return this.derive('^', toEnclosing, () => ({ ...exactly(member.offset, member.size), isWidened: true }));
  }

  /** Anywhere in its region. */
  whole(): Place {
    const { base } = this.region;
    if (this !== base) return base.whole();
    if (this.shape === WHOLE) return this;
    return this.derive(
      '*',
      (place) => place.whole(),
      () => WHOLE,
    );
  }

  /** Replays this place's access path from `base`. */
  from(base: Place): Place | undefined {
    let place: Place | undefined = base;
    for (const step of this.steps) place &&= step(place);
    return place;
  }

  /**
   * The region that a pointer in this place points to. To keep the graph finite, a label that is already on the path
   * leads back to that region, so `head->next` and `head->next->next` are both the region of `*head`.
   */
  pointee(label: Label): Region {
    let found = this.pointees?.get(label);
    if (found) return found;
    const { region } = this;
    const fitting = region.depth >= MAX_POINTEE_DEPTH && label !== 'parent' ? ANY_TYPE : label;
    for (let loadedFrom: Region | undefined = region; loadedFrom && !found; loadedFrom = loadedFrom.loadedFrom)
      if (loadedFrom.label === fitting) found = loadedFrom;
    found ??= new Region('pointee', Infinity, undefined, fitting, region);
    found.sources.add(this);
    (this.pointees ??= new Map()).set(label, found);
    return found;
  }

  overlaps({ shape: other }: Place): boolean {
    const { shape } = this;
    if (shape.high <= other.low || other.high <= shape.low) return false;
    const stride = shape.stride || other.stride;
    const isComparable = stride > 0 && (other.stride === 0 || other.stride === stride);
    if (!isComparable || shape.size + other.size > stride) return true;
    const distance = (((other.start - shape.start) % stride) + stride) % stride;
    return distance < shape.size || stride - distance < other.size;
  }

  private child(key: string, step: Step, start: number, size: number): Place {
    return this.derive(key, step, () => {
      const { shape } = this;
      if (size <= 0) return widened(shape);
      if (shape.stride === 0) return exactly(start, size);
      return size > shape.stride ? wholeArray(shape) : { ...shape, start, size };
    });
  }

  private withShape(shape: Shape, step: Step): Place {
    const { byShape, base } = this.region;
    if (!byShape) return new Place(this.region, shape, [...this.steps, step]);
    const key = keyOf(shape);
    if (byShape.size === 0) byShape.set(keyOf(base.shape), base);
    let place = byShape.get(key);
    if (!place) byShape.set(key, (place = new Place(this.region, shape, [...this.steps, step])));
    return place;
  }

  private derive(key: string, step: Step, shape: () => Shape): Place {
    let place = this.children?.get(key);
    if (place) return place;
    place = this.steps.length >= MAX_STEPS ? this.whole() : this.withShape(shape(), step);
    (this.children ??= new Map()).set(key, place);
    return place;
  }
}

function keyOf({ start, size, stride, low, high, isWidened }: Shape): string {
  return `${start},${size},${stride},${low},${high},${isWidened}`;
}

function widened(shape: Shape): Shape {
  if (shape.size === Infinity) return WHOLE;
  return shape.size === shape.stride ? wholeArray(shape) : { ...shape, isWidened: true };
}

/** The shape of an unknown part of the array that this shape repeats over. */
function wholeArray({ low, high }: Shape): Shape {
  return high === Infinity ? WHOLE : { ...exactly(low, high - low), isWidened: true };
}

export function union(a: Places, b: Places): Places {
  if (a.length === 0 || a === b) return b;
  const known = a.length * b.length > 64 ? new Set(a) : undefined;
  const added = b.filter((place) => !(known ? known.has(place) : a.includes(place)));
  return added.length === 0 ? a : [...a, ...added];
}

export function mapPlaces(places: Places, step: Step): Places {
  if (places.length > 1) return [...new Set(places.map(step))].filter((place) => place !== undefined);
  const place = places.length === 1 && step(places[0]);
  return place ? [place] : NOWHERE;
}

export const partsOf = (places: Places, offset: number, size: number): Places =>
  mapPlaces(places, (place) => place.part(offset, size));
export const elementsOf = (places: Places, element: Type): Places =>
  mapPlaces(places, (place) => place.indexed(extentOf(element)));
export const widenAll = (places: Places): Places => mapPlaces(places, (place) => place.widened());

/** Whether two pointers are sure to point into different objects, because one is to an object that this call has made. */
export function areDistinctObjects(a: Places, b: Places): boolean {
  const isMadeHere = ({ region: { kind } }: Place): boolean => kind === 'heap' || kind === 'local' || kind === 'bytes';
  const isLoaded = ({ region: { kind } }: Place): boolean => kind === 'pointee' || kind === 'unknown';
  const excludes = (made: Places, other: Places): boolean =>
    made.every(isMadeHere) &&
    !other.some((place) => isLoaded(place) || made.some(({ region }) => region === place.region));
  return a.length > 0 && b.length > 0 && (excludes(a, b) || excludes(b, a));
}
