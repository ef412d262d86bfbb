// The benchmark's command line.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { allWorkloads } from './workloads.mjs';

const USAGE = `Usage: npm run bench -- [options]

  --peers DIR       The reference's executables, as WORKLOAD.shipped, WORKLOAD.best and WORKLOAD.openmp
  --programs DIR    Outside programs, each in a folder with a program.json
  --reference FILE  The reference's sitar command, for build times (default: DIR/sitar)
  --baseline FILE   The dist/sitar.js of another build of this project, to compare with
  --measure NAME    Only this measure (repeatable, or with commas)
  --workload NAME   Only this workload (likewise)
  --rounds N        Take the best of N runs (default: 3, or fewer where they are long)
  --builds DIR      Keep built models and executables here, and reuse those that are up to date
  --build-only      Fill that folder for the chosen comparisons, and time nothing`;

/** Without `--rounds`, no round starts once a workload has taken this long. */
const LAST_ROUND_SECONDS = 40;

/** Returns nothing when only the help was asked for. */
export function readOptions(measureNames) {
  const { values } = parseArgs({
    options: {
      peers: { type: 'string' },
      programs: { type: 'string' },
      reference: { type: 'string' },
      baseline: { type: 'string' },
      measure: { type: 'string', multiple: true, default: [] },
      workload: { type: 'string', multiple: true, default: [] },
      rounds: { type: 'string' },
      builds: { type: 'string' },
      'build-only': { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  const known = allWorkloads(existing('--programs', values.programs));
  const names = known.map(({ name }) => name);
  if (values.help) {
    console.log(`${USAGE}\n\nMeasures: ${measureNames.join(' ')}\nWorkloads: ${names.join(' ')}`);
    return undefined;
  }
  const { rounds = '3', builds, 'build-only': buildOnly } = values;
  if (!/^[1-9]\d*$/.test(rounds)) throw new Error(`--rounds takes a positive number, not '${rounds}'`);
  if (buildOnly && !builds) throw new Error('--build-only needs --builds');
  const workloads = choices('--workload', values.workload, names);
  const peers = existing('--peers', values.peers);
  const besidePeers = peers && fs.existsSync(path.join(peers, 'sitar')) ? path.join(peers, 'sitar') : undefined;
  return {
    peers,
    reference: existing('--reference', values.reference) ?? besidePeers,
    baseline: existing('--baseline', values.baseline),
    measures: choices('--measure', values.measure, measureNames),
    workloads,
    known,
    chosen: known.filter(({ name }) => workloads.length === 0 || workloads.includes(name)),
    rounds: Number(rounds),
    lastRoundSeconds: values.rounds ? Infinity : LAST_ROUND_SECONDS,
    builds: builds && path.resolve(builds),
    buildOnly,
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
