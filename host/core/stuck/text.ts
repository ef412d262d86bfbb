// Words what modules wait for.
import { counted } from '../../../common/counted.js';
import type { Wait } from '../api/module-info.js';
import type { WaitedNet, WaitGraph, WaitingModule } from '../api/waiting.js';

/** A line for each module, and one for the cycle. */
export function waitGraphText({ modules, cycle }: WaitGraph): string {
  const lines = modules.map((module) => `${module.name} ${waitingText(module)}`);
  if (cycle.length > 0) lines.push(`These wait for each other: ${[...cycle, cycle[0]].join(' -> ')}`);
  return lines.join('\n');
}

/** What follows the module's name. `unnamed` is how many more nets it waits for. */
export function waitingText({ name, hasEnded, waits, nets }: WaitingModule, unnamed = 0): string {
  if (hasEnded) return 'has ended';
  if (waits.length === 0) return "hasn't begun";
  const places = new Set(waits.map((wait) => placeText(wait, name)));
  const reasons = [...nets.map(netText), ...(unnamed > 0 ? [`for ${counted(unnamed, 'more net')}`] : [])];
  return `waits at ${[...places].join(', ')}${reasons.length > 0 ? ` ${reasons.join(', and ')}` : ''}`;
}

function placeText({ owner, file, line }: Wait, module: string): string {
  return `${file}:${line}${owner === module ? '' : ` (in ${owner.slice(module.length + 1)})`}`;
}

function netText({ name, action, capacity, peer = 'nobody' }: WaitedNet): string {
  return action === 'send'
    ? `to send to ${peer} on ${name} (full, ${counted(capacity, 'token')})`
    : `to receive from ${peer} on ${name} (empty)`;
}
