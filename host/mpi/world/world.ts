// The ranks of a job, and the messages between them. All must make the collective calls in the same order.
import v8 from 'node:v8';
import { MpiError, loadLibrary, type Call, type Handle, type Library } from './library.js';

const THREAD_FUNNELED = 1;
/** MPI counts in an int. */
export const LARGEST_MESSAGE = 2 ** 31 - 1;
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
}

/** Room for the handle of a send that is under way. */
export type Request = BigUint64Array;

export class World {
  readonly rank: number;
  readonly size: number;
  private readonly library: Library = loadLibrary();
  private readonly mpi: Calls;
  /** For `rendezvous`, which a rank may reach while others are in some other collective call. */
  private readonly aside: Handle;
  private readonly count = new Int32Array(1);

  /** All later calls must come from the same thread. */
  constructor() {
    const { library, count } = this;
    const entries = Object.entries(SIGNATURES).map(([name, letters]) => [
      name,
      library.declare(`MPI_${name}`, letters),
    ]);
    const mpi = (this.mpi = Object.fromEntries(entries) as Calls);
    mpi.Init_thread(null, null, THREAD_FUNNELED, count);
    mpi.Comm_rank(library.world, count);
    this.rank = count[0];
    mpi.Comm_size(library.world, count);
    this.size = count[0];
    const room = new BigUint64Array(1);
    mpi.Comm_dup(library.world, room);
    this.aside = library.readHandle(room);
    this.checkLauncher();
  }

  /** `data` must stay as it is until `finishSend`. */
  startSend(data: ArrayBufferView, bytes: number, to: number, tag: Tag, request: Request): void {
    this.mpi.Isend(data, bytes, this.library.byte, to, tag, this.library.world, request);
  }

  finishSend(request: Request): void {
    this.mpi.Wait(request, this.library.noStatus);
  }

  send(data: ArrayBufferView, to: number, tag: Tag): void {
    this.mpi.Send(data, data.byteLength, this.library.byte, to, tag, this.library.world);
  }

  /** The message may be shorter than `into`. */
  receive(into: ArrayBufferView, from: number, tag: Tag): void {
    const { byte, world, noStatus } = this.library;
    this.mpi.Recv(into, into.byteLength, byte, from, tag, world, noStatus);
  }

  /** Gives every rank the least of each number. */
  minimum(own: Float64Array, least: Float64Array): void {
    const { double, minimum, world } = this.library;
    this.mpi.Allreduce(own, least, own.length, double, minimum, world);
  }

  /** Fills `data` on all ranks from that of `root`. */
  broadcast(data: ArrayBufferView, root = 0): void {
    if (data.byteLength > 0) this.mpi.Bcast(data, data.byteLength, this.library.byte, root, this.library.world);
  }

  broadcastValue<Value>(value: Value | undefined, root = 0): Value {
    const sent = this.rank === root ? v8.serialize(value) : undefined;
    this.count[0] = sent?.length ?? 0;
    this.broadcast(this.count, root);
    const bytes = sent ?? new Uint8Array(this.count[0]);
    this.broadcast(bytes, root);
    return (sent ? value : v8.deserialize(bytes)) as Value;
  }

  /** Gives rank 0 each rank's bytes, one after another in one buffer, and the others nothing. */
  gather(own: ArrayBufferView): Uint8Array[] {
    const { byte, world } = this.library;
    const lengths = new Int32Array(this.rank === 0 ? this.size : 0);
    this.count[0] = own.byteLength;
    this.mpi.Gather(this.count, 4, byte, lengths, 4, byte, 0, world);
    let total = 0;
    const starts = lengths.map((length) => (total += length) - length);
    if (total > LARGEST_MESSAGE) throw new MpiError('rank 0 would have to gather more than 2 GiB at once');
    const all = new Uint8Array(total);
    this.mpi.Gatherv(own, own.byteLength, byte, all, lengths, starts, byte, 0, world);
    return Array.from(starts, (start, rank) => all.subarray(start, start + lengths[rank]));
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
