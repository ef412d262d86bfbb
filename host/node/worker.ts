// The script of every worker thread but worker 0.
import { parentPort } from 'node:worker_threads';
import type { Assignment } from '../core/platform.js';
import { serve } from '../core/serve.js';

parentPort?.once('message', (assignment: Assignment) => serve(assignment, () => parentPort?.postMessage('ready')));
