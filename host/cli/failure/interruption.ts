// The main thread's part in showing where a run is that won't end its phase.
import { inspectThreads, type InspectedThread } from '../../node/inspected-threads.js';
import { reportLine } from '../io/report.js';

/** The run goes on meanwhile, and afterwards. Nothing is said unless some worker is in the user's code. */
export async function reportInterruption(): Promise<void> {
  const threads: InspectedThread[] = [];
  const disconnect = await inspectThreads((thread) => threads.push(thread));
  const sightings = await Promise.all(threads.map((thread) => thread.ask('sighting')));
  const seen = sightings.filter((sighting) => sighting !== undefined);
  const workers = threads.filter((_, index) => sightings[index]);
  const texts = await Promise.all(workers.map((thread) => thread.ask('interruptionText', seen)));
  disconnect();
  for (const text of texts) if (text) reportLine(text);
}
