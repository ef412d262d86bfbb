// Reads and writes a model's memory, which any worker may grow.

/** A range of addresses. */
export interface Extent {
  start: number;
  end: number;
}

export class Memory {
  private view: DataView;

  constructor(readonly wasm: WebAssembly.Memory) {
    this.view = new DataView(wasm.buffer);
  }

  /** A view that reaches at least to `end`, if the memory does. */
  upTo(end: number): DataView {
    if (end > this.view.byteLength) {
      // Another thread's growth shows here only after a growth of our own.
      if (end > this.wasm.buffer.byteLength) this.wasm.grow(0);
      this.view = new DataView(this.wasm.buffer);
    }
    return this.view;
  }

  /** Addresses and counts may come from wasm, which passes them signed. */
  bytes(address: number, count: number): Uint8Array {
    const [start, length] = [address >>> 0, count >>> 0];
    const view = this.upTo(start + length);
    if (start + length > view.byteLength) throw new WebAssembly.RuntimeError('memory access out of bounds');
    return new Uint8Array(view.buffer, start, length);
  }

  within({ start, end }: Extent): Uint8Array {
    return this.bytes(start, end - start);
  }

  words(address: number, count: number): Uint32Array {
    return new Uint32Array(this.upTo(address + 4 * count).buffer, address, count);
  }

  u32(address: number): number {
    return this.upTo(address + 4).getUint32(address, true);
  }

  setU32(address: number, value: number): void {
    this.upTo(address + 4).setUint32(address, value, true);
  }

  /** An unsigned little-endian integer of any size. */
  unsigned(address: number, size: number): bigint {
    return this.bytes(address, size).reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
  }

  text(address: number, count: number): string {
    // A decoder refuses shared memory.
    return new TextDecoder().decode(this.bytes(address, count).slice());
  }

  cString(address: number): string {
    let count = 0;
    while (this.bytes(address + count, 1)[0] !== 0) count++;
    return this.text(address, count);
  }
}
