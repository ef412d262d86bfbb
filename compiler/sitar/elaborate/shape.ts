// A definition with one set of parameter values, as the elaborator finds it.
import type { Location } from '../../source/source-file.js';
import type { Component, Definition, Instance } from '../ast.js';
import type { Value } from '../constant.js';
import { describeValues, variablesOf } from '../parameters.js';
import type { Scope } from '../paths.js';

export interface Part {
  component: Component;
  dimensions: number[];
  width: number;
  /** It is a submodule whose clock may be slower than its parent's. */
  isSlower: boolean;
  shape: Shape | undefined;
}

/** Any number in it may be NaN: see constant.ts. */
export class Shape implements Scope {
  /** Those that exist with these values. */
  readonly components = new Map<string, Component>();
  readonly parts = new Map<Component, Part>();
  /** For each of its mapped ports, the submodules' ports that it stands for. */
  readonly mapped = new Map<string, { shape: Shape | undefined; port: string }[]>();
  /** Whether it has an `if` with declarations that only C++ can decide. Those aren't among its components. */
  isVague = false;
  /** A lower bound on its bytes. */
  size = 0;
  /** The number of modules and procedures in it, with itself. */
  instances = 1;
  /** How many levels of them it has. */
  height = 1;

  constructor(
    readonly definition: Definition,
    readonly values: Value[],
    /** The path of its first instance. */
    readonly path: string,
    /** The user's declaration of that instance, or of the imported part that holds it. */
    readonly at: Location | undefined,
  ) {}

  get condition(): string {
    return describeValues(variablesOf(this.definition, this.values));
  }

  inside(instance: Instance): Shape | undefined {
    return this.parts.get(instance)?.shape;
  }
}
