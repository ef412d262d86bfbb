// What `--checked` adds to a whole run on one worker.
import { CODE, ownWorkload } from '../harness/workloads.mjs';
import { runCommand } from '../harness/sitar.mjs';
import { compareCommands } from './commands.mjs';

export function measureChecked(session) {
  const outside = session.known.filter(({ kind }) => kind === 'model' || kind === 'program');
  const usual = [...[...CODE, 'mesh-balanced', 'mesh-traffic'].map((name) => ownWorkload(name)), ...outside];
  return compareCommands('time with --checked', 3, usual, session, (workload) => ({
    '--checked': runCommand({ ...workload, flags: [...workload.flags, '--checked'] }, session),
    plain: runCommand(workload, session),
  }));
}
