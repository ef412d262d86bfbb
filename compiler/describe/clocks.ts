// Reads the ratio of a submodule's clock from its parent's checked class.
import type { Component } from '../../contract/description.js';
import type { ClassDecl } from '../cpp/program/entities.js';
import { numberArgument } from './parts.js';

export function describeClock(parent: ClassDecl, ratioType: string): Pick<Component, 'clock'> {
  const ratio = parent.scope.own(ratioType).at(0);
  if (ratio?.kind !== 'type' || ratio.type.kind !== 'class') return {};
  const { decl } = ratio.type;
  return { clock: { cycles: numberArgument(decl, 0)!, per: numberArgument(decl, 1)! } };
}
