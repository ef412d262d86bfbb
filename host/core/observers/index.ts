// The observers that a run can have. They attach in this order, and are called in it.
import type { Attach } from '../advance/observer.js';
import { attachAssignments } from './assignments.js';
import { attachCheckpoints } from './checkpoints.js';
import { attachLogs } from './logs.js';
import { attachProfiler } from './profiler.js';
import { attachStatistics } from './statistics/statistics.js';
import { attachWaveform } from './waveform/waveform.js';

export const OBSERVERS: Attach[] = [
  attachAssignments,
  attachStatistics,
  attachLogs,
  attachWaveform,
  attachProfiler,
  // It truncates the files of a restored run, which must wait until no other can refuse the run.
  attachCheckpoints,
];
