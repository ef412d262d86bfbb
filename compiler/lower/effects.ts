// Copies the effects that the library's declarations state (see cpp/check/effects.ts) into the IR.
import { hasEffect } from '../cpp/program/effects.js';
import type { Field, FunctionDecl } from '../cpp/program/entities.js';
import type { Effects, Member } from '../ir/ir.js';

export function effectsOf(decl: FunctionDecl): Effects {
  return {
    ...effectsOfDefined(decl),
    neverReturns: decl.isNoreturn,
    isPure: hasEffect(decl, 'pure'),
    isClock: hasEffect(decl, 'clock'),
    varies: hasEffect(decl, 'varying'),
    isSlow: hasEffect(decl, 'slow'),
    keepsMemory: hasEffect(decl, 'keeps_memory'),
    isBookkeeping: hasEffect(decl, 'bookkeeping'),
    watchesNet: hasEffect(decl, 'watches_net'),
    onlyReads: hasEffect(decl, 'only_reads'),
    runsPhase: hasEffect(decl, 'runs_phase'),
    blamesCaller: hasEffect(decl, 'blames_caller'),
    frees: hasEffect(decl, 'frees'),
  };
}

/** What holds for a function with a body too. One that is `noreturn` may still come back, for its callers to unwind. */
export function effectsOfDefined(decl: FunctionDecl): Effects {
  const { marks, isNoreturn } = decl;
  return {
    isCold: marks?.isCold ?? isNoreturn,
    staysOutOfLine: marks?.staysOutOfLine,
    onlyAllocates: hasEffect(decl, 'only_allocates'),
    measuresText: hasEffect(decl, 'measures_text'),
  };
}

export function memberFor(field: Field, isState: boolean): Member {
  return {
    name: field.name,
    isState,
    isUnaliased: hasEffect(field, 'unaliased'),
    isVolatile: hasEffect(field, 'volatile'),
    pointsToRing: hasEffect(field, 'token_ring'),
    isProgress: hasEffect(field, 'progress'),
  };
}
