// Buffers output that is in its final order, and hands it to the host. Only worker 0 runs this code.
import { hostWrite } from '../imports';
import { copyBytes } from '../memory/bytes';
import { OUTPUT_END, OUTPUT_START } from '../state';

const CAPACITY: usize = OUTPUT_END - OUTPUT_START;

let used: usize = 0;
let bufferedChannel = 1;

export function flush(): void {
  const count = used;
  if (!count) return;
  // This comes first, because the host may throw.
  used = 0;
  hostWrite(bufferedChannel, OUTPUT_START, count);
}

export function emit(channel: i32, bytes: usize, count: usize): void {
  if (channel != bufferedChannel || count > CAPACITY - used) {
    flush();
    bufferedChannel = channel;
    if (count > CAPACITY) {
      hostWrite(channel, bytes, count);
      return;
    }
  }
  copyBytes(<i32>(OUTPUT_START + used), <i32>bytes, <i32>count);
  used += count;
}
