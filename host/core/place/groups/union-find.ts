// Disjoint sets that remember what first put two modules with a behavior into each.

/** Why two modules are in one group. The text is made on demand, because working out their names takes time. */
export interface Cause {
  site: number;
  /** What the user can do about it. */
  wayOut: string;
  explain(): string;
}

export class UnionFind {
  private readonly parents: Int32Array;
  private readonly causes = new Map<number, Cause>();

  /** `weights` has 1 for each element that is a module with a behavior. A set's total is kept at its root. */
  constructor(private readonly weights: Uint32Array) {
    this.parents = new Int32Array(weights.length);
    for (let element = 0; element < weights.length; element++) this.parents[element] = element;
  }

  find(element: number): number {
    const { parents } = this;
    while (parents[element] !== element) {
      parents[element] = parents[parents[element]];
      element = parents[element];
    }
    return element;
  }

  isSame(a: number, b: number): boolean {
    return this.find(a) === this.find(b);
  }

  union(a: number, b: number, cause: Cause): void {
    let [large, small] = [this.find(a), this.find(b)];
    if (large === small) return;
    if (this.weights[large] < this.weights[small]) [large, small] = [small, large];
    if (this.weights[small] > 0 && !this.causes.has(large)) this.causes.set(large, cause);
    this.parents[small] = large;
    this.weights[large] += this.weights[small];
  }

  weightOf(root: number): number {
    return this.weights[root];
  }

  causeOf(root: number): Cause | undefined {
    return this.causes.get(root);
  }
}
