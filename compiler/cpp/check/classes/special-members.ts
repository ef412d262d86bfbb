// Declares a class's implicit constructors, assignments and destructor, and works out which of them are trivial.
import {
  isCallable,
  specialKind,
  type ClassDecl,
  type ClassTraits,
  type FunctionDecl,
  type SpecialMember,
} from '../../program/entities.js';
import { hasTrait, partTypesOf } from '../../program/layout.js';
import { functionType, referenceTo, VOID, withConst, type Type } from '../../program/types.js';
import { addCallable } from './members.js';

export function declareSpecialMembers(decl: ClassDecl): void {
  const declared = (...kinds: (SpecialMember | undefined)[]): FunctionDecl[] =>
    decl.methods.filter((method) => kinds.includes(specialKind(method)));
  const hasNone = (...kinds: SpecialMember[]): boolean => declared(...kinds).length === 0;
  const isPolymorphic =
    decl.methods.some(({ isVirtual }) => isVirtual) || decl.bases.some((base) => base.decl.virtuals.length > 0);
  const isLeftToCompiler = (method: FunctionDecl): boolean => method.generated !== undefined && !method.isDeleted;
  const isTrivial = (trait: keyof ClassTraits, ...kinds: SpecialMember[]): boolean =>
    declared(...kinds).every(isLeftToCompiler) &&
    decl.bases.every((base) => base.decl.traits[trait]) &&
    decl.fields.every((field) => hasTrait(field.type, trait));

  const isAllPublic =
    decl.bases.every(({ access }) => access === 'public') && decl.fields.every((field) => !decl.restricted.has(field));
  const isAggregateInShape =
    !isPolymorphic &&
    !decl.closure &&
    decl.inheritedConstructors.length === 0 &&
    decl.constructors.every(
      (made) => made.kind === 'function' && !made.isExplicit && (made.generated ?? made.isDeleted),
    );
  const movesOnly = !hasNone('move', 'moveAssign');
  const implicit: [SpecialMember, boolean][] = [
    ['default', decl.constructors.length === 0],
    ['copy', hasNone('copy')],
    ['copyAssign', hasNone('copyAssign')],
    ['move', hasNone('copy', 'move', 'copyAssign', 'moveAssign', 'destructor')],
    ['moveAssign', hasNone('copy', 'move', 'copyAssign', 'moveAssign', 'destructor')],
    ['destructor', hasNone('destructor')],
  ];
  // A base's operator= that a using-declaration brought in mustn't be taken for the class's own.
  const inheritedAssignments = decl.scope.table
    .all('operator=')
    .filter((entity) => isCallable(entity) && entity.owner !== decl);
  for (const [kind, isNeeded] of implicit)
    if (isNeeded) addCallable(decl, { ...implicitMember(decl, kind), isDeleted: movesOnly && kind.startsWith('copy') });

  decl.traits = {
    isAggregate: isAggregateInShape && isAllPublic,
    isAggregateInShape,
    hasTrivialDefault:
      !isPolymorphic &&
      !hasNone('default') &&
      isTrivial('hasTrivialDefault', 'default') &&
      decl.fields.every((field) => !field.defaultValue),
    hasTrivialCopy: !isPolymorphic && isTrivial('hasTrivialCopy', 'copy', 'move'),
    hasTrivialAssign:
      !isPolymorphic &&
      inheritedAssignments.length === 0 &&
      isTrivial('hasTrivialAssign', 'copyAssign', 'moveAssign') &&
      decl.fields.every(({ type }) => !type.isConst && type.kind !== 'reference'),
    hasTrivialDestructor: !decl.destructor?.isVirtual && isTrivial('hasTrivialDestructor', 'destructor'),
  };
}

/** Whether an implicit copy takes a const reference. It can't if a base or a member is copied from a non-const one. */
function copiesFromConst(decl: ClassDecl, kind: SpecialMember): boolean {
  const takesConst = ({
    type: {
      parameters: [from],
    },
  }: FunctionDecl): boolean => from.kind !== 'reference' || from.target.isConst;
  return partTypesOf(decl).every(
    (part) =>
      part.kind !== 'class' ||
      hasTrait(part, kind === 'copy' ? 'hasTrivialCopy' : 'hasTrivialAssign') ||
      part.decl.methods.some((method) => specialKind(method) === kind && takesConst(method)),
  );
}

function implicitMember(owner: ClassDecl, generated: SpecialMember): FunctionDecl {
  const isAssignment = generated.endsWith('Assign');
  let parameters: Type[] = [];
  if (generated.startsWith('copy'))
    parameters = [referenceTo(withConst(owner.type, copiesFromConst(owner, generated)))];
  if (generated.startsWith('move')) parameters = [referenceTo(owner.type, true)];
  return {
    kind: 'function',
    name: isAssignment ? 'operator=' : generated === 'destructor' ? `~${owner.name}` : owner.name,
    role: isAssignment ? 'function' : generated === 'destructor' ? 'destructor' : 'constructor',
    type: functionType({ result: isAssignment ? referenceTo(owner.type) : VOID, parameters }),
    at: owner.at,
    owner,
    isMethod: true,
    isConstexpr: true,
    defaults: [],
    generated,
  };
}
