// Puts the profiles of all ranks into one text.
import { counted } from '../../../common/counted.js';
import type { Profile } from '../../core/api/profile.js';
import type { RankShare } from '../../mpi/rank-share.js';
import type { World } from '../../mpi/world/world.js';
import { profileText } from '../profile/text.js';

/** Collective if the model is divided. Rank 0 gets each rank's profile of its own modules. */
export function ranksProfileText(world: World, profile: Profile | undefined, share: RankShare | undefined): string {
  // Lookahead would be refused, so it is no advice.
  const text = profileText(profile && { ...profile, lookahead: undefined });
  if (!share) return text;
  const { nets, lockstep } = share;
  const waiting = `${(100 * lockstep.waitingShare).toFixed(1)}% of the time in exchanges and waiting`;
  const heading = `rank ${world.rank}: ${nets.count} nets to other ranks; ${waiting}`;
  const messages = `  ${counted(world.tally.sends, 'message')} to neighbours, and ${counted(world.tally.reductions, 'reduction')}`;
  return world.gatherValues(`${heading}\n${messages}\n${text}`).join('\n\n');
}
