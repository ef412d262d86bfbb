// Numbers a trace's processes and its fixed tracks: first the modules, then the nets, then further tracks. A process's
// first track has the process's own number, which no other track may have.
export class Numbers {
  private next: number;

  constructor(
    private readonly modules: number,
    nets: number,
  ) {
    this.next = 1 + modules + nets;
  }

  ofModule(module: number): number {
    return 1 + module;
  }

  ofNet(index: number): number {
    return 1 + this.modules + index;
  }

  ofNewTrack(): number {
    return this.next++;
  }
}
