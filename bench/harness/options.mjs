import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { TIMED_WORKLOADS } from './workloads.mjs';

const USAGE = `Usage: npm run bench -- [options]

  --peers DIR       The reference's executables, as WORKLOAD.shipped, WORKLOAD.best and WORKLOAD.openmp
  --reference FILE  The reference's sitar command, for build times (default: DIR/sitar)
  --baseline FILE   The dist/sitar.js of another build of this project, to compare with
  --measure NAME    Only this measure (repeatable, or with commas)
  --workload NAME   Only this workload (likewise)
  --rounds N        Take the best of N runs (default: 3)`;

/** Returns nothing when only the help was asked for. */
export function readOptions(measureNames) {
  const { values } = parseArgs({
    options: {
      peers: { type: 'string' },
      reference: { type: 'string' },
      baseline: { type: 'string' },
      measure: { type: 'string', multiple: true, default: [] },
      workload: { type: 'string', multiple: true, default: [] },
      rounds: { type: 'string', default: '3' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) {
    console.log(`${USAGE}\n\nMeasures: ${measureNames.join(' ')}\nWorkloads: ${TIMED_WORKLOADS.join(' ')}`);
    return undefined;
  }
  if (!/^[1-9]\d*$/.test(values.rounds)) throw new Error(`--rounds takes a positive number, not '${values.rounds}'`);
  const peers = existing('--peers', values.peers);
  const besidePeers = peers && fs.existsSync(path.join(peers, 'sitar')) ? path.join(peers, 'sitar') : undefined;
  return {
    peers,
    reference: existing('--reference', values.reference) ?? besidePeers,
    baseline: existing('--baseline', values.baseline),
    measures: choices('--measure', values.measure, measureNames),
    workloads: choices('--workload', values.workload, TIMED_WORKLOADS),
    rounds: Number(values.rounds),
  };
}

function existing(option, name) {
  if (name === undefined) return undefined;
  if (!fs.existsSync(name)) throw new Error(`${option}: '${name}' doesn't exist`);
  return path.resolve(name);
}

function choices(option, given, known) {
  const names = given.flatMap((text) => text.split(','));
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`${option}: '${unknown}' is none of ${known.join(', ')}`);
  return names;
}
