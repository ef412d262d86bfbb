// The priority queue of the refinement: vertices by greatest gain, as a binary heap.

/** A vertex whose gain changes is simply added again. */
export class GainQueue {
  private readonly vertices: number[] = [];
  private readonly gains: number[] = [];

  add(vertex: number, gain: number): void {
    const { vertices, gains } = this;
    let place = vertices.length;
    // Of equal gains the newest comes first, which keeps a pass working in one region.
    for (let parent = (place - 1) >> 1; place > 0 && gains[parent] <= gain; parent = (place - 1) >> 1) {
      vertices[place] = vertices[parent];
      gains[place] = gains[parent];
      place = parent;
    }
    vertices[place] = vertex;
    gains[place] = gain;
  }

  /** The best entry that `isCurrent` accepts, or -1. */
  take(isCurrent: (vertex: number, gain: number) => boolean): number {
    while (this.vertices.length > 0) {
      const vertex = this.vertices[0];
      const gain = this.gains[0];
      this.removeFirst();
      if (isCurrent(vertex, gain)) return vertex;
    }
    return -1;
  }

  private removeFirst(): void {
    const { vertices, gains } = this;
    const vertex = vertices.pop()!;
    const gain = gains.pop()!;
    if (vertices.length === 0) return;
    let place = 0;
    for (let child = 1; child < gains.length; child = 2 * place + 1) {
      if (child + 1 < gains.length && gains[child + 1] > gains[child]) child++;
      if (gains[child] < gain) break;
      vertices[place] = vertices[child];
      gains[place] = gains[child];
      place = child;
    }
    vertices[place] = vertex;
    gains[place] = gain;
  }
}
