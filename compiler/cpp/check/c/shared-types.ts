// Finds the structs, unions and enums of a C file that an earlier file has too, in C or in C++. C calls them compatible
// if their tags and members agree. They are made one type here, because the sharing analysis tells pointers apart by
// their types. Two files may still give one tag different members, and a value is then cast where it crosses over.
import type { ClassDecl, Field } from '../../program/entities.js';
import type { Program } from '../../program/program.js';
import { plain, type Type } from '../../program/types.js';
import { userEntities } from './cpp-entities.js';
import { haveSameQualifiers } from './declarations/compatibility.js';
import type { TaggedType } from './unit.js';

const isTagged = (type: Type): type is TaggedType => type.kind === 'class' || type.kind === 'enum';

const keyOf = (type: TaggedType): string =>
  `${type.kind} ${(type.kind === 'class' && type.decl.displayName) || type.decl.name}`;

const isDefined = (type: TaggedType): boolean => type.kind === 'enum' || type.decl.state === 'complete';

/** An anonymous member's fields belong to the struct around it, so its type is shared only as a part of that. */
const isAnonymousMember = (type: TaggedType): boolean =>
  type.kind === 'class' && type.decl.fields.some(({ holder }) => holder);

export class SharedTypes {
  private readonly known = new Map<string, Set<TaggedType>>();

  constructor(program: Program) {
    const types = userEntities(program).flatMap(({ entity }) => (entity.kind === 'type' ? plain(entity.type) : []));
    this.add(types.filter(isTagged));
  }

  get isEmpty(): boolean {
    return this.known.size === 0;
  }

  add(types: TaggedType[]): void {
    for (const type of types.filter((type) => !isAnonymousMember(type)))
      this.known.set(keyOf(type), (this.known.get(keyOf(type)) ?? new Set()).add(type));
  }

  /** For each of a file's types, the earlier type that is the same, if there is one. */
  counterpartsOf(own: TaggedType[]): (TaggedType | undefined)[] {
    const matching = new Matching(new Set(own));
    // An incomplete type matches any type with its tag, so the complete ones are matched first.
    for (const type of [...own.filter(isDefined), ...own.filter((type) => !isDefined(type))]) {
      if (isAnonymousMember(type)) continue;
      const candidates = [...(this.known.get(keyOf(type)) ?? [])];
      [...candidates.filter(isDefined), ...candidates].some((candidate) => matching.tryPair(type, candidate));
    }
    return own.map((type) => (isAnonymousMember(type) ? undefined : matching.counterparts.get(type)));
  }
}

/** Pairs types one to one. A pair is assumed while its members are compared, since they may point back to it. */
class Matching {
  readonly counterparts = new Map<TaggedType, TaggedType>();
  private readonly taken = new Set<TaggedType>();
  private assumed: TaggedType[] = [];

  constructor(private readonly own: ReadonlySet<TaggedType>) {}

  tryPair(type: TaggedType, known: TaggedType): boolean {
    this.assumed = [];
    if (this.areSame(type, known)) return true;
    for (const refuted of this.assumed) {
      this.taken.delete(this.counterparts.get(refuted) as TaggedType);
      this.counterparts.delete(refuted);
    }
    return false;
  }

  private areSame(a: Type, b: Type): boolean {
    if (a === b) return true;
    if (!haveSameQualifiers(a, b)) return false;
    if (a.kind === 'pointer' && b.kind === 'pointer') return this.areSame(a.target, b.target);
    if (a.kind === 'array' && b.kind === 'array') return a.length === b.length && this.areSame(a.element, b.element);
    if (a.kind === 'function' && b.kind === 'function')
      return (
        a.isVariadic === b.isVariadic &&
        a.parameters.length === b.parameters.length &&
        this.areSame(a.result, b.result) &&
        a.parameters.every((type, index) => this.areSame(type, b.parameters[index]))
      );
    return isTagged(a) && isTagged(b) && this.pair(plain(a) as TaggedType, plain(b) as TaggedType);
  }

  private pair(type: TaggedType, known: TaggedType): boolean {
    if (this.counterparts.has(type)) return this.counterparts.get(type) === known;
    if (!this.own.has(type) || this.taken.has(known) || keyOf(type) !== keyOf(known)) return false;
    this.counterparts.set(type, known);
    this.taken.add(known);
    this.assumed.push(type);
    if (type.kind === 'enum') return known.kind === 'enum' && type.decl.underlying === known.decl.underlying;
    return !isDefined(type) || !isDefined(known) || this.haveSameMembers(type.decl, known.decl as ClassDecl);
  }

  private haveSameMembers(a: ClassDecl, b: ClassDecl): boolean {
    const isSameField = (first: Field, second: Field): boolean =>
      first.name === second.name &&
      first.offset === second.offset &&
      first.bits?.width === second.bits?.width &&
      first.bits?.shift === second.bits?.shift &&
      this.areSame(first.type, second.type);
    const { hasTrivialDefault, hasTrivialCopy, hasTrivialDestructor } = b.traits;
    return (
      hasTrivialDefault &&
      hasTrivialCopy &&
      hasTrivialDestructor &&
      a.isUnion === b.isUnion &&
      a.size === b.size &&
      a.alignment === b.alignment &&
      a.fields.length === b.fields.length &&
      a.fields.every((field, index) => isSameField(field, b.fields[index]))
    );
  }
}
