import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import * as build from '../build.js';
import { requireComplete } from '../classes/completion.js';
import { isPolymorphic, VTABLE } from '../classes/virtuals.js';
import { libraryEntity } from '../hidden.js';
import type { Program } from '../program.js';
import { resolveTypeId } from '../resolve-type.js';
import { describeType } from '../symbols/describe.js';
import type { ClassDecl, Namespace, Variable } from '../symbols/entities.js';
import type { Scope } from '../symbols/scope.js';
import {
  CHAR,
  VOID_POINTER,
  plain,
  pointerTo,
  withConst,
  withoutReference,
  type Argument,
  type Type,
} from '../symbols/types.js';
import type { Expr } from '../tree.js';
import { callByName } from './calls.js';
import { checkExpression } from './check-expression.js';
import { stringLiteral } from './literals.js';
import { checkUnevaluated } from './queries.js';

const BUILTIN_CODES: Record<string, string> = Object.fromEntries(
  `void:v,bool:b,char:c,signed char:a,unsigned char:h,short:s,unsigned short:t,int:i,unsigned:j,long:l,unsigned long:m,long long:x,unsigned long long:y,float:f,double:d,long double:e,__float128:g`
    .split(',')
    .map((pair) => pair.split(':')),
);

/** g++'s name for a type, as long as no part of it repeats, and it is neither a function nor the library's. */
function encodedName(type: Type): string {
  if (type.kind === 'array') return `A${type.length ?? ''}_${encodedName(type.element)}`;
  if (type !== plain(type)) return `${type.isVolatile ? 'V' : ''}${type.isConst ? 'K' : ''}${encodedName(plain(type))}`;
  if (type.kind === 'pointer') return `P${encodedName(type.target)}`;
  if (type.kind !== 'class' && type.kind !== 'enum')
    return BUILTIN_CODES[describeType(type)] ?? counted(describeType(type));
  const own = type.kind === 'class' ? encodedClass(type.decl) : counted(type.decl.name);
  const home = encodedHome(type.decl.scope.parent);
  return home ? `N${home}${own}E` : own;
}

const counted = (name: string): string => `${name.length}${name}`;

function encodedClass({ name, displayName, instance }: ClassDecl): string {
  const encodedArgument = (argument: Argument): string => {
    if (argument.kind === 'pack') return `J${argument.items.map(encodedArgument).join('')}E`;
    if (argument.kind === 'template') return counted(argument.template.name);
    if (argument.kind !== 'value') return encodedName(argument);
    const { value } = argument;
    return `L${encodedName(plain(value.type))}${value.kind === 'constant' ? String(value.value).replace('-', 'n') : ''}E`;
  };
  return counted(displayName ?? name) + (instance ? `I${instance.arguments.map(encodedArgument).join('')}E` : '');
}

function encodedHome(scope: Scope | undefined): string {
  if (!scope) return '';
  if (scope.class) return encodedHome(scope.parent) + encodedClass(scope.class);
  const path = ({ name, parent }: Namespace): string =>
    parent ? path(parent) + counted(name.startsWith('(') ? '_GLOBAL__N_1' : name) : '';
  return scope.namespace ? path(scope.namespace) : encodedHome(scope.parent);
}

/** The object that stands for a type. Undefined unless the model includes <typeinfo>. */
export function typeInfoOf(program: Program, type: Type, at: Location): Variable | undefined {
  const entity = libraryEntity(program.globalScope, 'std', 'type_info');
  if (entity?.kind !== 'type') return undefined;
  let info = program.typeInfos.get(type);
  if (!info) {
    const value = build.convert(build.addressOf(stringLiteral(encodedName(type), at)), pointerTo(withConst(CHAR)));
    const initializer = build.prvalue({ kind: 'aggregate', elements: [{ offset: 0, value }] }, entity.type, at);
    info = {
      ...build.newLocal(`type of ${describeType(type)}`, withConst(entity.type), at, initializer),
      isGlobal: true,
      isConstexpr: true,
    };
    program.typeInfos.set(type, info);
  }
  return info;
}

export function checkTypeid(scope: Scope, operand: ast.Expression | ast.TypeId, at: Location): Expr {
  const value = operand.kind === 'type' ? undefined : checkUnevaluated(scope, operand);
  const type = plain(value?.type ?? withoutReference(resolveTypeId(scope, operand as ast.TypeId)));
  const info = typeInfoOf(scope.program, type, at);
  if (!info) throw new CompileError('typeid needs #include <typeinfo>', at);
  if (value && type.kind === 'class') requireComplete(type, at);
  if (operand.kind === 'type' || value?.category === 'prvalue' || type.kind !== 'class' || !isPolymorphic(type.decl))
    return build.variableOf(info, at);
  const table = build.load(build.objectAt(build.addressOf(checkExpression(scope, operand)), 0, VOID_POINTER));
  return callByName(scope, '__dynamic_type', [build.load(build.objectAt(table, VTABLE.classes, VOID_POINTER))], at);
}
