// Partial ordering of function templates ([temp.func.order]). One is more specialized than another if the other's
// parameters can be deduced from its own, but not the other way round.
import type { Location } from '../../../source/source-file.js';
import { functionLayer } from '../../parse/syntax.js';
import type { FunctionTemplate } from '../../program/entities.js';
import { isType, plain, withoutReference, type Argument, type Type } from '../../program/types.js';
import { functionPattern } from '../templates/function-templates.js';
import { namesIn } from '../templates/packs.js';
import { Deduction } from './deduce.js';

interface Compared {
  template: FunctionTemplate;
  types: Type[];
  /** The syntax of the compared parameters. A pattern doesn't record that `typename T::type` mentions `T`. */
  syntax: object[];
}

function comparedPart(template: FunctionTemplate, other: FunctionTemplate, count: number): Compared {
  const { type } = functionPattern(template);
  if (template.name === 'operator') return { template, types: [type.result], syntax: [] };
  // As an operator, a member has its object for a first argument where a free function has a parameter.
  const first = !template.owner && other.owner ? 1 : 0;
  const isUsed = (index: number): boolean =>
    index >= first && (index < count || type.parameters[index]?.kind === 'expansion');
  const types = type.parameters.filter((_, index) => isUsed(index));
  const { parameters } = functionLayer(template.declarator.declarator);
  const syntax = parameters.filter((_, index) => isUsed(index)).map((parameter) => parameter.type);
  return { template, types: count === Infinity ? [type.result, ...types] : types, syntax };
}

function bare(type: Argument): Argument {
  if (type.kind === 'expansion') return { ...type, pattern: bare(type.pattern) };
  return isType(type) ? plain(withoutReference(type)) : type;
}

const endsInPack = ({ types }: Compared): boolean => types.at(-1)?.kind === 'expansion';

/** Whether the parameters of `general` can be deduced from the types of `special`. */
function covers(general: Compared, special: Compared, at: Location): boolean {
  const compared = endsInPack(general) ? special.types : special.types.slice(0, general.types.length);
  const deduction = new Deduction(functionPattern(general.template).parameters, at);
  if (!deduction.matchList(general.types.map(bare), compared.map(bare))) return false;
  const { result } = deduction;
  const open = general.template.heads[0].parameters.filter(({ name }, index) => name && !result[index]);
  return open.every(({ name = '' }) => !namesIn(general.syntax, false).has(name));
}

/** Of two references to one type, an lvalue reference is the more special, and then the more qualified. */
function strictness(type: Argument | undefined): number {
  if (type?.kind === 'expansion') return strictness(type.pattern);
  if (type?.kind !== 'reference') return NaN;
  return Number(!type.isRvalue) + Number(type.target.isConst) + Number(type.target.isVolatile);
}

/**
 * Positive if `a` is more specialized than `b`, and negative if `b` is. `count` is the number of a call's arguments, or
 * Infinity where there is no call and the whole types are compared.
 */
export function compareSpecialization(a: FunctionTemplate, b: FunctionTemplate, count: number, at: Location): number {
  const [first, second] = [comparedPart(a, b, count), comparedPart(b, a, count)];
  const [aCovers, bCovers] = [covers(first, second, at), covers(second, first, at)];
  if (aCovers !== bCovers) return bCovers ? 1 : -1;
  if (!aCovers) return 0;
  const difference = first.types
    .map((type, index) => strictness(type) - strictness(second.types.at(index)))
    .find(Boolean);
  return difference ?? Number(endsInPack(second)) - Number(endsInPack(first));
}
