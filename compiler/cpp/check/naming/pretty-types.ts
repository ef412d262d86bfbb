// Types as g++ prints them in `__PRETTY_FUNCTION__`. Libraries cut the names of types and enumerators out of that text.
import { describeMethodQualifiers } from '../../program/describe.js';
import type { ClassDecl, FunctionDecl, Template } from '../../program/entities.js';
import { tentatively } from '../../program/program.js';
import type { Expr } from '../../program/tree.js';
import * as types from '../../program/types.js';
import { completeArguments } from '../templates/arguments.js';
import { argumentsOfInstance } from '../templates/function-templates.js';
import { symbolOf } from '../templates/value-arguments.js';
import {
  callOperatorOf,
  type Home,
  homeAround,
  homeOfClass,
  homeOfFunction,
  homeOfTemplate,
  isAnonymous,
  named,
} from './homes.js';

const INTEGER_NAMES: Partial<Record<string, string>> = {
  short: 'short int',
  'unsigned short': 'short unsigned int',
  unsigned: 'unsigned int',
  long: 'long int',
  'unsigned long': 'long unsigned int',
  'long long': 'long long int',
  'unsigned long long': 'long long unsigned int',
  'unsigned __int128': '__int128 unsigned',
};

/** A type in the two parts between which a declaration has its name: `int (*` and `)[4]`. */
export interface Spelling {
  before: string;
  after: string;
  /** It is an array or a function, so a pointer to it needs parentheses. */
  bindsTightly?: boolean;
}

export function pointing({ before, after, bindsTightly }: Spelling, symbol: string): Spelling {
  if (bindsTightly) return { before: `${before} (${symbol}`, after: `)${after}` };
  return { before: before + (/^[*&]/.test(symbol) ? '' : ' ') + symbol, after };
}

export const followed = ({ before, after }: Spelling, suffix: string): Spelling => ({
  before,
  after: suffix + after,
  bindsTightly: true,
});

export const joined = ({ before, after }: Spelling): string => before + (after.startsWith('[') ? ' ' : '') + after;

export const qualifierWords = ({ isConst, isVolatile }: { isConst?: boolean; isVolatile?: boolean }): string[] => [
  ...(isConst ? ['const'] : []),
  ...(isVolatile ? ['volatile'] : []),
];

export const angled = (items: string[]): string => `<${items.join(', ').replace(/>$/, '> ')}>`;

export const prettyType = (type: types.Type): string => joined(spellingOf(type));

export function spellingOf(type: types.Type): Spelling {
  const qualified = (symbol: string): string => [symbol, ...qualifierWords(type)].join(' ');
  switch (type.kind) {
    case 'pointer':
      return pointing(spellingOf(type.target), qualified('*'));
    case 'memberPointer':
      return pointing(spellingOf(type.member), qualified(`${prettyType(type.owner)}::*`));
    case 'reference':
      return pointing(spellingOf(type.target), type.isRvalue ? '&&' : '&');
    case 'array':
      return followed(spellingOf(type.element), `[${type.length ?? ''}]`);
    case 'function': {
      const qualifiers = describeMethodQualifiers(type) + (type.isNoexcept ? ' noexcept' : '');
      return followed(spellingOf(type.result), parametersOf(type) + qualifiers);
    }
    default:
      return { before: [...qualifierWords(type), nameOf(types.plain(type))].join(' '), after: '' };
  }
}

function parametersOf({ parameters, isVariadic }: types.FunctionType): string {
  return `(${[...parameters.map(prettyType), ...(isVariadic ? ['...'] : [])].join(', ')})`;
}

function nameOf(type: types.Type): string {
  if (type.kind === 'integer' || type.kind === 'float') return INTEGER_NAMES[type.name] ?? type.name;
  if (type.kind === 'class') return prettyHome(homeOfClass(type.decl)) + ownName(type.decl);
  if (type.kind === 'enum')
    return prettyHome(homeAround(type.decl.scope.parent)) + type.decl.name.replace(/^enum$/, '<unnamed enum>');
  return type.kind === 'void' ? 'void' : type.kind === 'nullptr' ? 'std::nullptr_t' : 'auto';
}

export function ownName(decl: ClassDecl): string {
  if (decl.instance)
    return decl.name + angled(types.flattenPacks(shortestArguments(decl.instance)).map(prettyArgument));
  const call = decl.closure && callOperatorOf(decl);
  return decl.closure ? `<lambda${call ? parametersOf(call.type) : '(auto)'}>` : (decl.displayName ?? decl.name);
}

/** The qualifier for what is declared in `home`, with its final `::`. */
export function prettyHome(home: Home | undefined): string {
  if (!home) return '';
  if (home.kind === 'class') return `${nameOf(home)}::`;
  if (home.kind === 'namespace')
    return `${prettyHome(named(home.parent))}${isAnonymous(home) ? '{anonymous}' : home.name}::`;
  if (home.owner?.closure) return prettyHome(home.owner.type);
  return `${functionName(home)}${parametersOf(home.type)}${describeMethodQualifiers(home.type)}::`;
}

function functionName(decl: FunctionDecl): string {
  const list = decl.instanceOf ? angled(types.flattenPacks(argumentsOfInstance(decl)).map(prettyArgument)) : '';
  return prettyHome(homeOfFunction(decl)) + decl.name + list;
}

export const templateName = (template: Template): string => prettyHome(homeOfTemplate(template)) + template.name;

export function prettyArgument(argument: types.Argument): string {
  if (argument.kind === 'pack') return `{${argument.items.map(prettyArgument).join(', ')}}`;
  if (argument.kind === 'template') return templateName(argument.template);
  return argument.kind === 'value' ? prettyValue(argument.value) : prettyType(argument);
}

function prettyValue(expr: Expr): string {
  const symbol = symbolOf(expr);
  if (symbol?.kind === 'function') return functionName(symbol);
  if (symbol) {
    const name = prettyHome(symbol.owner?.type) + symbol.name;
    return expr.type.kind === 'pointer' ? `(& ${name})` : name;
  }
  if (expr.kind !== 'constant') return '0';
  const [type, { value }] = [types.plain(expr.type), expr];
  if (type === types.BOOL) return String(value !== 0n);
  if (type === types.CHAR) return `'${prettyCharacter(Number(value) & 0xff)}'`;
  if (type.kind !== 'enum') return type.kind === 'nullptr' ? 'nullptr' : String(value);
  const { scope, isScoped } = type.decl;
  for (const [name, [{ item }]] of scope.table.names)
    if (item.kind === 'expression' && item.value.kind === 'constant' && item.value.value === value)
      return (isScoped ? `${nameOf(type)}::` : prettyHome(homeAround(scope.parent))) + name;
  return `(${nameOf(type)})${String(value)}`;
}

function prettyCharacter(code: number): string {
  if (code < 32 || code > 126) return `\\${code.toString(8).padStart(3, '0')}`;
  return String.fromCharCode(code).replace(/['"\\]/, '\\$&');
}

/** The arguments without those at the end that are their parameters' defaults. */
function shortestArguments({ template, arguments: list }: NonNullable<ClassDecl['instance']>): types.Argument[] {
  const keyOf = (some: types.Argument[] | undefined): string | undefined => some?.map(types.argumentKey).join();
  const complete = (count: number): types.Argument[] | undefined =>
    tentatively(() => completeArguments(template.name, template.heads, list.slice(0, count), template.at));
  let count = list.length;
  while (count > 0 && keyOf(complete(count - 1)) === keyOf(list)) count--;
  return list.slice(0, count);
}
