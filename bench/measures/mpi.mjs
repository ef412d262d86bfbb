// Two ranks against one. MPI's own start-up is a large part of so short a run, so the ratio is also given without it.
import { hasMpirun, mpirun } from '../../test/mpi/launch.mjs';
import { timeChecked } from '../harness/contenders.mjs';
import { bestOfRounds, timeProcess } from '../harness/process.mjs';
import { printTimes, times, verdict } from '../harness/report.mjs';
import { runCommand } from '../harness/sitar.mjs';
import { Workload } from '../harness/workloads.mjs';

const TARGET = { workload: 'mesh-compute', least: 1.7 };

export function measureMpi(session) {
  if (!hasMpirun()) return [{ title: '2 ranks against 1', mark: 'no peer' }];
  return (session.workloads.length > 0 ? session.workloads : [TARGET.workload]).flatMap((name) => {
    const workload = new Workload(name);
    const trials = {};
    for (const ranks of [1, 2]) {
      const command = (cycles) => [
        ...mpirun(ranks, { yields: false }),
        ...runCommand(workload, session, { workers: 1, cycles }),
        '--mpi',
      ];
      trials[`run on ${ranks}`] = () => timeChecked(workload, { command: command(workload.cycles) }, session);
      trials[`start-up on ${ranks}`] = () => timeProcess(command(0), session).seconds;
    }
    const seconds = bestOfRounds(trials, session);
    printTimes(name, seconds);
    const whole = seconds['run on 1'] / seconds['run on 2'];
    const phases = (ranks) => seconds[`run on ${ranks}`] - seconds[`start-up on ${ranks}`];
    const goal = name === TARGET.workload && {
      target: `≥ ${times(TARGET.least)}`,
      mark: verdict(whole >= TARGET.least),
    };
    return [
      { title: `2 ranks against 1, ${name}`, result: times(whole), ...goal },
      { name: '', title: '  without start-up', result: times(phases(1) / phases(2)) },
    ];
  });
}
