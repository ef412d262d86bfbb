// How many messages two ranks exchange for a mesh whose links have latency 8, as a share of those with latency 1.
import { hasMpirun, mpirun } from '../../test/mpi/launch.mjs';
import { runChecked } from '../harness/process.mjs';
import { atMost } from '../harness/report.mjs';
import { runCommand } from '../harness/sitar.mjs';
import { ownWorkload } from '../harness/workloads.mjs';

const TALLY = /(\d+) messages? to neighbours, and (\d+) reductions?/g;

export function measureMessages(session) {
  const title = 'messages of 2 ranks on mesh-latency, against latency 1';
  if (!hasMpirun()) return [{ title, mark: 'no peer' }];
  const mesh = ownWorkload('mesh-latency');
  const plain = {
    ...mesh,
    name: 'mesh-latency-1',
    flags: [...mesh.flags, '-P', 'TOP.mesh.LATENCY=1'],
    runs: [{ arguments: mesh.runs[0].arguments }],
  };
  // This run gives the output that the ranks must match.
  runChecked(plain, { command: runCommand(plain, session) }, session);
  const [withLatency, without] = [mesh, plain].map((workload) => messagesOf(workload, session));
  console.log(`mesh-latency: ${withLatency} messages with latency 8, and ${without} with latency 1`);
  return [atMost(title, withLatency / without, 1 / 6, (share) => `1/${(1 / share).toFixed(1)}`)];
}

/** A reduction counts as one message from each rank. */
function messagesOf(workload, session) {
  const command = [...mpirun(2), ...runCommand(workload, session, { flags: ['--mpi', '--profile'] })];
  const tallies = [...runChecked(workload, { command }, session).errorOutput.matchAll(TALLY)];
  if (tallies.length !== 2) throw new Error(`${workload.name} didn't run on two ranks`);
  return tallies.reduce((total, [, sends, reductions]) => total + Number(sends) + Number(reductions), 0);
}
