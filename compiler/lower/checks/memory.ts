// Marks the accesses, scopes and modules of one function for `--checked`: see ir/checks.ts. This is the way into the folder.
import { isModuleClass } from '../../analysis/type-facts.js';
import type { FunctionDecl, Variable } from '../../cpp/program/entities.js';
import { dataSizeOf, POINTER_SIZE } from '../../cpp/program/layout.js';
import type { Expr, ExprOf } from '../../cpp/program/tree.js';
import { CHECKS } from '../../ir/checks.js';
import type { Routine, Value } from '../../ir/ir.js';
import { KERNEL } from '../../ir/kernel.js';
import { call } from '../../ir/statements.js';
import { get, i32, plus, unary } from '../../ir/values.js';
import { eachValue } from '../../ir/walk.js';
import type { Location } from '../../source/source-file.js';
import type { Frame } from '../frame.js';
import { type Place, placeOf } from '../places.js';
import { livesInMemory } from '../representation.js';
import { canBeJumpedInto } from '../switches.js';
import type { Unit } from '../unit.js';
import { isOpenEnded, passedArrays, subscriptedArray } from './arrays.js';
import { PointerBounds } from './bounds.js';
import { countModules, Regions } from './regions.js';
import { Uses, usesIn } from './uses.js';

type Call = ExprOf<'call' | 'callPointer' | 'construct' | 'builtin'>;

/** An argument that points to bytes which the function reads or writes: as many as argument `count` says, or a text's. */
type ByteRange = { pointer: number; isWrite?: true; count: number } | { pointer: number; text: number; appends?: true };

const COPIES: ByteRange[] = [
  { pointer: 1, count: 2 },
  { pointer: 0, isWrite: true, count: 2 },
];
const FILLS: ByteRange[] = [COPIES[1]];

/** What the kernel does with memory, and so no load or store of the library's shows. */
const KERNEL_RANGES = new Map<string, ByteRange[]>([
  ['copyBytes', COPIES],
  ['fillBytes', FILLS],
  ['__kernel_write', [{ pointer: 1, count: 2 }]],
  ['__kernel_fileWrite', [{ pointer: 1, count: 2 }]],
  ['__kernel_fileRead', [{ pointer: 1, isWrite: true, count: 2 }]],
]);

/** These check their own accesses, but only the caller knows the array from which a pointer was made. */
const LIBRARY_RANGES = new Map<string, ByteRange[]>([
  ['memcpy', COPIES],
  ['memmove', COPIES],
  ['memset', FILLS],
  ['strncpy', FILLS],
  ['memcmp', [COPIES[0], { pointer: 0, count: 2 }]],
  ['strcpy', [{ pointer: 0, text: 1 }]],
  ['strcat', [{ pointer: 0, text: 1, appends: true }]],
]);

/** The headers of modules, nets and tokens work out their own addresses, and only the references that they get can be bad. */
const isOfSitar = ({ file }: Location): boolean => file.isLibrary === true && /(^|[/_])sitar_/.test(file.path);

/** Gives the function that makes the checks of each frame. */
export function checksOf(unit: Unit): (frame: Frame) => MemoryChecks {
  const uses = usesIn(unit.model);
  const regions = new Regions(unit, uses);
  return (frame) => new MemoryChecks(frame, regions, uses.givenBounds);
}

export class MemoryChecks {
  private decl: FunctionDecl | undefined;
  private uses: Uses | undefined;
  private bounds: PointerBounds;

  constructor(
    private readonly frame: Frame,
    private readonly regions: Regions,
    private readonly givenBounds: ReadonlySet<Variable>,
  ) {
    this.bounds = new PointerBounds(frame, undefined);
  }

  /** Precedes a function's body. `passed` are the values of its parameters. */
  enter(decl: FunctionDecl, passed: Value[]): void {
    const { body = [], parameters = [] } = decl.definition ?? {};
    this.decl = decl;
    this.uses = new Uses().addBody(body);
    if (isOfSitar(decl.at)) return;
    this.bounds = new PointerBounds(this.frame, this.uses);
    parameters.forEach((parameter, index) => {
      this.bounds.noteParameter(parameter, passed[index]);
      if (this.givenBounds.has(parameter)) this.bounds.takeFromCaller(parameter, index, passed[index]);
    });
  }

  /** Follows a function's body. */
  leave({ type, name, at, source }: FunctionDecl): void {
    const { frame } = this;
    if (at.file.isLibrary) return;
    eachValue(frame.output, (value) => value.kind === 'slot' && (value.slot.isUsers = true));
    // In C a function may end without a result, so long as its caller uses none.
    if (type.result.kind === 'void' || !source || source.scope.isC) return;
    if (this.decl === frame.unit.model.entries.main) return;
    const failure = frame.unit.failure(`'${name}' has reached its end without returning a value`, frame.site(at));
    frame.emit({ ...failure, provenance: frame.lineAt(at) });
  }

  evaluated(expr: Expr, value: Value): Value {
    return this.bounds.evaluated(expr, value);
  }

  /** `lower` sets a variable to `value`. */
  whileSetting<Result>(variable: Variable, value: Expr, lower: () => Result): Result {
    return this.bounds.whileSetting(variable, value, lower);
  }

  /** Lowers a place that is about to be read or written. */
  accessed(expr: Expr, isWrite: boolean): Place {
    const { frame } = this;
    const route = this.routeTo(expr);
    if (!route) return placeOf(frame, expr);
    const bounds = route.pointer && this.canStray(route.pointer) ? this.bounds.of(route.pointer) : undefined;
    const place = placeOf(frame, expr);
    const address = frame.keep(place.address);
    // The word around a bit-field may go past the end of a packed struct.
    const [skipped, size] = place.bits ? [place.bits.shift >> 3, 1] : [0, dataSizeOf(expr.type)];
    const range = [plus(address, skipped), i32(size), i32(Number(isWrite)), frame.site(expr.at)];
    const object = place.bits ? undefined : objectAround(expr);
    const [alone, together] = [
      [0, size],
      [object?.skipped ?? 0, object ? dataSizeOf(object.whole.type) : size],
    ].map((pair) => pair.map(i32));
    if (bounds) this.mark(CHECKS.bounds, [...range, ...bounds.map(get), ...together]);
    const isAligned = !livesInMemory(expr.type) && size <= 8 && route.pointer?.kind !== 'convert';
    this.mark(isAligned ? CHECKS.scalar : CHECKS.range, [
      ...range,
      ...(object && this.isWhole(object.whole) ? together : alone),
    ]);
    return { ...place, address };
  }

  /** `lower` gives the values of a call's arguments, which are then checked. */
  withArguments(expr: Call, lower: () => Value[]): Value[] {
    const { frame } = this;
    const name =
      expr.kind === 'builtin' ? expr.name : expr.kind === 'call' && isLibraryFunction(expr.callee) && expr.callee.name;
    if (!name) return this.handingOnBounds(expr, lower);
    if (isOfSitar(expr.at)) return lower();
    const ofKernel = KERNEL_RANGES.get(name);
    const ranges = ofKernel ?? (expr.at.file.isLibrary ? undefined : LIBRARY_RANGES.get(name)) ?? [];
    const isWord = expr.kind === 'builtin' && name === 'word';
    if (ranges.length === 0 && !isWord) return lower();
    const bounds = expr.arguments.map((own) => (own.type.kind === 'pointer' ? this.bounds.of(own) : undefined));
    const values = lower().map((value) => frame.keep(value));
    const site = frame.site(expr.at);
    // Only a word's first byte need be valid.
    if (isWord) this.mark(CHECKS.scalar, [values[0], i32(1), i32(0), site, i32(0), i32(1)]);
    for (const own of ranges) {
      const isText = 'text' in own;
      const size = isText ? values[own.text] : unary('convert', values[own.count], 'i32');
      const range = [values[own.pointer], size, i32(Number((isText ? own.appends : own.isWrite) ?? 0)), site];
      const known = bounds[own.pointer];
      if (known && isText) this.mark(CHECKS.textCopy, [...range, ...known.map(get)]);
      if (known && !isText) this.mark(CHECKS.bounds, [...range, ...known.map(get), i32(0), size]);
      if (ofKernel) this.mark(CHECKS.range, [...range, i32(0), size]);
    }
    return values;
  }

  beforeVirtualCall(object: Value, at: Location): void {
    const size = i32(POINTER_SIZE);
    this.mark(CHECKS.scalar, [object, size, i32(0), this.frame.site(at), i32(0), size]);
  }

  beforeConstruction({ type }: Expr, address: Value): void {
    if (!this.isInModule() && address.kind !== 'slot') this.addModules(type, address, false);
  }

  /** Follows a local's allocation, and precedes its initializer. */
  declared(variable: Variable, address: Value): void {
    const { frame, uses } = this;
    if (address.kind !== 'slot' || variable.at.file.isLibrary) return;
    const atEnd = (routine: Routine, list: Value[]): void =>
      void frame.cleanups.push({ block: frame.block, run: () => this.mark(routine, list) });
    if (this.addModules(variable.type, address, true)) atEnd(KERNEL.dropModules, [address]);
    // The checker's own variables may outlast their blocks, and a jump past a declaration would find its variable poisoned.
    const isUsers = !variable.isLiteral && /^(?!__)./.test(variable.name);
    if (!isUsers || !uses?.addressed.has(variable) || canBeJumpedInto(frame.block)) return;
    address.slot.mayDangle = uses.kept.has(variable);
    this.mark(CHECKS.beginScope, [address]);
    atEnd(CHECKS.endScope, [address]);
  }

  private handingOnBounds(expr: Call, lower: () => Value[]): Value[] {
    const passed = passedArrays(expr).filter(({ parameter }) => this.givenBounds.has(parameter));
    const bounds = passed.map(({ argument }) => this.bounds.of(expr.arguments[argument]));
    const values = lower();
    passed.forEach(({ argument, position }, index) => {
      const known = bounds[index]?.slice(1).map(get);
      if (known) this.mark(KERNEL.giveBounds, [i32(position), values[argument], ...known]);
    });
    return values;
  }

  private addModules(type: Expr['type'], address: Value, isDeclared: boolean): boolean {
    if (type.kind !== 'class' || !isModuleClass(type) || type.decl.at.file.isLibrary) return false;
    const root = this.regions.rootOf(type.decl);
    this.mark(KERNEL.addModules, [address, root, i32(countModules(type)), i32(Number(isDeclared))]);
    return true;
  }

  private mark(routine: Routine, list: Value[]): void {
    this.frame.emit(call(routine, list));
  }

  private isInModule(): boolean {
    const owner = this.decl?.owner;
    return owner !== undefined && isModuleClass(owner.type);
  }

  /** Undefined if a place is certainly valid. Otherwise it has the pointer that leads there, if there is one. */
  private routeTo(expr: Expr): { pointer?: Expr } | undefined {
    switch (expr.kind) {
      case 'field':
        return expr.field.type.kind === 'reference' ? {} : this.routeTo(expr.object);
      case 'adjust':
      case 'convert':
        return this.routeTo(expr.operand);
      case 'comma':
        return this.routeTo(expr.right);
      case 'variable':
        return expr.variable.type.kind === 'reference' && !expr.variable.isGlobal ? {} : undefined;
      case 'dereference': {
        const { pointer, at } = expr;
        if (isOfSitar(at) || (pointer.kind === 'this' && this.isInModule())) return undefined;
        const array = subscriptedArray(expr);
        if (!array) return { pointer };
        // The user's subscripts have a check of their own.
        const hasLength = array.type.kind === 'array' && !!array.type.length && !isOpenEnded(array);
        return hasLength && !at.file.isLibrary ? this.routeTo(array) : {};
      }
      case 'call':
      case 'callPointer':
      case 'conditional':
      case 'statements':
        return expr.category === 'prvalue' ? undefined : {};
      default:
        return undefined;
    }
  }

  /** Whether an object can be taken to have all its bytes. What a pointer of the user's leads to may be too short. */
  private isWhole(object: Expr): boolean {
    if (object.at.file.isLibrary || object.kind !== 'dereference') return true;
    return object.pointer.kind === 'this' && this.decl?.role !== 'constructor';
  }

  /** A pointer to a class is taken to be at its object, unless this function moves it. */
  private canStray(pointer: Expr): boolean {
    if (pointer.type.kind !== 'pointer' || pointer.type.target.kind !== 'class') return true;
    if (pointer.kind === 'convert') return this.canStray(pointer.operand);
    if (pointer.kind !== 'load') return pointer.kind === 'offset' || pointer.kind === 'update';
    const { operand } = pointer;
    return (
      operand.kind === 'update' || (operand.kind === 'variable' && this.uses?.moved.has(operand.variable) === true)
    );
  }
}

/** The `*p` of `p->a.b`, or the `r` of `r.a.b`, and the offset of that member within it. */
function objectAround(expr: Expr, skipped = 0): { whole: Expr; skipped: number } | undefined {
  if (expr.kind !== 'field') return { whole: expr, skipped };
  return expr.field.type.kind === 'reference' ? undefined : objectAround(expr.object, skipped + expr.field.offset);
}

const isLibraryFunction = ({ at, owner }: FunctionDecl): boolean => at.file.isLibrary === true && !owner;
