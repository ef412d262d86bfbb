// The observers of one run, behind the same interface as one of them.
import type { Needs, Observer, ObserverState, Slice } from './observer.js';

export class ObserverList implements Required<Observer> {
  needs: Needs = {};
  private readonly all: Observer[] = [];

  add(observer: Observer | undefined): void {
    if (!observer) return;
    this.all.push(observer);
    const asked = Object.entries(observer.needs ?? {}).filter(([, need]) => need);
    this.needs = { ...Object.fromEntries(asked), ...this.needs };
  }

  /** For the methods of `Simulation` that hand an observer's results to the caller. */
  find<Kind extends Observer>(kind: abstract new (...values: never[]) => Kind): Kind | undefined {
    return this.all.find((observer): observer is Kind => observer instanceof kind);
  }

  nextStop(now: number): number {
    return Math.min(...this.all.map((observer) => observer.nextStop?.(now) ?? Infinity));
  }

  afterSlice(slice: Slice): void {
    for (const observer of this.all) observer.afterSlice?.(slice);
  }

  beginTop(): void {
    for (const observer of this.all) observer.beginTop?.();
  }

  endTop(): void {
    for (const observer of this.all) observer.endTop?.();
  }

  takeOutput(channel: number, bytes: Uint8Array): boolean {
    return this.all.some((observer) => observer.takeOutput?.(channel, bytes));
  }

  flush(): void {
    for (const observer of this.all) observer.flush?.();
  }

  gather(): void {
    for (const observer of this.all) observer.gather?.();
  }

  rewind(time: number): void {
    for (const observer of this.all) observer.rewind?.(time);
  }

  save(state: ObserverState): void {
    for (const observer of this.all) observer.save?.(state);
  }

  close(): void {
    for (const observer of this.all) observer.close?.();
  }
}
