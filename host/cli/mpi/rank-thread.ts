// The script of the thread that makes all of a rank's MPI calls, and runs its worker 0.
import { parentPort } from 'node:worker_threads';
import { MpiError } from '../../mpi/world/library.js';
import { World } from '../../mpi/world/world.js';
import { runRank, type Greeting, type RankJob } from './rank-job.js';

// Node loads its clock on first use, which is quicker before V8's flags change.
performance.now();

function join(): Greeting {
  try {
    const world = new World();
    // The listener stays, and keeps the thread for `--profile` to question.
    parentPort?.on('message', (job: RankJob) => {
      void runRank(world, job).then((exitCode) => parentPort?.postMessage(exitCode));
    });
    return { rank: world.rank };
  } catch (error) {
    if (!(error instanceof MpiError)) throw error;
    return { refusal: error.message };
  }
}

parentPort?.postMessage(join());
