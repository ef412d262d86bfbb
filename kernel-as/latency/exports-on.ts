// What a model exports if it has nets with latency. `LatencyExports` in contract/latency.ts says what it does.
import { beginFlight } from './flight';

export function beginHostFlight(buffer: usize, index: u32, isPush: i32, time: f64): void {
  beginFlight(buffer, index, isPush, <i64>time);
}
