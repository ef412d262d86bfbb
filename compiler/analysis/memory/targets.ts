// Resolves indirect calls by type. A virtual call can reach every overrider, and a call through a pointer can reach
// every function of that type whose address is taken.
import { overrides } from '../../cpp/check/classes/virtuals.js';
import { loosened } from '../../cpp/check/conversions/qualifiers.js';
import type { FunctionDecl, Variable } from '../../cpp/program/entities.js';
import { allBases, derivesFrom } from '../../cpp/program/layout.js';
import type { Expr } from '../../cpp/program/tree.js';
import { referenceTo, type FunctionType, type Type } from '../../cpp/program/types.js';
import type { CheckedModel } from '../../model/checked-model.js';
import { visitBody, visitNodes } from '../syntax.js';

export interface Target {
  decl: FunctionDecl;
  /** The adjustment to `this`. It is undefined for a call through a virtual base, whose offset varies. */
  shift: number | undefined;
}

const pointsToCode = (type: Type): boolean => type.kind === 'pointer' && type.target.kind === 'function';

const isLibraryReference = (type: Type): boolean =>
  type.kind === 'reference' && type.target.kind === 'class' && type.target.decl.at.file.isLibrary;

/**
 * Whether these are references to a base and a derived class. A pointer to a method converts between two such classes.
 */
function areRelated(a: Type, b: Type | undefined): boolean {
  if (a.kind !== 'reference' || b?.kind !== 'reference' || a.target.kind !== 'class' || b.target.kind !== 'class')
    return false;
  const [first, second] = [a.target.decl, b.target.decl];
  return derivesFrom(first, second) || derivesFrom(second, first);
}

export const isVirtualTable = ({ virtualTableOf }: Variable): boolean => virtualTableOf !== undefined;

export class Targets {
  private readonly overriders = new Map<FunctionDecl, Target[]>();
  private readonly virtuals: FunctionDecl[];
  private taken: Set<FunctionDecl> | undefined;
  /** The user's code casts a pointer to a function, so that its type proves nothing. */
  private castsFunctions = false;
  /**
   * The functions whose address the user's code takes. No other library function can be called through a cast pointer.
   */
  private readonly takenByUser = new Set<FunctionDecl>();

  constructor(private readonly model: CheckedModel) {
    this.virtuals = [...model.functions].filter(({ isVirtual }) => isVirtual);
  }

  ofVirtual(method: FunctionDecl): Target[] {
    let targets = this.overriders.get(method);
    if (targets) return targets;
    targets = this.virtuals.flatMap((decl) => {
      if (decl === method) return [{ decl, shift: 0 }];
      if (!decl.owner || !overrides(decl, method)) return [];
      return allBases(decl.owner).flatMap((base) =>
        base.decl === method.owner ? { decl, shift: base.virtualBase ? undefined : -base.offset } : [],
      );
    });
    this.overriders.set(method, targets);
    return targets;
  }

  /** `count` includes the object of a pointer to a method. */
  ofPointer(signature: FunctionType, count: number): Target[] {
    const sameTypes = (a: Type[], b: Type[]): boolean =>
      a.every(
        (type, index) =>
          type === b.at(index - a.length) || (index === 0 && !isLibraryReference(type) && areRelated(type, b[0])),
      );
    return [...this.addressTaken()].flatMap((decl) => {
      const { parameters, result, isVariadic } = decl.type;
      const arity = parameters.length + Number(decl.isMethod);
      if (isVariadic ? count < arity : count !== arity) return [];
      const [first] = signature.parameters;
      const takesObject =
        !decl.isMethod || (decl.owner !== undefined && areRelated(referenceTo(decl.owner.type), first));
      const fits = takesObject && result === signature.result && sameTypes(parameters, signature.parameters);
      if (!fits && !(this.castsFunctions && (!decl.at.file.isLibrary || this.takenByUser.has(decl)))) return [];
      return decl.isVirtual ? this.ofVirtual(decl) : [{ decl, shift: 0 }];
    });
  }

  addressTaken(): Set<FunctionDecl> {
    if (this.taken) return this.taken;
    const taken = (this.taken = new Set());
    const visit = (node: Expr): void => {
      if (node.kind === 'function') taken.add(node.decl);
      if (node.kind === 'function' && !node.at.file.isLibrary) this.takenByUser.add(node.decl);
      const isCast = node.kind === 'convert' && !node.at.file.isLibrary && node.type.kind === 'pointer';
      if (isCast && pointsToCode(node.operand.type) && loosened(node.operand.type) !== loosened(node.type))
        this.castsFunctions = true;
    };
    for (const decl of this.model.functions) visitBody(decl, visit);
    for (const variable of this.model.globals)
      if (variable.initializer && !isVirtualTable(variable)) visitNodes(variable.initializer, visit);
    return taken;
  }
}
