// Decodes a model's calls of `sitar::trace` from its output, which may be cut anywhere.
import { SPAN_CALL } from '../../../../contract/trace.js';

export interface SpanCall {
  time: number;
  id: string;
  owner: number;
  /** One of `SPAN_ACTION`. */
  action: number;
  name: string;
}

export class SpanCalls {
  private readonly decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  private rest = new Uint8Array(0);

  /** Gives the calls that these bytes complete. */
  *take(added: Uint8Array): Generator<SpanCall> {
    const bytes = new Uint8Array(this.rest.length + added.length);
    bytes.set(this.rest);
    bytes.set(added, this.rest.length);
    const view = new DataView(bytes.buffer);
    let start = 0;
    while (start + SPAN_CALL.size <= bytes.length) {
      const end = start + SPAN_CALL.size + view.getUint32(start + SPAN_CALL.nameLength, true);
      if (end > bytes.length) break;
      yield {
        time: Number(view.getBigUint64(start + SPAN_CALL.time, true)),
        id: String(view.getBigUint64(start + SPAN_CALL.id, true)),
        owner: view.getUint32(start + SPAN_CALL.owner, true),
        action: view.getUint32(start + SPAN_CALL.action, true),
        name: this.decoder.decode(bytes.subarray(start + SPAN_CALL.size, end)),
      };
      start = end;
    }
    this.rest = bytes.subarray(start);
  }
}
