// Deduction ([temp.deduct]). A pattern is a type in which a template's parameters stand for themselves. What nothing
// can be deduced from, such as `typename T::type`, is opaque and matches anything; substitution then tells whether it
// fits.
import { getOrCreate } from '../../../../common/get-or-create.js';
import type { Location } from '../../../source/source-file.js';
import { describeMethodQualifiers } from '../../program/describe.js';
import type { ClassDecl } from '../../program/entities.js';
import { allBases } from '../../program/layout.js';
import { isExpr, type Operand, type Overloads } from '../../program/tree.js';
import * as types from '../../program/types.js';
import type { Argument, ParameterType, Type } from '../../program/types.js';
import { eachFunction, soleFunction } from '../calls/overload-sets.js';
import { findBase, tryToComplete } from '../classes/completion.js';
import { hasQualifiersOf, withoutQualifiersOf } from '../conversions/qualifiers.js';
import { initializerListElement } from '../initialization/lists.js';
import { constantArgument } from '../templates/value-arguments.js';

/** Finds a template's arguments by matching its patterns against types. */
export class Deduction {
  private values = new Map<ParameterType, Argument>();
  /** Parameters that were given explicitly, and take no part. */
  private readonly fixed = new Set<ParameterType>();

  constructor(
    private readonly parameters: ParameterType[],
    private readonly at: Location,
    private readonly explicit: Argument[] = [],
  ) {
    explicit.forEach((argument, index) => {
      if (argument.kind !== 'pack') this.fixed.add(parameters[index]);
    });
  }

  /** The argument for each parameter, or undefined where none has been deduced. */
  get result(): (Argument | undefined)[] {
    return this.parameters.map((parameter, index) => {
      const [given, deduced] = [this.explicit.at(index), this.values.get(parameter)];
      if (given?.kind !== 'pack' || deduced?.kind !== 'pack') return given ?? deduced;
      return { kind: 'pack', items: [...given.items, ...deduced.items.slice(given.items.length)] };
    });
  }

  /** Matches a function's parameters against a call's arguments. */
  fromCall(patterns: Type[], operands: Operand[]): boolean {
    let next = 0;
    return patterns.every((pattern, index) => {
      if (pattern.kind !== 'expansion') return next >= operands.length || this.fromOperand(pattern, operands[next++]);
      const element = pattern.pattern;
      if (!types.isType(element)) return true;
      const givenCount = this.explicitLength(element);
      // A pack that isn't last has only its explicit elements.
      if (index < patterns.length - 1) {
        next += givenCount;
        return true;
      }
      const rest = [...operands.slice(next).entries()];
      return this.fromEach(
        element,
        rest,
        ([position, operand]) => position < givenCount || this.fromOperand(element, operand),
      );
    });
  }

  /** How many elements of a pack expansion are given by explicit arguments. */
  private explicitLength(pattern: Type): number {
    if (this.explicit.length === 0) return 0;
    const lengths = this.openParameters(pattern).map((parameter) => this.explicit.at(parameter.index));
    return lengths.length === 0
      ? 0
      : Math.min(...lengths.map((given) => (given?.kind === 'pack' ? given.items.length : 0)));
  }

  fromOperand(declared: Type, operand: Operand): boolean {
    if (this.openParameters(declared).length === 0) return true;
    const pattern = declared.kind === 'reference' ? declared.target : types.plain(declared);
    if (operand.kind === 'braces') {
      const element = pattern.kind === 'array' ? pattern.element : initializerListElement(pattern);
      if (!element) return true;
      if (
        pattern.kind === 'array' &&
        pattern.lengthPattern &&
        !this.match(pattern.lengthPattern, constantArgument(operand.items.length, types.SIZE, this.at))
      )
        return false;
      return operand.items.every((item) => this.fromOperand(element, item));
    }
    const value = isExpr(operand) ? operand : soleFunction(operand);
    if (!value) return this.fromOverloads(declared, operand as Overloads);
    let type = declared.kind === 'reference' ? value.type : types.decayed(value.type);
    const isForwarding =
      declared.kind === 'reference' &&
      declared.isRvalue &&
      pattern.kind === 'parameter' &&
      !pattern.isOfClass &&
      pattern === types.plain(pattern);
    if (isForwarding && value.category === 'lvalue') type = types.referenceTo(type);
    if (type.kind === 'void') return false;
    return this.attempt(() => this.match(pattern, type, true)) || this.fromBase(pattern, type);
  }

  /** `Base<T>&` and `Base<T>*` also match a class that is derived from one. */
  private fromBase(pattern: Type, type: Type): boolean {
    if (pattern.kind === 'pointer' && type.kind === 'pointer') return this.fromBase(pattern.target, type.target);
    if (pattern.kind !== 'instance' || type.kind !== 'class' || !tryToComplete(type.decl, this.at)) return false;
    const matchBase = ({ type: base }: ClassDecl): boolean => this.match(types.plain(pattern), base);
    const matching = [...new Set(allBases(type.decl).map(({ decl }) => decl))].filter((base) =>
      this.would(() => matchBase(base)),
    );
    const nearest = matching.filter(
      (base) => !matching.some((other) => other !== base && findBase(other.type, base.type, this.at)),
    );
    return nearest.length === 1 && matchBase(nearest[0]);
  }

  /** An overloaded function's name deduces the parameters only if just one overload matches. */
  private fromOverloads(declared: Type, overloads: Overloads): boolean {
    const matching = eachFunction(overloads).filter((value) => this.would(() => this.fromOperand(declared, value)));
    return matching.length !== 1 || this.fromOperand(declared, matching[0]);
  }

  private attempt(match: () => boolean): boolean {
    const before = new Map(this.values);
    if (match()) return true;
    this.values = before;
    return false;
  }

  private would(match: () => boolean): boolean {
    const before = new Map(this.values);
    const matches = match();
    this.values = before;
    return matches;
  }

  /** Matches an expansion's pattern against each item, and collects the results into the packs that it names. */
  private fromEach<T>(pattern: Argument, items: T[], match: (item: T) => boolean): boolean {
    const packs = this.openParameters(pattern).filter(({ isPack }) => isPack);
    const earlier = packs.map((pack) => this.values.get(pack));
    const gathered = packs.map((): Argument[] => []);
    for (const [position, item] of items.entries()) {
      for (const pack of packs) this.values.delete(pack);
      if (!match(item)) return false;
      for (const [index, pack] of packs.entries()) {
        const given = this.explicit.at(this.parameters.indexOf(pack));
        const value = this.values.get(pack) ?? (given?.kind === 'pack' ? given.items.at(position) : undefined);
        if (!value) return false;
        gathered[index].push(value);
      }
    }
    return packs.every((pack, index) => {
      const value: Argument = { kind: 'pack', items: gathered[index] };
      this.values.set(pack, value);
      return !earlier[index] || isSameArgument(earlier[index], value);
    });
  }

  matchList(patterns: Argument[], list: Argument[], mayHaveMore = false): boolean {
    // Nothing is deduced from a list with an expansion before its end.
    if (patterns.some(({ kind }, index) => kind === 'expansion' && index < patterns.length - 1)) return true;
    for (const [index, pattern] of patterns.entries()) {
      if (pattern.kind === 'expansion') {
        const unwrap = (item: Argument): Argument => (item.kind === 'expansion' ? item.pattern : item);
        return this.fromEach(pattern.pattern, list.slice(index), (item) => this.match(pattern.pattern, unwrap(item)));
      }
      if (index >= list.length || list[index].kind === 'expansion' || !this.match(pattern, list[index])) return false;
    }
    return mayHaveMore || patterns.length === list.length;
  }

  /**
   * `mayAddConst`: the pattern may have more qualifiers than the argument, or lack its `noexcept`, as a call allows.
   */
  match(pattern: Argument, argument: Argument, mayAddConst = false): boolean {
    if (!types.isType(pattern)) return isSameArgument(pattern, argument);
    if (pattern.kind === 'opaque') return true;
    if (pattern.unqualified) {
      if (!types.isType(argument) || !(hasQualifiersOf(argument, pattern) || mayAddConst)) return false;
      return this.match(pattern.unqualified, withoutQualifiersOf(argument, pattern), mayAddConst);
    }
    if (pattern.kind === 'parameter') return this.bind(pattern, argument);
    if (!pattern.isDependent) return pattern === argument;
    if (!types.isType(argument) || argument.unqualified) return false;
    switch (pattern.kind) {
      case 'pointer':
        return argument.kind === 'pointer' && this.match(pattern.target, argument.target, mayAddConst);
      case 'reference':
        return (
          argument.kind === 'reference' &&
          pattern.isRvalue === argument.isRvalue &&
          this.match(pattern.target, argument.target)
        );
      case 'array': {
        if (argument.kind !== 'array' || !this.match(pattern.element, argument.element, mayAddConst)) return false;
        const length =
          argument.length === undefined
            ? argument.lengthPattern
            : constantArgument(argument.length, types.SIZE, this.at);
        if (!pattern.lengthPattern) return pattern.length === argument.length && !argument.lengthPattern;
        return length !== undefined && this.match(pattern.lengthPattern, length);
      }
      case 'function':
        return (
          argument.kind === 'function' &&
          pattern.isVariadic === argument.isVariadic &&
          pattern.isConstMethod === argument.isConstMethod &&
          pattern.isVolatileMethod === argument.isVolatileMethod &&
          (pattern.noexceptPattern
            ? this.match(
                pattern.noexceptPattern,
                argument.noexceptPattern ?? constantArgument(Number(argument.isNoexcept), types.BOOL, this.at),
              )
            : !argument.noexceptPattern &&
              (pattern.isNoexcept === argument.isNoexcept || (mayAddConst && !pattern.isNoexcept))) &&
          pattern.refQualifier === argument.refQualifier &&
          this.match(pattern.result, argument.result) &&
          this.matchList(pattern.parameters, argument.parameters)
        );
      case 'memberPointer':
        return (
          argument.kind === 'memberPointer' &&
          this.match(pattern.owner, argument.owner) &&
          this.match(pattern.member, argument.member, mayAddConst)
        );
      case 'instance':
        return this.matchInstance(
          pattern,
          argument.kind === 'class' ? argument.decl.instance : argument.kind === 'instance' ? argument : undefined,
        );
      default:
        return false;
    }
  }

  private matchInstance(
    pattern: Extract<Type, { kind: 'instance' }>,
    instance: ClassDecl['instance'] | typeof pattern,
  ): boolean {
    if (!instance) return false;
    const { template } = instance;
    const isSameTemplate =
      pattern.template.kind === 'parameter'
        ? this.bind(pattern.template, template.kind === 'parameter' ? template : { kind: 'template', template })
        : pattern.template === template;
    const restAreDefaults =
      template.kind === 'classTemplate' && !template.heads[0].parameters.some(({ isPack }) => isPack);
    if (!isSameTemplate) return false;
    const patterns = pattern.arguments.map((part) =>
      part.kind === 'parameter' && this.fixed.has(part) ? this.explicit[part.index] : part,
    );
    return this.matchList(patterns, types.flattenPacks(instance.arguments), restAreDefaults);
  }

  private bind(parameter: ParameterType, argument: Argument): boolean {
    if (!this.parameters.includes(parameter)) return parameter === argument;
    const earlier = this.values.get(parameter);
    if (this.fixed.has(parameter)) return true;
    if (earlier) return isSameArgument(earlier, argument);
    this.values.set(parameter, argument);
    const type = parameter.valueType && typeOfValue(argument);
    return !parameter.valueType || !type || this.matchTypeOfValue(parameter.valueType, type);
  }

  /** Deduces `T` in `template <class T, T N>` from the value's type, unless something else has deduced it already. */
  private matchTypeOfValue(pattern: Type, type: Type): boolean {
    if (this.openParameters(pattern).every((parameter) => this.values.has(parameter))) return true;
    return this.match(pattern.kind === 'reference' ? pattern.target : types.plain(pattern), type, true);
  }

  /** The parameters that a match against this pattern could deduce. */
  private openParameters(pattern: Argument | undefined): ParameterType[] {
    return parametersIn(pattern).filter((type) => this.parameters.includes(type) && !this.fixed.has(type));
  }
}

const parametersByPattern = new WeakMap<Type, ParameterType[]>();

function parametersIn(pattern: Argument | undefined): ParameterType[] {
  if (!pattern || !types.isType(pattern) || !pattern.isDependent) return [];
  const type = types.plain(pattern);
  return getOrCreate(parametersByPattern, pattern, () =>
    type.kind === 'parameter' ? [type] : [...new Set(partsOf(type).flatMap(parametersIn))],
  );
}

function partsOf(type: Type): Argument[] {
  switch (type.kind) {
    case 'pointer':
    case 'reference':
      return [type.target];
    case 'array':
      return type.lengthPattern ? [type.element, type.lengthPattern] : [type.element];
    case 'function':
      return [type.result, ...type.parameters, ...(type.noexceptPattern ? [type.noexceptPattern] : [])];
    case 'memberPointer':
      return [type.owner, type.member];
    case 'instance':
      return type.template.kind === 'parameter' ? [type.template, ...type.arguments] : type.arguments;
    case 'expansion':
      return [type.pattern];
    default:
      return [];
  }
}

function typeOfValue(argument: Argument): Type | undefined {
  return argument.kind === 'value'
    ? argument.value.type
    : argument.kind === 'parameter'
      ? argument.valueType
      : undefined;
}

function isSameArgument(a: Argument, b: Argument): boolean {
  // Equal values of different types match here. Substitution tells them apart later.
  if (a.kind === 'value' && b.kind === 'value') return a.key.split(':')[0] === b.key.split(':')[0];
  return a === b || patternKey(a, true) === patternKey(b, true);
}

/** Patterns aren't interned, so they are compared by shape: with parameters told apart by identity, or by position. */
export function patternKey(argument: Argument, byIdentity = false): string {
  if (argument.kind === 'pack') return `[${argument.items.map((item) => patternKey(item, byIdentity)).join()}]`;
  if (!types.isType(argument) || !argument.isDependent) return types.argumentKey(argument);
  if (argument.kind === 'parameter')
    return `${argument.isConst}${argument.isVolatile}$${byIdentity ? types.plain(argument).id : argument.index}`;
  const detail = [
    argument.kind === 'reference' && argument.isRvalue,
    argument.kind === 'instance' && argument.template.kind === 'classTemplate' && argument.template.id,
    argument.kind === 'array' && argument.length,
    argument.kind === 'function' && describeMethodQualifiers(argument) + String(argument.isNoexcept),
    argument.isVolatile,
  ];
  return `${argument.isConst}${argument.kind}${detail.join()}(${partsOf(argument)
    .map((part) => patternKey(part, byIdentity))
    .join()})`;
}
