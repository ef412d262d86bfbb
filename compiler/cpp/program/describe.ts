// Types and names as a person would write them, for messages.
import { getOrCreate } from '../../../common/get-or-create.js';
import { CompileError } from '../../source/compile-error.js';
import type { Location } from '../../source/source-file.js';
import type { Name } from '../parse/ast.js';
import type { Callable, ClassDecl } from './entities.js';
import { isExpr, type Operand } from './tree.js';
import { BOOL, CHAR, flattenPacks, type Argument, type Signature, type Type } from './types.js';

const MAX_LENGTH = 200;

export function describeType(type: Type): string {
  const prefix = (type.isConst ? 'const ' : '') + (type.isVolatile ? 'volatile ' : '');
  switch (type.kind) {
    case 'integer':
    case 'float':
      return prefix + type.name;
    case 'void':
      return `${prefix}void`;
    case 'nullptr':
      return 'nullptr_t';
    case 'pointer':
      return `${describeType(type.target)}* ${prefix}`.trimEnd();
    case 'reference':
      return describeType(type.target) + (type.isRvalue ? '&&' : '&');
    case 'array': {
      const element = describeType(type.element);
      return element.replace(/(\[\d*\])*$/, (inner) => `[${type.length ?? ''}]${inner}`);
    }
    case 'function':
      return `${describeType(type.result)}(${type.parameters.map(describeType).join(', ')})${describeMethodQualifiers(type)}${type.isNoexcept ? ' noexcept' : ''}`;
    case 'memberPointer':
      return `${describeType(type.member)} ${describeType(type.owner)}::*`;
    case 'class':
      return prefix + describeClass(type.decl);
    case 'enum':
      return prefix + type.decl.name;
    default:
      return `${prefix}auto`;
  }
}

/** What follows a method's parameters. */
export function describeMethodQualifiers({ isConstMethod, isVolatileMethod, refQualifier }: Signature): string {
  return (
    (isConstMethod ? ' const' : '') + (isVolatileMethod ? ' volatile' : '') + (refQualifier ? ` ${refQualifier}` : '')
  );
}

const classNames = new WeakMap<ClassDecl, string>();

export function describeClass(decl: ClassDecl): string {
  if (decl.familiarName) return decl.familiarName;
  return getOrCreate(classNames, decl, () => {
    const list = decl.instance && flattenPacks(decl.instance.arguments).map(describeArgument).join(', ');
    const name = list === undefined ? (decl.displayName ?? decl.name) : `${decl.name}<${list}>`;
    return name.length > MAX_LENGTH ? `${decl.name}<…>` : name;
  });
}

function describeArgument(argument: Argument): string {
  if (argument.kind === 'pack') return argument.items.map(describeArgument).join(', ');
  if (argument.kind === 'template') return argument.template.name;
  if (argument.kind !== 'value') return describeType(argument);
  if (argument.value.kind !== 'constant') return '…';
  const { type, value } = argument.value;
  if (type === CHAR && value >= 32 && value < 127) return `'${String.fromCharCode(Number(value))}'`;
  return String(type === BOOL ? value !== 0n : value);
}

export function describeOperand(operand: Operand): string {
  return isExpr(operand) ? describeType(operand.type) : operand.kind === 'braces' ? '{…}' : `function ${operand.name}`;
}

export function describeFunction(callable: Callable): string {
  const name =
    callable.owner && callable.name !== callable.owner.name
      ? `${describeClass(callable.owner)}::${callable.name}`
      : (callable.owner?.familiarName ?? callable.name);
  return callable.kind === 'function'
    ? `${name}(${callable.type.parameters.map(describeType).join(', ')})`
    : `${name}<…>`;
}

export function describeName(name: Name): string {
  return (name.isGlobal ? '::' : '') + name.parts.map((part) => part.text).join('::');
}

export function definedTwice(name: string, at: Location, first: Location): CompileError {
  return new CompileError(`'${name}' is defined twice`, at, [{ message: 'first here', at: first }]);
}
