// What a model exports beyond `KernelExports` if its description says that it `hasLatency`.

export interface LatencyExports {
  /** The host has pushed a token into this slot of a net's buffer, or pulled one from it, in the phase `time`. */
  beginHostFlight(buffer: number, index: number, isPush: boolean, time: number): void;
}
