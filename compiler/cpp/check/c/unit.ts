// The state of one C file with what it includes. Unlike a C++ unit, it has a file scope of its own. It shares with
// other files only the symbols that linkage.ts joins, and the types that shared-types.ts finds to be the same.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type { Token } from '../../preprocess/token.js';
import type { Entity, Linked, Namespace, Variable } from '../../program/entities.js';
import { Scope, Table } from '../../program/scope.js';
import type { Type } from '../../program/types.js';
import type { CLibrary } from './library.js';
import type { Linkage } from './linkage.js';

export interface CSource {
  path: string;
  tokens: Token[];
  /** The library's headers that it includes, directly or not. */
  headers: ReadonlySet<string>;
}

export type TaggedType = Extract<Type, { kind: 'class' | 'enum' }>;

/** Of two definitions of one symbol, the stronger counts. Two strong ones are an error. */
export enum Strength {
  Inline,
  Weak,
  Tentative,
  Strong,
}

/** A function or a variable with linkage, as one file declares it. */
export interface CSymbol {
  /** The name by which other files know it. */
  linkName: string;
  isInternal: boolean;
  isWeak?: boolean;
  /** The symbol with the type that this file declares, which need only be compatible with the definition's. */
  declared: Linked;
  definition?: Linked;
  /** For a variable: checks its initializer. The argument is the object that linking has chosen to hold the value. */
  initialize?: (variable: Variable) => void;
  /** For a function: some declaration here makes its body an external definition, which other files can call. */
  isExported?: boolean;
  /** The symbol of this file that an `alias` attribute makes it another name for. */
  aliasOf?: string;
}

/** Each file by its file scope. */
const units = new WeakMap<Namespace, CUnit>();

export class CUnit {
  readonly scope: Scope;
  readonly symbols = new Map<string, CSymbol>();
  readonly symbolOf = new Map<Entity, CSymbol>();
  /** The structs, unions and enums that are declared outside functions, in order. */
  readonly taggedTypes: TaggedType[] = [];
  /** Absent until every file has been declared. */
  linkage: Linkage | undefined;

  /** `counterparts[i]` is an earlier file's type, to be used in place of this file's `taggedTypes[i]`. */
  constructor(
    readonly source: CSource,
    outer: Scope,
    readonly library: CLibrary,
    private readonly noteFailure: (error: CompileError) => void,
    private readonly counterparts: readonly (TaggedType | undefined)[] = [],
  ) {
    const table = new Table();
    this.scope = Object.assign(new Scope(outer.program, 'namespace', outer), {
      table,
      namespace: { kind: 'namespace', name: '', table, parent: undefined } as const,
      view: { unit: source.path, horizon: Infinity },
      isC: true,
    });
    units.set(this.scope.enclosingNamespace, this);
  }

  newTaggedType<T extends TaggedType>(make: () => T): T {
    if (this.linkage) return make();
    const type = (this.counterparts.at(this.taggedTypes.length) as T | undefined) ?? make();
    this.taggedTypes.push(type);
    return type;
  }

  /** Runs `check`, and reports its error as one that this file has when it is read as C. */
  recovering(at: Location, check: () => void): void {
    this.scope.program.recovering(at, () => {
      try {
        check();
      } catch (error) {
        if (error instanceof CompileError) this.noteFailure(error);
        throw error;
      }
    });
  }
}

/** The C file that a scope is in. The scope must be in one. */
export const unitOf = (scope: Scope): CUnit => units.get(scope.enclosingNamespace) as CUnit;
