import type { Profile } from '../../core/profiler.js';
import type { RankShare } from '../../mpi/rank-share.js';
import type { World } from '../../mpi/world.js';
import { profileText } from '../profile-text.js';

/** Collective if the model is divided. Rank 0 gets each rank's profile of its own modules. */
export function ranksProfileText(world: World, profile: Profile | undefined, share: RankShare | undefined): string {
  if (!share) return profileText(profile);
  const { nets, lockstep } = share;
  const waiting = `${(100 * lockstep.waitingShare).toFixed(1)}% of the time in exchanges and waiting`;
  const heading = `rank ${world.rank}: ${nets.count} nets to other ranks; ${waiting}`;
  return world.gatherValues(`${heading}\n${profileText(profile)}`).join('\n\n');
}
