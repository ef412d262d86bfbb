// Comparisons of run times. A speed-up is the best time among `against` divided by the time of `ours`.
// `mean` is the least geometric mean over the workloads that meets the target, and `each` the least for any one.
import { CODE, LARGE_MESHES, MESHES, PIPELINES, SYSTEMS, TIMED_WORKLOADS } from '../harness/workloads.mjs';

const LOOKAHEAD = '2 workers, lookahead';

export const COMPARISONS = [
  { name: 'serial', ours: '1 worker', against: ['reference'], workloads: MESHES, mean: 1.5, each: 0.9 },
  { name: 'shipped', ours: '1 worker', against: ['reference as shipped'], workloads: LARGE_MESHES, each: 1 },
  { name: 'parallel', ours: '2 workers', against: ['reference on 2 threads'], workloads: LARGE_MESHES, mean: 1.3 },
  { name: 'scaling', ours: '2 workers', against: ['1 worker'], workloads: LARGE_MESHES, each: 1.8 },
  { name: 'ceiling', ours: 'two separate runs', against: ['1 worker'], workloads: LARGE_MESHES },
  { name: 'idle', ours: '1 worker', against: ['reference'], workloads: ['tandem-idle'], each: 30 },
  { name: 'bursty', ours: '2 workers', against: ['reference on 2 threads'], workloads: ['lanes-bursty'] },
  { name: 'lookahead', ours: LOOKAHEAD, against: ['2 workers'], workloads: ['lanes-bursty'], each: 1.6 },
  { name: 'lookahead', ours: LOOKAHEAD, against: ['2 workers'], workloads: ['task-graph', 'tandem-queue'] },
  { name: 'lookahead', ours: LOOKAHEAD, against: ['2 workers'], workloads: MESHES, each: 1 / 1.15 },
  { name: 'lookahead', ours: LOOKAHEAD, against: ['reference on 2 threads'], workloads: PIPELINES },
  { name: 'systems', ours: '1 worker', against: ['reference'], workloads: SYSTEMS, mean: 1.5, each: 0.9 },
  { name: 'code', ours: '1 worker', against: ['reference'], workloads: CODE, each: 1 / 3 },
  { name: 'baseline', ours: '1 worker', against: ['baseline'], workloads: TIMED_WORKLOADS, each: 0.95 },
  { name: 'logging', ours: '1 worker', against: ['reference'], workloads: ['log-lines'], each: 2 },
  { name: 'auto', ours: 'auto', against: ['1 worker', '2 workers'], workloads: TIMED_WORKLOADS, each: 1 / 1.1 },
  { name: 'crowded', ours: '8 workers', against: ['2 workers'], workloads: ['mesh-balanced'], each: 1 / 2 },
  { name: 'systemc', ours: '1 worker', against: ['SystemC'], workloads: LARGE_MESHES, mean: 2 },
  { name: 'simpy', ours: '1 worker', against: ['SimPy'], workloads: ['mesh-brief'], each: 30 },
];
