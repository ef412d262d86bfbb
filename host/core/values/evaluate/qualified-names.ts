// Finds globals, constants and types by their qualified names, or by the end of one.
import { getOrCreate } from '../../../../common/get-or-create.js';
import { DebugError } from '../../api/debugging.js';
import type { Context, TypedValue } from '../data/context.js';
import type { TypeTable } from '../data/types.js';

const STANDARD_TYPEDEFS = new Map(
  Object.entries({
    int8_t: 'signed char',
    uint8_t: 'unsigned char',
    int16_t: 'short',
    uint16_t: 'unsigned short',
    int32_t: 'int',
    uint32_t: 'unsigned int',
    uint: 'unsigned int',
    int64_t: 'long',
    uint64_t: 'unsigned long',
    intptr_t: 'long',
    uintptr_t: 'unsigned long',
    ptrdiff_t: 'long',
    ssize_t: 'long',
    size_t: 'unsigned long',
    unsigned: 'unsigned int',
  }),
);

/** The spelling in which names are compared. */
function normal(name: string): string {
  return name
    .replace(/\b(std|sitar)::/g, '')
    .replace(/(?<=[<,]\s*)\w+(?=\s*[>,*])/g, (word) => STANDARD_TYPEDEFS.get(word) ?? word)
    .replace(/\s+/g, '');
}

function withoutArguments(name: string): string {
  const shorter = name.replace(/<[^<>]*>/g, '');
  return shorter === name ? name : withoutArguments(shorter);
}

const lastPartOf = (name: string): string => withoutArguments(name).split('::').at(-1)!;

export interface Named<T> {
  name: string;
  item: T;
}

/** `qualifier` is what the written name leaves out at the start. */
type Match<T> = Named<T> & { qualifier: string };

class QualifiedNames<T> {
  private readonly byLastPart = new Map<string, Named<T>[]>();
  private readonly matches = new Map<string, Match<T>[]>();

  constructor(
    all: Named<T>[],
    private readonly isSame: (a: T, b: T) => boolean,
  ) {
    for (const named of all) getOrCreate(this.byLastPart, lastPartOf(named.name), () => []).push(named);
  }

  /** What has exactly this name. */
  exact(name: string): T | undefined {
    return this.matching(name).find(({ qualifier }) => qualifier === '')?.item;
  }

  has(written: string): boolean {
    return this.matching(written).length > 0;
  }

  /** Of several, it takes the one that C++ would from within the first of the classes and functions that has one. */
  find(written: string, surroundings: () => string[]): T | undefined {
    const matches = this.matching(written);
    if (matches.length <= 1) return matches.at(0)?.item;
    const inner = surroundings().map((name) => `${normal(name)}::`);
    const visible = [...inner, ''].flatMap((around) => matches.filter(({ qualifier }) => around.startsWith(qualifier)));
    const nearest = visible.find(({ qualifier }) => qualifier !== '') ?? visible.at(0);
    if (nearest) return nearest.item;
    const choices = matches.slice(0, 4).map(({ name }) => `'${name}'`);
    throw new DebugError(`'${written}' could be ${choices.join(' or ')}`);
  }

  /** The last parts of the names, or of those that are directly within a namespace, a class or an enum. */
  lastParts(within?: string): string[] {
    const parts = [...this.byLastPart.keys()].filter((part) => /^\w+$/.test(part));
    return within === undefined ? parts : parts.filter((part) => this.search(`${within}::${part}`).length > 0);
  }

  /** The longest qualifier comes first. */
  private matching(written: string): Match<T>[] {
    return getOrCreate(this.matches, written, () =>
      this.search(written)
        .sort((a, b) => b.qualifier.length - a.qualifier.length)
        .filter(
          (match, index, all) =>
            match.qualifier === '' || all.findLastIndex(({ item }) => this.isSame(item, match.item)) === index,
        ),
    );
  }

  private search(written: string): Match<T>[] {
    const ending = `::${normal(written.replace(/^::/, ''))}`;
    return (this.byLastPart.get(lastPartOf(written)) ?? []).flatMap((named) => {
      const full = `::${normal(named.name)}`;
      const bare = withoutArguments(full);
      if (written.startsWith('::')) return full === ending ? { ...named, qualifier: '' } : [];
      if (full.endsWith(ending)) return { ...named, qualifier: full.slice(2, full.length - ending.length + 2) };
      // A name that leaves out a template's arguments means the instance that it is used in.
      return bare.endsWith(ending) ? { ...named, qualifier: full.replace(/^::|(?<=::)\w+$/g, '') } : [];
    });
  }
}

export interface Symbols {
  values: QualifiedNames<TypedValue>;
  types: QualifiedNames<number>;
}

const known = new WeakMap<TypeTable, Symbols>();

export function symbolsOf(context: Context): Symbols {
  return getOrCreate(known, context.types, () => ({ values: valuesOf(context), types: typeNamesOf(context.types) }));
}

function valuesOf({ scope, types }: Context): QualifiedNames<TypedValue> {
  const constant = (name: string, type: number, value: string): Named<TypedValue> => ({
    name,
    item: { type, number: types.list[type].kind === 'float' ? Number(value) : BigInt(value) },
  });
  const globals = scope.description.debug?.globals ?? [];
  const inMemory = new Set(globals.map(({ name }) => name));
  const all = [
    ...globals.map(({ name, type, address }) => ({ name, item: { type, address } })),
    ...types.described.constants.filter(([name]) => !inMemory.has(name)).map((each) => constant(...each)),
    ...types.described.functions
      .filter(([, name]) => !/^(std|sitar)::|__/.test(name))
      .map(([address, name]) => ({ name, item: { type: types.builtIn('function'), address } })),
    ...types.list.flatMap((type, number) =>
      type.kind === 'integer'
        ? (type.enumerators ?? []).map(([name, value]) => constant(`${type.name}::${name}`, number, value))
        : [],
    ),
  ];
  return new QualifiedNames<TypedValue>(
    all,
    (a, b) => a.type === b.type && a.address === b.address && a.number === b.number,
  );
}

function typeNamesOf(types: TypeTable): QualifiedNames<number> {
  const isNamed = ({ name, item }: Named<number>): boolean =>
    !STANDARD_TYPEDEFS.has(name) && !['pointer', 'reference', 'array', 'function'].includes(types.list[item].kind);
  const all = [
    ...types.described.aliases.map(([name, item]) => ({ name, item })),
    ...types.list.map(({ name }, item) => ({ name, item })).filter(isNamed),
    ...[...STANDARD_TYPEDEFS].map(([name, meaning]) => ({ name, item: types.builtIn(meaning) })),
  ];
  return new QualifiedNames(all, (a, b) => a === b);
}
