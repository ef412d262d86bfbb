// The script of every Web Worker but worker 0.
import type { Assignment } from '../core/platform/platform.js';
import { serve } from '../core/start/serve.js';

self.onmessage = ({ data }: MessageEvent<Assignment>): void => serve(data, () => self.postMessage('ready'));
