// The transfer functions for expressions. Evaluating one gives its points-to set, and adds its effects to the summary
// of the function that it is in. statements.ts extends this class to whole bodies.
import { getOrCreate } from '../../../common/get-or-create.js';
import { hasEffect } from '../../cpp/program/effects.js';
import type { FunctionDecl, Variable } from '../../cpp/program/entities.js';
import { hasTrait, POINTER_SIZE } from '../../cpp/program/layout.js';
import type { Expr, ExprOf, Stmt } from '../../cpp/program/tree.js';
import { CHAR, innermostElement, isObject, type Type } from '../../cpp/program/types.js';
import { childrenOf } from '../../cpp/program/walk.js';
import type { Location } from '../../source/source-file.js';
import { Clock, type ClockArguments } from '../phases/clock.js';
import { EITHER, NEVER } from '../phases/phase-set.js';
import { beforeVoid, unconverted } from '../syntax.js';
import { extentOf, extentOfField, holdsPointers, isNodeLinks, isModuleClass, pointeeOf } from '../type-facts.js';
import { analyseCall, analyseDestruction } from './calls.js';
import { containerOf, converted, exposePointersIn, isZero } from './casts.js';
import { copyBytes, copyObject } from './copying.js';
import { bytesOf } from './library.js';
import {
  areDistinctObjects,
  widenAll,
  elementsOf,
  mapPlaces,
  NOWHERE,
  partsOf,
  Region,
  union,
  type Places,
} from './places.js';
import type { Summaries } from './summaries.js';
import type { Summary } from './summary.js';
import { isVirtualTable } from './targets.js';
import { activeMemberUses } from './unions.js';
import type { AbstractMemory } from './abstract-memory.js';

export abstract class ExpressionAnalyser {
  readonly memory: AbstractMemory;
  readonly clock: Clock;
  /** The phases in which the code being analysed can run. */
  phases = EITHER;
  protected readonly locals = new Map<Variable | Expr, Places>();
  private self: Places;
  private safeUnionUses: Set<Expr> | undefined;
  private updating: { old: Places; operand: Places } = { old: NOWHERE, operand: NOWHERE };

  constructor(
    readonly summaries: Summaries,
    readonly summary: Summary,
    protected readonly decl: FunctionDecl,
    clockArguments: ClockArguments,
  ) {
    this.memory = summaries.memory;
    this.clock = new Clock(this.memory.usage, decl, clockArguments);
    this.self = decl.isMethod ? [summary.parameters[0].base] : NOWHERE;
  }

  protected abstract analyseStatements(body: Stmt[]): void;

  /** For a glvalue or an object, the places that it may occupy. For a pointer, the places that it may point to. */
  evaluate(expr: Expr): Places {
    if (this.phases === NEVER) return NOWHERE;
    if (expr.category === 'prvalue' && isObject(expr.type)) return this.temporary(expr, expr);
    const { summary } = this;
    switch (expr.kind) {
      case 'constant':
        return NOWHERE;
      case 'variable':
        return this.throughReference(this.storageOf(expr.variable), expr.variable.type, expr.at);
      case 'this':
        return this.self;
      case 'field':
        return this.throughReference(this.fieldStorage(expr), expr.field.type, expr.at);
      case 'adjust':
        return mapPlaces(this.evaluateCast(expr), (place) => place.shifted(expr.offset));
      case 'dereference':
        return this.evaluate(expr.pointer);
      case 'address':
        return this.evaluate(expr.operand);
      case 'load':
        return this.loadScalar(this.evaluate(expr.operand), expr.operand, expr.at);
      case 'convert': {
        const container = expr.at.file.isLibrary ? undefined : containerOf(expr);
        if (container) return mapPlaces(this.evaluate(container.member), (place) => place.shifted(-container.offset));
        return converted(summary, this.memory, expr, this.evaluateCast(expr));
      }
      case 'conditional':
        return this.choose(expr, (branch) => this.evaluate(branch));
      case 'comma':
        this.evaluate(expr.left);
        return this.evaluate(expr.right);
      case 'offset':
        return this.offset(expr);
      case 'compare':
      case 'difference':
        return this.relate(expr);
      case 'assign':
        return this.assign(expr);
      case 'update':
        return this.update(expr);
      case 'oldValue':
        return this.updating.old;
      case 'updateOperand':
        return this.updating.operand;
      case 'call':
      case 'callPointer':
        return analyseCall(this, expr, NOWHERE);
      case 'materialize':
        return this.temporary(typeof expr.home === 'object' ? expr.home : expr, expr.operand);
      case 'initialize': {
        const { target } = expr;
        if (target.kind === 'field') this.initialize(this.fieldStorage(target), target.field.type, expr.value);
        else if (target.kind !== 'variable') this.initialize(this.evaluate(target), target.type, expr.value);
        else this.initialize(this.storageOf(target.variable), target.variable.type, expr.value);
        return NOWHERE;
      }
      case 'destroy':
        this.destroy(this.evaluate(expr.operand), expr.operand.type, expr);
        return NOWHERE;
      case 'statements':
        return this.enclosed(expr.body, () => (expr.result ? this.evaluate(expr.result) : NOWHERE));
      case 'builtin':
        return this.builtin(expr);
      default:
        return childrenOf(expr)
          .reduce((places, child) => union(places, this.evaluate(child)), NOWHERE)
          .filter(() => expr.category !== 'prvalue' || pointeeOf(expr.type) !== undefined);
    }
  }

  /** Initialises an object or a reference in `storage`. */
  initialize(storage: Places, type: Type, value: Expr): void {
    if (this.phases === NEVER) return;
    const { summary } = this;
    const { at } = value;
    const places = partsOf(storage, 0, extentOf(type));
    summary.access(places, 'write', at);
    if (!isObject(type)) return this.storeScalar(places, type, this.evaluate(value), at);
    if (value.category !== 'prvalue') return copyObject(summary, places, this.evaluate(value), value.type, at);
    switch (value.kind) {
      case 'call':
      case 'callPointer':
      case 'construct':
        return void analyseCall(this, value, places);
      case 'aggregate':
        return this.aggregate(places, value);
      case 'repeat': {
        const element = value.value.type;
        return this.initialize(elementsOf(places, element), element, value.value);
      }
      case 'conditional':
        return void this.choose(value, (branch) => (this.initialize(places, type, branch), NOWHERE));
      case 'comma':
        this.evaluate(value.left);
        return this.initialize(places, type, value.right);
      case 'statements':
        return this.enclosed(value.body, () => value.result && this.initialize(places, type, value.result));
      case 'convert':
        return this.initialize(places, type, value.operand);
      default:
        for (const child of childrenOf(value)) copyObject(summary, places, this.evaluate(child), type, at);
    }
  }

  protected storageOf(key: Variable): Places {
    if (key.isGlobal) return isVirtualTable(key) ? NOWHERE : this.memory.global(key);
    return this.localStorage(key, key.type);
  }

  protected storeScalar(places: Places, type: Type, values: Places, at: Location): void {
    const label = pointeeOf(type);
    if (label) this.summary.store(places, label, values, at);
  }

  protected destroy(places: Places, type: Type, node: Expr): void {
    const element = innermostElement(type);
    if (element.kind !== 'class' || hasTrait(element, 'hasTrivialDestructor') || !element.decl.destructor) return;
    analyseDestruction(this, element.decl.destructor, type === element ? places : elementsOf(places, element), node);
  }

  private evaluateCast({ operand, type }: ExprOf<'adjust' | 'convert'>): Places {
    const places = this.evaluate(operand);
    const [from, to] = [pointeeOf(operand.type) ?? operand.type, pointeeOf(type) ?? type];
    if (!isNodeLinks(from) || to.kind !== 'class' || to.decl.size <= from.decl.size) return places;
    return mapPlaces(places, (place) => place.asNode(from.decl.size));
  }

  private localStorage(key: Variable | Expr, type: Type): Places {
    return getOrCreate(this.locals, key, () =>
      holdsPointers(type) ? [new Region('local', extentOf(type)).base] : this.memory.plainLocals,
    );
  }

  private temporary(home: Variable | Expr, value: Expr): Places {
    const places = 'isGlobal' in home ? this.storageOf(home) : this.localStorage(home, value.type);
    this.initialize(places, value.type, value);
    if (!('isGlobal' in home)) this.destroy(places, value.type, value);
    return places;
  }

  private throughReference(storage: Places, type: Type, at: Location): Places {
    if (type.kind !== 'reference') return storage;
    const label = pointeeOf(type);
    this.summary.access(storage, 'read', at);
    return label ? this.summary.load(storage, label) : NOWHERE;
  }

  private fieldStorage(node: ExprOf<'field'>): Places {
    const { object, field, at } = node;
    const holder = this.moduleElement(object) ?? this.evaluate(object);
    const { owner } = field;
    if (owner.isUnion && !owner.at.file.isLibrary && holdsPointers(owner.type)) {
      this.memory.markTypePunned(owner.type);
      const isRead = !(this.safeUnionUses ??= activeMemberUses(this.decl)).has(node);
      if (!pointeeOf(field.type))
        exposePointersIn(this.summary, this.memory, partsOf(holder, 0, owner.size), { isRead, isWritten: true }, at);
    }
    if (holdsPointers(field.type) && (owner.alignment < POINTER_SIZE || field.offset % POINTER_SIZE !== 0)) {
      const wayOut = "don't pack a struct that holds pointers";
      this.summary.obstacle ??= { reason: `keeps an unaligned pointer in '${field.name}'`, wayOut, at };
    }
    return partsOf(holder, field.offset, extentOfField(field));
  }

  /** Elements are usually merged, but a constant index into an array of modules, as in `child[2]`, selects just one. */
  private moduleElement(object: Expr): Places | undefined {
    if (object.kind !== 'dereference' || object.pointer.kind !== 'offset' || !isModuleClass(object.type)) return;
    const { pointer, index, scale } = object.pointer;
    const [array, position] = [unconverted(pointer), unconverted(index)];
    if (array.kind !== 'address' || array.operand.type.kind !== 'array' || position.kind !== 'constant') return;
    return partsOf(this.moduleElement(array.operand) ?? this.evaluate(array), Number(position.value) * scale, scale);
  }

  private scalarAt(places: Places, glvalue: Expr): Places {
    return glvalue.kind === 'field' && glvalue.field.bits ? places : partsOf(places, 0, extentOf(glvalue.type));
  }

  private loadScalar(storage: Places, glvalue: Expr, at: Location): Places {
    const places = this.scalarAt(storage, glvalue);
    const label = pointeeOf(glvalue.type);
    this.summary.access(places, 'read', at);
    return label ? this.summary.load(places, label) : NOWHERE;
  }

  private offset({ pointer, index, scale, type }: ExprOf<'offset'>): Places {
    this.evaluate(index);
    // `(char*)0 + n` and `p - (char*)0` are old ways to spell the casts between a number and a pointer.
    if (isZero(pointer) && !pointer.at.file.isLibrary) return this.memory.unknown;
    // The checker writes an offset in bytes as a step of scale 1 on a pointer of the result's type.
    const isInBytes = scale === 1 && type.kind === 'pointer' && extentOf(type.target) !== 1;
    const places = this.evaluate(isInBytes && pointer.kind === 'convert' ? pointer.operand : pointer);
    if (!isInBytes) return mapPlaces(places, (place) => place.indexed(Math.abs(scale)));
    if (index.kind === 'constant') return mapPlaces(places, (place) => place.shifted(Number(index.value)));
    // This is `object.*member`. A module has only one base, so the member lies within the same object.
    const owner = pointeeOf((pointer.kind === 'convert' ? pointer.operand : pointer).type);
    // For any other class, the member pointer may have been cast from a derived class, and so lead outside this base.
    if (!owner || !isModuleClass(owner)) return mapPlaces(places, (place) => place.enclosing());
    return pointer.kind === 'convert' ? widenAll(partsOf(places, 0, extentOf(owner))) : places;
  }

  /** Records a comparison or subtraction whose result depends on where two objects lie. `==` and `!=` never do. */
  private relate(node: ExprOf<'compare' | 'difference'>): Places {
    const { summary, decl } = this;
    const [left, right] = [this.evaluate(node.left), this.evaluate(node.right)];
    const isRangeTest = [decl, decl.owner].some((marked) => marked && hasEffect(marked, 'one_array'));
    const isOrder = node.kind === 'compare' && node.operator !== '==' && node.operator !== '!=';
    if (isOrder && !isRangeTest) summary.order(left, right, node.at);
    if (node.kind !== 'difference' || node.at.file.isLibrary) return NOWHERE;
    if (areDistinctObjects(left, right) || isZero(node.left) || isZero(node.right))
      summary.convertToData(union(left, right), node.at);
    return NOWHERE;
  }

  private assign({ target, value, at }: ExprOf<'assign'>): Places {
    const source = this.evaluate(value);
    const places = this.evaluate(target);
    if (isObject(target.type)) {
      copyObject(this.summary, places, source, target.type, at);
    } else {
      const slots = this.scalarAt(places, target);
      this.summary.access(slots, 'write', at);
      const values = value.category === 'prvalue' ? source : this.loadScalar(source, value, at);
      this.storeScalar(slots, target.type, values, at);
    }
    return places;
  }

  private update({ target, operand, result, category, at }: ExprOf<'update'>): Places {
    const [operandValue, places] = [this.evaluate(operand), this.evaluate(target)];
    const [outer, old] = [this.updating, this.loadScalar(places, target, at)];
    this.updating = { old, operand: operandValue };
    const values = this.evaluate(result);
    this.updating = outer;
    const slots = this.scalarAt(places, target);
    this.summary.access(slots, 'write', at);
    this.storeScalar(slots, target.type, values, at);
    return category === 'prvalue' ? union(old, values) : places;
  }

  private aggregate(places: Places, { elements, type }: ExprOf<'aggregate'>): void {
    for (const { offset, field, value, usesOwnThis } of elements) {
      const outer = this.self;
      if (usesOwnThis) this.self = places;
      const partType = field?.type ?? value.type;
      const isElement = type.kind === 'array' && extentOf(partType) === extentOf(type.element);
      const part = isElement ? elementsOf(places, partType) : partsOf(places, offset, extentOf(partType));
      this.initialize(part, partType, value);
      this.self = outer;
    }
  }

  private choose({ condition, whenTrue, whenFalse }: ExprOf<'conditional'>, read: (branch: Expr) => Places): Places {
    this.evaluate(condition);
    const { phases } = this;
    this.phases = phases & this.clock.allows(condition, true);
    const first = read(whenTrue);
    this.phases = phases & this.clock.allows(condition, false);
    const second = read(whenFalse);
    this.phases = phases;
    return union(first, second);
  }

  private enclosed<T>(body: Stmt[], result: () => T): T {
    const { phases } = this;
    this.analyseStatements(body);
    this.phases = phases;
    return result();
  }

  private builtin({ name, arguments: list, at }: ExprOf<'builtin'>): Places {
    if (name === 'dynamicCast') return mapPlaces(this.evaluate(list[0]), (place) => place.enclosing());
    const given = list.map((argument) => this.evaluate(beforeVoid(argument)));
    if (name === 'variadicArguments') return at.file.isLibrary ? NOWHERE : this.memory.bytes;
    if (name === 'word') this.summary.access(elementsOf(given[0], CHAR), 'read', at);
    if (name === 'fillBytes') this.summary.access(widenAll(given[0]), 'write', at);
    if (name === 'copyBytes')
      copyBytes(this.summary, this.memory, bytesOf(given[0], list[0]), bytesOf(given[1], list[1]), at);
    return name === 'fillBytes' || name === 'copyBytes' ? given[0] : NOWHERE;
  }
}
