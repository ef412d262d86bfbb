// The graph of the walk through memory, which tells which modules can get to an access. A node is a module, or a step
// of a plan at one address. A step is taken once, however many modules lead to it, so a table that a million modules
// read is followed once.

export class WalkGraph {
  private readonly nodes = new Map<number, number>();
  /** For each node that is a step: the first module that got there, and the last of the edges that lead there. */
  private readonly origins: number[] = [];
  private readonly lastEdges: number[] = [];
  private readonly edgeSources: number[] = [];
  private readonly earlierEdges: number[] = [];

  constructor(private readonly modules: number) {}

  /** Notes that `from` leads to the step that `key` names. Gives the step's node the first time, and -1 after that. */
  lead(from: number, key: number): number {
    const known = this.nodes.get(key);
    const index = known ?? this.origins.length;
    if (known === undefined) {
      this.nodes.set(key, index);
      this.origins.push(this.originOf(from));
      this.lastEdges.push(-1);
    }
    this.earlierEdges.push(this.lastEdges[index]);
    this.lastEdges[index] = this.edgeSources.push(from) - 1;
    return known === undefined ? this.modules + index : -1;
  }

  originOf(node: number): number {
    return node < this.modules ? node : this.origins[node - this.modules];
  }

  /** Makes a function that joins `partner` to every module that leads to a node. No edge is followed twice. */
  joiner<Why>(
    join: (module: number, partner: number, why: Why) => void,
  ): (node: number, partner: number, why: Why) => void {
    const isJoined = new Uint8Array(this.origins.length);
    const pending: number[] = [];
    return (start, partner, why) => {
      for (let node: number | undefined = start; node !== undefined; node = pending.pop()) {
        const index = node - this.modules;
        if (index < 0 || isJoined[index]) {
          // All that lead here are joined already, so one of them stands for the rest.
          const module = this.originOf(node);
          if (module !== partner) join(module, partner, why);
          continue;
        }
        isJoined[index] = 1;
        for (let edge = this.lastEdges[index]; edge >= 0; edge = this.earlierEdges[edge])
          pending.push(this.edgeSources[edge]);
      }
    };
  }
}
