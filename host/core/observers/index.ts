// The observers that a run can have. They attach in this order, and are called in it.
import type { Attach } from '../advance/observer.js';
import { controlsLogs } from '../read/check-options.js';
import { assignmentsAfterInit } from '../read/settings.js';
import { attachAssignments } from './assignments.js';
import { attachCheckpoints } from './checkpoints.js';
import { attachCoverage } from './coverage/counters.js';
import { forEachTop } from './each-top.js';
import { attachLogs } from './logs.js';
import { attachProfiler } from './profiler.js';
import { attachStalls } from './stalls.js';
import { attachStatistics } from './statistics/statistics.js';
import { attachTrace } from './trace/trace.js';
import { attachStuckWatch } from './stuck-watch.js';
import { attachWaveform } from './waveform/waveform.js';

export const OBSERVERS: Attach[] = [
  forEachTop(attachAssignments, {
    need: (options, description) => assignmentsAfterInit(description, options).length > 0 && 'setting members',
  }),
  attachStatistics,
  forEachTop(attachLogs, { need: (options) => controlsLogs(options) && 'choosing logs' }),
  forEachTop(attachWaveform, { need: ({ onVcd }) => onVcd !== undefined && 'the waveform', isForFirst: true }),
  forEachTop(attachTrace, { need: ({ onTrace }) => onTrace !== undefined && 'the trace', isForFirst: true }),
  attachProfiler,
  attachCoverage,
  forEachTop(attachStalls, { need: ({ stall }) => stall !== undefined && 'the search for stalls' }),
  attachStuckWatch,
  // It truncates the files of a restored run, which must wait until no other can refuse the run.
  attachCheckpoints,
];
