// Compares the times of whole runs of one workload by different commands.
import { bestOfRounds, runChecked } from '../harness/process.mjs';
import { atMost, printTimes, times } from '../harness/report.mjs';

/** For each workload, divides the time of its first command by that of its second. `--workload` replaces the `usual`. */
export function compareCommands(title, most, usual, session, commandsFor) {
  return (session.workloads.length > 0 ? session.chosen : usual).map((workload) => {
    const trials = {};
    for (const [name, command] of Object.entries(commandsFor(workload)))
      trials[name] = () => runChecked(workload, { command }, session).seconds;
    const seconds = bestOfRounds(trials, session);
    printTimes(workload.name, seconds);
    const [first, second] = Object.values(seconds);
    return atMost(`${title} on ${workload.name}`, first / second, most, times);
  });
}
