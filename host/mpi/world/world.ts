// The ranks of a job, and the messages between them. All must make the collective calls in the same order.
import v8 from 'node:v8';
import { MpiError, loadLibrary, type Call, type Handle, type Library } from './library.js';

/** MPI counts in an int, so longer data goes in pieces of this size. One piece from each of 256 ranks still fits. */
const PIECE_BYTES = 1 << 22;
const NAP_MILLISECONDS = 1;
/** Where launchers say how many ranks they have started. */
const SIZE_VARIABLES = ['OMPI_COMM_WORLD_SIZE', 'PMI_SIZE', 'SLURM_STEP_NUM_TASKS'];

const SIGNATURES = {
  Init_thread: 'ppip',
  Comm_rank: 'hp',
  Comm_size: 'hp',
  Comm_dup: 'hp',
  Isend: 'pihiihp',
  Send: 'pihiih',
  Recv: 'pihiihp',
  Wait: 'pp',
  Test: 'ppp',
  Allreduce: 'ppihhh',
  Iallreduce: 'ppihhhp',
  Bcast: 'pihih',
  Gather: 'pihpihih',
  Gatherv: 'pihppphih',
  Abort: 'hi',
  Finalize: '',
};

type Calls = Record<keyof typeof SIGNATURES, Call>;

/** Messages of one kind don't wait for those of another. */
export enum Tag {
  Nets,
  Streams,
  Memory,
  Gathered,
}

/** Room for the handles of a send that is under way, one for each piece. */
export class Request {
  readonly handles = [new BigUint64Array(1)];
  pieces = 0;
}

export class World {
  readonly rank: number;
  readonly size: number;
  /** How many messages this rank has begun to send with `startSend`, and how often it has taken part in `minimum`. */
  readonly tally = { sends: 0, reductions: 0 };
  private readonly library: Library = loadLibrary();
  private readonly mpi: Calls;
  /** For `rendezvous`, which a rank may reach while others are in some other collective call. */
  private readonly aside: Handle;
  private readonly length = new Float64Array(1);

  /** All later calls must come from the same thread. */
  constructor() {
    const { library } = this;
    const count = new Int32Array(1);
    const entries = Object.entries(SIGNATURES).map(([name, letters]) => [
      name,
      library.declare(`MPI_${name}`, letters),
    ]);
    const mpi = (this.mpi = Object.fromEntries(entries) as Calls);
    mpi.Init_thread(null, null, library.threadFunneled, count);
    mpi.Comm_rank(library.world, count);
    this.rank = count[0];
    mpi.Comm_size(library.world, count);
    this.size = count[0];
    const room = new BigUint64Array(1);
    mpi.Comm_dup(library.world, room);
    this.aside = library.readHandle(room);
    this.checkLauncher();
  }

  /** Sends the first `length` words, which must stay as they are until `finishSend`. Word 0 is overwritten with `length`. */
  startSend(words: Int32Array, length: number, to: number, tag: Tag, request: Request): void {
    const { byte, world } = this.library;
    words[0] = length;
    request.pieces = 0;
    this.tally.sends++;
    for (let start = 0; start < 4 * length; start += PIECE_BYTES) {
      const handle = (request.handles[request.pieces++] ??= new BigUint64Array(1));
      const piece = start === 0 ? words : words.subarray(start / 4);
      this.mpi.Isend(piece, Math.min(4 * length - start, PIECE_BYTES), byte, to, tag, world, handle);
    }
  }

  finishSend({ handles, pieces }: Request): void {
    for (let piece = 0; piece < pieces; piece++) this.mpi.Wait(handles[piece], this.library.noStatus);
  }

  /** Receives what `startSend` has sent, and returns its length. */
  receiveWords(into: Int32Array, from: number, tag: Tag): number {
    const { byte, world, noStatus } = this.library;
    this.mpi.Recv(into, Math.min(into.byteLength, PIECE_BYTES), byte, from, tag, world, noStatus);
    const length = into[0] >>> 0;
    if (4 * length > PIECE_BYTES) this.receive(into.subarray(PIECE_BYTES / 4, length), from, tag);
    return length;
  }

  send(data: ArrayBufferView, to: number, tag: Tag): void {
    for (const piece of piecesOf(data))
      this.mpi.Send(piece, piece.length, this.library.byte, to, tag, this.library.world);
  }

  /** `into` has the length of what is sent. */
  receive(into: ArrayBufferView, from: number, tag: Tag): void {
    const { byte, world, noStatus } = this.library;
    for (const piece of piecesOf(into)) this.mpi.Recv(piece, piece.length, byte, from, tag, world, noStatus);
  }

  /** Gives every rank the least of each number. */
  minimum(own: Float64Array, least: Float64Array): void {
    const { double, minimum, world } = this.library;
    this.tally.reductions++;
    this.mpi.Allreduce(own, least, own.length, double, minimum, world);
  }

  /** Fills `data` on all ranks from that of `root`. */
  broadcast(data: ArrayBufferView, root = 0): void {
    for (const piece of piecesOf(data))
      this.mpi.Bcast(piece, piece.length, this.library.byte, root, this.library.world);
  }

  broadcastValue<Value>(value: Value | undefined, root = 0): Value {
    const sent = this.rank === root ? v8.serialize(value) : undefined;
    this.length[0] = sent?.length ?? 0;
    this.broadcast(this.length, root);
    const bytes = sent ?? new Uint8Array(this.length[0]);
    this.broadcast(bytes, root);
    return (sent ? value : v8.deserialize(bytes)) as Value;
  }

  /** Gives rank 0 each rank's bytes, and the others nothing. Those that exceed one piece go by themselves. */
  gather(own: ArrayBufferView): Uint8Array[] {
    const { byte, world } = this.library;
    const lengths = new Float64Array(this.rank === 0 ? this.size : 0);
    this.length[0] = own.byteLength;
    this.mpi.Gather(this.length, 8, byte, lengths, 8, byte, 0, world);
    const countOf = (length: number): number => (length > PIECE_BYTES ? 0 : length);
    const counts = Int32Array.from(lengths, countOf);
    let total = 0;
    const starts = counts.map((count) => (total += count) - count);
    const all = new Uint8Array(total);
    this.mpi.Gatherv(own, countOf(own.byteLength), byte, all, counts, starts, byte, 0, world);
    if (this.rank > 0 && own.byteLength > PIECE_BYTES) this.send(own, 0, Tag.Gathered);
    return Array.from(lengths, (length, rank) => {
      if (length <= PIECE_BYTES) return all.subarray(starts[rank], starts[rank] + length);
      const bytes = new Uint8Array(length);
      if (rank === 0) bytes.set(new Uint8Array(own.buffer, own.byteOffset, length));
      else this.receive(bytes, rank, Tag.Gathered);
      return bytes;
    });
  }

  gatherValues<Value>(own: Value): Value[] {
    return this.gather(v8.serialize(own)).map((bytes) => v8.deserialize(bytes) as Value);
  }

  /** Gives every rank each rank's value. */
  shareValues<Value>(own: Value): Value[] {
    return this.broadcastValue(this.gatherValues(own));
  }

  /** Waits for all ranks without keeping a core busy, and gives the least of their numbers; or gives up in time. */
  rendezvous(own: number, timeout: number, meanwhile?: () => void): number | undefined {
    const { double, minimum, noStatus } = this.library;
    const numbers = new Float64Array(new SharedArrayBuffer(16)).fill(own);
    const [sent, least] = [numbers.subarray(0, 1), numbers.subarray(1)];
    const [request, isDone] = [new BigUint64Array(1), new Int32Array(new SharedArrayBuffer(4))];
    this.mpi.Iallreduce(sent, least, 1, double, minimum, this.aside, request);
    for (const deadline = performance.now() + timeout; performance.now() < deadline;) {
      this.mpi.Test(request, isDone, noStatus);
      if (isDone[0]) return least[0];
      meanwhile?.();
      Atomics.wait(isDone, 0, 0, NAP_MILLISECONDS);
    }
    return undefined;
  }

  /** Follows a `rendezvous`, since a launcher kills the rest as soon as one exits with an error. */
  leave(): void {
    this.mpi.Finalize();
  }

  abort(exitCode: number): void {
    this.mpi.Abort(this.library.world, exitCode);
  }

  /** A library that doesn't know its launcher makes each process a job of its own, and all would run the whole model. */
  private checkLauncher(): void {
    const started = Number(SIZE_VARIABLES.map((name) => process.env[name]).find(Boolean) ?? 1);
    if (this.size > 1 || !(started > 1)) return;
    throw new MpiError(
      `${started} ranks were started, but the MPI library sees only one; ` +
        "give the path of the launcher's own libmpi in SITAR_MPI_LIBRARY, or use srun --mpi=pmix",
    );
  }
}

function piecesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  for (let start = 0; start < byteLength; start += PIECE_BYTES)
    pieces.push(new Uint8Array(buffer, byteOffset + start, Math.min(byteLength - start, PIECE_BYTES)));
  return pieces;
}
