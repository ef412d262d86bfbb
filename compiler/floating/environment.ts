// Finds how much of the floating-point environment a model can observe. include/__float_environment.h implements it.
import { hasEffect } from '../cpp/program/effects.js';
import type { FunctionDecl } from '../cpp/program/entities.js';

export interface Environment {
  setsRounding: boolean;
  readsFlags: boolean;
}

export const DEFAULT_ENVIRONMENT: Environment = { setsRounding: false, readsFlags: false };

export function environmentOf(reached: Set<FunctionDecl>): Environment {
  const functions = [...reached];
  return {
    setsRounding: functions.some((decl) => hasEffect(decl, 'sets_rounding')),
    readsFlags: functions.some((decl) => hasEffect(decl, 'reads_flags')),
  };
}

/** Whether a library function must be replaced, because its own body assumes the default environment. */
export function dependsOn(decl: FunctionDecl, { setsRounding, readsFlags }: Environment): boolean {
  return (setsRounding && hasEffect(decl, 'follows_rounding')) || (readsFlags && hasEffect(decl, 'raises_flags'));
}
