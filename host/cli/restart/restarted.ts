// The second Node's side of a restart: see restart.ts.
import fs from 'node:fs';
import net from 'node:net';
import { RESTART_VARIABLE, type Restart } from './protocol.js';

/** Call it once the signals that must not have their default effect have listeners. */
export function joinFirstProcess(): void {
  const { lifeline, ownVariables } = JSON.parse(process.env[RESTART_VARIABLE]!) as Restart;
  // A model, and any program that this one starts, sees the user's variables alone.
  for (const name of [RESTART_VARIABLE, ...ownVariables]) delete process.env[name];
  const end = (): void => void process.kill(process.pid, 'SIGKILL');
  try {
    fs.writeSync(lifeline, 'ready');
  } catch {
    end();
  }
  // The first process can't pass on a SIGKILL, but its end of the socket closes.
  new net.Socket({ fd: lifeline }).on('error', end).on('close', end).resume().unref();
}
