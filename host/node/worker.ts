// The script of every worker thread but worker 0.
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import type { Assignment } from '../core/platform/platform.js';
import { serve } from '../core/start/serve.js';

/** A thread from `startAhead` has a port of its own to worker 0. */
const port = (workerData as MessagePort | undefined) ?? parentPort;

port?.once('message', (assignment: Assignment) => serve(assignment, () => port.postMessage('ready')));
