// Suggests the name that a misspelt one may have meant.
import { editDistance } from './edit-distance.js';

const LONGEST_GUESSED = 100;

/** The end of a message about an unknown name: `; did you mean 'x'?`, or nothing when no candidate is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? '' : `; did you mean '${nearest}'?`;
}

export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_GUESSED) return undefined;
  const allowed = name.length < 3 ? 0 : Math.max(1, Math.floor(name.length / 3));
  let best: string | undefined;
  let bestDistance = allowed + 1;
  for (const candidate of candidates) {
    const isInternal = candidate.startsWith('__') && !name.startsWith('__');
    if (candidate === name || isInternal || Math.abs(candidate.length - name.length) > allowed) continue;
    const edits = editDistance(name.toLowerCase(), candidate.toLowerCase());
    // Of two candidates that need as many edits, the one of the same length is likelier.
    const distance = edits + (candidate.length === name.length ? 0 : 0.5);
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}
