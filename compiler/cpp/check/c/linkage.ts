// Does a linker's work for C: finds the one definition of each external name, among the C files, the C++ that has C's
// linkage, and the library. A function that none defines is imported from the host, as an `extern "C"` one is.
import { getOrCreate } from '../../../../common/get-or-create.js';
import { CompileError } from '../../../source/compile-error.js';
import { definedTwice, describeType } from '../../program/describe.js';
import type { FunctionDecl, Linked, Variable } from '../../program/entities.js';
import { sizeOf } from '../../program/layout.js';
import type { Program } from '../../program/program.js';
import { functionType, innermostElement } from '../../program/types.js';
import { forwardTo } from '../gnu/attributes.js';
import { bindTo, isDefined } from '../linkage/weak-and-alias.js';
import { userEntities } from './cpp-entities.js';
import { areCompatible, hasPrototype } from './declarations/compatibility.js';
import { completeTentative } from './declarations/static-data.js';
import { libraryMeanings, type CLibrary } from './library.js';
import { Strength, type CSymbol, type CUnit } from './unit.js';

/** A candidate for the definition of an external name. */
interface Offer {
  strength: Strength;
  definition: Linked;
  /** Absent if C++ has the definition. */
  from?: { unit: CUnit; symbol: CSymbol };
}

function strengthOf({ isWeak, isExported, initialize, aliasOf, declared }: CSymbol): Strength {
  if (isWeak) return Strength.Weak;
  if (aliasOf !== undefined) return Strength.Strong;
  if (declared.kind === 'function') return isExported ? Strength.Strong : Strength.Inline;
  return initialize ? Strength.Strong : Strength.Tentative;
}

export class Linkage {
  private readonly offers = new Map<string, Offer>();
  /** C++'s declarations with C linkage, by name. `mangled` has its global functions with C++ linkage. */
  private readonly fromCpp = new Map<string, Linked[]>();
  private readonly mangled = new Map<string, FunctionDecl[]>();
  private readonly undefinedSymbols = new Map<string, Linked>();

  constructor(
    private readonly program: Program,
    private readonly library: CLibrary,
    private readonly noteFailure: (path: string, error: CompileError) => void,
  ) {
    for (const { entity, isGlobal } of userEntities(program)) {
      if (entity.kind !== 'function' && entity.kind !== 'variable') continue;
      if (entity.isInternal || entity.at.file.isLibrary) continue;
      const { name } = entity;
      const hasCLinkage = entity.isExternC || (isGlobal && (entity.kind === 'variable' || name === 'main'));
      if (hasCLinkage) getOrCreate(this.fromCpp, name, () => []).push(entity);
      else if (isGlobal && entity.kind === 'function') getOrCreate(this.mangled, name, () => []).push(entity);
      if (!hasCLinkage || !isDefined(entity)) continue;
      const isInline = entity.kind === 'function' && entity.isInline;
      const strength = program.weakSymbols.get(entity)?.isDefinitionWeak
        ? Strength.Weak
        : isInline
          ? Strength.Inline
          : Strength.Strong;
      this.offers.set(name, { strength, definition: entity });
    }
  }

  link(units: CUnit[]): void {
    for (const unit of units) {
      unit.linkage = this;
      for (const symbol of unit.symbols.values()) unit.recovering(symbol.declared.at, () => this.offer(unit, symbol));
    }
    for (const [name, offer] of this.offers)
      offer.from?.unit.recovering(offer.definition.at, () => this.showToCpp(name, offer));
    for (const unit of units)
      for (const { definition, initialize } of unit.symbols.values())
        if (definition?.kind === 'variable' && initialize) definition.pending = () => initialize(definition);
  }

  /** The function or variable that a symbol of a file leads to. Undefined for a weak one that nothing defines. */
  resolve(unit: CUnit, symbol: CSymbol): Linked | undefined {
    const { declared, linkName } = symbol;
    const found = symbol.isInternal ? this.ownDefinition(unit, symbol) : this.find(linkName, declared);
    if (found && found.kind !== declared.kind)
      throw new CompileError(`'${linkName}' is declared as a ${declared.kind}, but is a ${found.kind}`, declared.at);
    if (found || symbol.isWeak) return found;
    if (symbol.isInternal) return declared;
    return getOrCreate(this.undefinedSymbols, linkName, () => this.fromCpp.get(linkName)?.[0] ?? asImport(declared));
  }

  /** The definition that the user's files give this name. It takes precedence over the library's. */
  userDefinition(name: string): Linked | undefined {
    const { definition, from } = this.offers.get(name) ?? {};
    return from ? this.ownDefinition(from.unit, from.symbol) : definition;
  }

  find(name: string, declared?: Linked): Linked | undefined {
    const own = this.userDefinition(name);
    if (own) return own;
    this.library.declare(name);
    const inLibrary = libraryMeanings(this.program, name).find(
      (entity) => entity.kind === 'function' || entity.kind === 'variable',
    );
    const isMeant = (other: FunctionDecl): boolean =>
      !inLibrary || (!!declared && areCompatible(other.type, declared.type));
    const unreachable = this.mangled.get(name)?.find((other) => isDefined(other) && isMeant(other));
    if (!unreachable || !declared) return inLibrary;
    throw new CompileError(`'${name}' is defined in C++ without extern "C", so C can't call it`, declared.at, [
      { message: 'it is defined here', at: unreachable.at },
    ]);
  }

  private ownDefinition(unit: CUnit, symbol: CSymbol): Linked | undefined {
    const seen = new Set([symbol]);
    for (const { aliasOf, definition } of seen) {
      if (aliasOf === undefined) return definition;
      const target = unit.symbols.get(aliasOf);
      if (target && (target.definition ?? target.aliasOf)) seen.add(target);
    }
    throw new CompileError(
      `this is an alias of '${symbol.aliasOf}', which this file doesn't define`,
      symbol.declared.at,
    );
  }

  private offer(unit: CUnit, symbol: CSymbol): void {
    if (symbol.definition?.kind === 'variable') completeTentative(symbol.definition);
    const definition = this.ownDefinition(unit, symbol);
    if (!definition || symbol.isInternal) return;
    const [strength, rival] = [strengthOf(symbol), this.offers.get(symbol.linkName)];
    if (strength === Strength.Strong && rival?.strength === strength)
      throw definedTwice(symbol.linkName, definition.at, rival.definition.at);
    const isLarger =
      strength === Strength.Tentative && rival && sizeOf(definition.type) > sizeOf(rival.definition.type);
    if (!rival || strength > rival.strength || (strength === rival.strength && isLarger))
      this.offers.set(symbol.linkName, { strength, definition, from: { unit, symbol } });
  }

  /** Gives C++ a C definition. C++ code may already refer to its own declaration, so that takes over the definition. */
  private showToCpp(name: string, { definition, from }: Offer): void {
    const { unit, symbol } = from as NonNullable<Offer['from']>;
    const declarations = this.fromCpp.get(name) ?? [];
    const unlinked = this.mangled.get(name)?.find((other) => !isDefined(other));
    if (unlinked)
      this.noteFailure(unit.source.path, new CompileError(`C++ declares '${name}' without extern "C"`, unlinked.at));
    // A declaration in a block looks for a variable among the global names, and so does the search for `main`.
    if (!this.fromCpp.has(name) && (definition.kind === 'variable' || name === 'main'))
      this.program.globalScope.table.addUnseen(name, definition);
    for (const [index, declared] of declarations.entries()) {
      const isFirst = index === 0 && symbol.aliasOf === undefined;
      if (declared.kind === 'variable' && definition.kind === 'variable') {
        if (isFirst) symbol.definition = adoptVariable(declared, definition);
        else bindTo(declared, this.userDefinition(name) as Variable);
      } else if (
        declared.kind === 'function' &&
        definition.kind === 'function' &&
        haveSameArity(declared, definition)
      ) {
        if (!isFirst) declared.definition = forwardTo(declared, this.userDefinition(name) as FunctionDecl);
        else
          symbol.definition = Object.assign(declared, {
            source: definition.source,
            definition: undefined,
            at: definition.at,
          });
      } else {
        throw new CompileError(`C++ declares '${name}' as '${describeType(declared.type)}'`, definition.at, [
          { message: 'here', at: declared.at },
        ]);
      }
    }
  }
}

const haveSameArity = ({ type: a }: FunctionDecl, { type: b }: FunctionDecl): boolean =>
  a.parameters.length === b.parameters.length && a.isVariadic === b.isVariadic;

function adoptVariable(declared: Variable, { type, alignment, at }: Variable): Variable {
  // If C++ has declared another size or constness, the type of C's definition wins.
  const keepsType =
    sizeOf(declared.type) === sizeOf(type) &&
    innermostElement(declared.type).isConst === innermostElement(type).isConst;
  const taken = { type: keepsType ? declared.type : type, alignment, at, isDefined: true };
  return Object.assign(declared, taken, { initializer: undefined, constant: undefined });
}

/** The host needs an import's parameters, so a function without a prototype is imported with none. */
function asImport(declared: Linked): Linked {
  if (declared.kind === 'variable' || hasPrototype(declared.type)) return declared;
  return { ...declared, type: functionType({ result: declared.type.result, parameters: [] }) };
}
