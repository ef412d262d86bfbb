// The back end's passes, in their order. The file that defines each says what it does, and `--dump-ir` shows the result.
import type { Checking } from '../checked/index.js';
import type { Routine, Statement } from '../ir/ir.js';
import type { Pass, Step } from '../ir/passes.js';
import { branchOnConditions } from '../optimize/branches/conditions.js';
import { shareFailures } from '../optimize/branches/failures.js';
import { hintBranches } from '../optimize/branches/hints.js';
import { removeNullChecks } from '../optimize/branches/null-checks.js';
import { removeDeadCode } from '../optimize/dead-code.js';
import { callDirectly } from '../optimize/direct-calls.js';
import { expandCopies } from '../optimize/expand-copies.js';
import { forwardTemporaries } from '../optimize/forward.js';
import type { Heat } from '../optimize/heat.js';
import { inlineCalls, slownessBy, type Summary } from '../optimize/inline.js';
import type { HotInliner } from '../optimize/inline-hot.js';
import { useKnownBits } from '../optimize/known-bits.js';
import { useVectorMinMax } from '../optimize/vector-min-max.js';
import { cacheLoads } from '../optimize/memory/cache.js';
import { promoteSlots } from '../optimize/promote-slots.js';
import { outlineColdPaths } from '../optimize/outline.js';
import type { ProgramConstants } from '../optimize/program-constants.js';
import { propagate } from '../optimize/propagate.js';
import type { Specialiser } from '../optimize/specialise.js';
import { structure } from '../optimize/structure/index.js';
import { loopOnTailCalls } from '../optimize/tail-recursion.js';
import { tidyControl } from '../optimize/tidy-control.js';
import { unrollLoops } from '../optimize/unroll.js';
import { removeUnusedBlocks } from '../optimize/unused-blocks.js';
import type { Disturbances } from '../sleep/disturbances.js';
import type { ModuleLoops } from './module-loops.js';
import type { PointerCalls } from './pointer-calls.js';

/** What a pass may know beyond its own routine. */
export interface Context {
  /** Takes a callee through `FIRST_STEPS`. Undefined for one that has no body, or is in a recursion. */
  prepare(callee: Routine): Summary | undefined;
  /** These three are known once the calls through pointers are resolved. */
  readonly heat: Heat;
  readonly hotInliner: HotInliner;
  readonly constants: ProgramConstants;
  /** Takes in a routine that a pass has made from a part of `original`. */
  adopt(routine: Routine, original: Routine): void;
  readonly specialiser: Specialiser;
  readonly pointerCalls: PointerCalls;
  readonly loops: ModuleLoops;
  readonly disturbances: Disturbances;
  /** Some of the engines that embed a model lack vectors. */
  readonly hasVectors: boolean;
  /** Only with `--checked`. */
  readonly checking?: Checking;
}

/** How much a loop in a behavior's code may grow by being written out. */
const UNROLLING_BUDGET = 200;

const onBody = (name: string, run: (body: Statement[]) => Statement[] | undefined): Pass => ({
  name,
  run: ({ body }) => run(body),
});

const LOWER: Pass = { name: 'lower', form: 'lowered', run: ({ lower }) => lower?.() };
const STRUCTURE = onBody('structure', structure);
const INLINE: Pass<Context> = {
  name: 'inline',
  run: ({ body }, context) => inlineCalls(body, (callee) => context.prepare(callee)),
};
const INLINE_HOT: Pass<Context> = {
  name: 'inline-hot',
  run: (routine, { hotInliner }) => hotInliner.run(routine),
};
const OUTLINE: Pass<Context> = {
  name: 'outline',
  run: (routine, context, alsoChanged) =>
    outlineColdPaths(
      routine,
      slownessBy((callee) => context.prepare(callee)),
      (cold) => {
        context.adopt(cold, routine);
        alsoChanged(cold);
      },
    ),
};
const SPECIALISE: Pass<Context> = { name: 'specialise', run: ({ body }, { specialiser }) => specialiser.run(body) };
const PROGRAM_CONSTANTS: Pass<Context> = {
  name: 'program-constants',
  run: (routine, { constants }) => constants.putInto(routine),
};
const TIDY_CONTROL: Pass = { name: 'tidy-control', run: tidyControl };
const PROPAGATE = onBody('propagate', propagate);
const DEAD_CODE = onBody('dead-code', removeDeadCode);
const PROMOTE_SLOTS = onBody('promote-slots', promoteSlots);
const FORWARD = onBody('forward', forwardTemporaries);
const DIRECT_CALLS = onBody('direct-calls', callDirectly);
const TAIL_RECURSION: Pass = { name: 'tail-recursion', run: loopOnTailCalls };
const UNROLL_ONCE = onBody('unroll-once', (body) => unrollLoops(body, 0));
const UNROLL = onBody('unroll', (body) => unrollLoops(body, UNROLLING_BUDGET));
const UNUSED_BLOCKS: Pass = { name: 'unused-blocks', run: removeUnusedBlocks };
const EXPAND_COPIES = onBody('expand-copies', expandCopies);
const POINTER_CALLS: Pass<Context> = {
  name: 'pointer-calls',
  run: ({ body }, { pointerCalls }) => pointerCalls.resolve(body),
};
const WAKE_FOR_MAIN: Pass<Context> = {
  name: 'wake-for-main',
  run: (routine, { disturbances }) => disturbances.announcedIn(routine),
};
const TRACK_CHANGES: Pass<Context> = {
  name: 'track-changes',
  run: (turn, { loops }, alsoChanged) => loops.withChangesTracked(turn, alsoChanged),
};
const CACHE_LOADS: Pass = { name: 'cache-loads', run: cacheLoads };
const VECTOR_MIN_MAX: Pass<Context> = {
  name: 'vector-min-max',
  run: ({ body, parameters }, { hasVectors }) => (hasVectors ? useVectorMinMax(body, parameters) : undefined),
};
const GUARD_LOCALS: Pass<Context> = {
  name: 'guard-locals',
  run: (routine, { checking }) => checking?.withLocalsGuarded(routine),
};
const CHECK_ACCESSES: Pass<Context> = {
  name: 'check-accesses',
  run: (routine, { checking }) => checking?.withAccessesChecked(routine),
};
const KNOWN_BITS: Pass = { name: 'known-bits', run: useKnownBits };
const NULL_CHECKS = onBody('null-checks', removeNullChecks);
const BRANCH_ON_CONDITIONS = onBody('branch-on-conditions', branchOnConditions);
const SHARE_FAILURES: Pass = { name: 'share-failures', run: shareFailures };
const HINT_BRANCHES: Pass<Context> = {
  name: 'hint-branches',
  run: ({ body }, context) =>
    hintBranches(
      body,
      slownessBy((callee) => context.prepare(callee)),
    ),
};
const INLINE_TURN: Pass<Context> = { name: 'inline-turn', run: (loop, { loops }) => loops.withTurnInlined(loop) };

const CLEAN_UP: Step[] = [TIDY_CONTROL, PROPAGATE, DEAD_CODE];
const SIMPLIFY_LOCALS: Step[] = [...CLEAN_UP, FORWARD];
const SIMPLIFY: Step[] = [
  ...CLEAN_UP,
  // Promoting an object that holds a pointer can let the next round promote the object that it points to.
  { whenever: PROMOTE_SLOTS, then: CLEAN_UP, times: 5 },
  FORWARD,
  ...SIMPLIFY_LOCALS,
];

/** Each routine takes these when it is first called, after its callees. One that is inlined everywhere goes no further. */
export const FIRST_STEPS: Step<Context>[] = [
  LOWER,
  STRUCTURE,
  INLINE,
  ...SIMPLIFY,
  { whenever: TAIL_RECURSION, then: SIMPLIFY_LOCALS, times: 1 },
  { whenever: UNROLL_ONCE, then: SIMPLIFY_LOCALS, times: 1 },
  { whenever: DIRECT_CALLS, then: [INLINE, ...SIMPLIFY], times: 2 },
  SPECIALISE,
];

export interface Stage {
  /**
   * A `turn` is one turn of a module's behavior, and its `loop` gives each module of that type its turn. The `hot`
   * routines are those that repeat or hold a loop when the turns or `main` run, callees first: see optimize/heat.ts. The
   * `drivers` lead to a phase that the model's own main runs. With `--checked` all are `checked`, and otherwise none.
   */
  routines: 'all' | 'hot' | 'drivers' | 'turns' | 'checked' | 'loops';
  steps: Step<Context>[];
  /** It can leave routines with no caller, which then go no further. */
  dropsCalls?: boolean;
}

/** Once the whole program is known. A stage is done with all its routines before the next begins. */
export const LATER_STAGES: Stage[] = [
  { routines: 'all', steps: [POINTER_CALLS], dropsCalls: true },
  {
    routines: 'hot',
    steps: [
      { whenever: PROGRAM_CONSTANTS, then: CLEAN_UP, times: 1 },
      OUTLINE,
      { whenever: INLINE_HOT, then: SIMPLIFY, times: 1 },
      UNROLL,
      ...SIMPLIFY,
      { whenever: UNUSED_BLOCKS, then: SIMPLIFY_LOCALS, times: 1 },
    ],
    dropsCalls: true,
  },
  { routines: 'all', steps: [EXPAND_COPIES] },
  { routines: 'drivers', steps: [WAKE_FOR_MAIN] },
  { routines: 'turns', steps: [TRACK_CHANGES] },
  { routines: 'hot', steps: [CACHE_LOADS, ...SIMPLIFY_LOCALS, EXPAND_COPIES, VECTOR_MIN_MAX] },
  { routines: 'checked', steps: [CHECK_ACCESSES, GUARD_LOCALS] },
  { routines: 'hot', steps: [KNOWN_BITS, NULL_CHECKS, BRANCH_ON_CONDITIONS, SHARE_FAILURES, HINT_BRANCHES] },
  { routines: 'loops', steps: [INLINE_TURN] },
];
