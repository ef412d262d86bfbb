// Comparisons of run times. A speed-up is the best time among `against` divided by the time of `ours`.
// `mean` is the least geometric mean over the workloads that meets the target, and `each` the least for any one.
// `kind` takes the outside programs of that kind as the workloads. A run of ours under `leastSeconds` is pointed out.
import { CODE, LARGE_MESHES, LONG_MESHES, MESHES, PIPELINES, SYSTEMS, TIMED_WORKLOADS } from '../harness/workloads.mjs';

const LOOKAHEAD = '2 workers, lookahead';
const LATENCY = ['mesh-latency-long'];

export const COMPARISONS = [
  { name: 'code', ours: '1 worker', against: ['reference'], workloads: CODE, mean: 1.1, each: 0.8 },
  { name: 'models', ours: '1 worker', against: ['peer'], kind: 'model', each: 1 },
  { name: 'programs', ours: '1 worker', against: ['peer'], kind: 'program', mean: 0.75 },
  { name: 'programs', ours: '1 worker', against: ["clang's wasm"], kind: 'program', each: 1 },
  { name: 'native', ours: 'native', against: ['reference'], workloads: CODE, mean: 1.4 },
  { name: 'native', ours: 'native', against: ['peer'], kind: 'model', each: 1.5 },
  { name: 'native', ours: 'native', against: ['peer'], kind: 'program', mean: 1 },
  { name: 'suite', ours: '1 worker', against: ['peer'], kind: 'suite', each: 1 },
  { name: 'serial', ours: '1 worker', against: ['reference'], workloads: MESHES, mean: 2, each: 1.3 },
  { name: 'shipped', ours: '1 worker', against: ['reference as shipped'], workloads: LARGE_MESHES, each: 1 },
  { name: 'parallel', ours: '2 workers', against: ['reference on 2 threads'], workloads: LARGE_MESHES, mean: 1.3 },
  { name: 'scaling', ours: '2 workers', against: ['1 worker'], workloads: LONG_MESHES, each: 1.8, leastSeconds: 5 },
  { name: 'mpi', ours: '2 ranks', against: ['1 rank'], workloads: LONG_MESHES, each: 1.7, leastSeconds: 5 },
  { name: 'latency', ours: '2 workers', against: ['1 worker'], workloads: LATENCY, each: 1.7, leastSeconds: 5 },
  { name: 'latency', ours: '2 ranks', against: ['1 rank'], workloads: LATENCY },
  { name: 'ceiling', ours: 'two separate runs', against: ['1 worker'], workloads: LARGE_MESHES },
  { name: 'idle', ours: '1 worker', against: ['reference'], workloads: ['tandem-idle'], each: 30 },
  { name: 'bursty', ours: '2 workers', against: ['reference on 2 threads'], workloads: ['lanes-bursty'] },
  { name: 'lookahead', ours: LOOKAHEAD, against: ['2 workers'], workloads: ['lanes-bursty'], each: 1.6 },
  { name: 'lookahead', ours: LOOKAHEAD, against: ['2 workers'], workloads: ['task-graph', 'tandem-queue'] },
  { name: 'lookahead', ours: LOOKAHEAD, against: ['2 workers'], workloads: MESHES, each: 1 / 1.15 },
  { name: 'lookahead', ours: LOOKAHEAD, against: ['reference on 2 threads'], workloads: PIPELINES },
  { name: 'systems', ours: '1 worker', against: ['reference'], workloads: SYSTEMS, mean: 1.5, each: 0.9 },
  { name: 'baseline', ours: '1 worker', against: ['baseline'], workloads: TIMED_WORKLOADS, each: 0.95 },
  { name: 'logging', ours: '1 worker', against: ['reference'], workloads: ['log-lines'], each: 2 },
  { name: 'auto', ours: 'auto', against: ['1 worker', '2 workers'], workloads: TIMED_WORKLOADS, each: 0.9 },
  { name: 'crowded', ours: '8 workers', against: ['2 workers'], workloads: ['mesh-balanced'], each: 1 / 2 },
  { name: 'systemc', ours: '1 worker', against: ['SystemC'], workloads: LARGE_MESHES, mean: 2 },
  { name: 'simpy', ours: '1 worker', against: ['SimPy'], workloads: ['mesh-brief'], each: 30 },
];
