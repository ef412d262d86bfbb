// Follows a pointer back to where it entered its function, to find the bounds within which it must stay. A pointer that
// is made from an array has that array's. For any other, the kernel looks for the member of a module that it points into.
// Arithmetic keeps a pointer's bounds, and so does a local variable, unless its own address is taken.
import { getOrCreate } from '../../../common/get-or-create.js';
import { PASSED_BOUNDS } from '../../../contract/checked.js';
import { isModuleClass } from '../../analysis/type-facts.js';
import type { Variable } from '../../cpp/program/entities.js';
import type { Expr } from '../../cpp/program/tree.js';
import { innermostElement, plain, type Type } from '../../cpp/program/types.js';
import type { Local, Member, Value } from '../../ir/ir.js';
import { KERNEL } from '../../ir/kernel.js';
import { call, newLocal, set, when } from '../../ir/statements.js';
import { binary, get, i32, i64, load, plus, query, unary } from '../../ir/values.js';
import type { Frame } from '../frame.js';
import { arrayAt } from './arrays.js';
import type { Uses } from './uses.js';

/** The `origin`, `start`, `bytes` and `name` of `CHECKS.bounds`. */
type Bounds = Local[];

const newBounds = (): Bounds => ['origin', 'start', 'bytes', 'array'].map((name) => newLocal(name));
const UNBOUNDED = [0, 0, -1, 0].map(i32);
const VOLATILE: Member = { name: 'given', isVolatile: true };

const elementOf = (pointer: Type): Type | undefined =>
  pointer.kind === 'pointer' ? plain(innermostElement(pointer.target)) : undefined;

export class PointerBounds {
  private readonly ofVariables = new Map<Variable, Bounds>();
  /** The pointers that are about to be lowered, and the locals that are then to get their bounds. */
  private readonly wanted = new Map<Expr, Bounds>();

  /** Without `uses`, no variable is followed. */
  constructor(
    private readonly frame: Frame,
    private readonly uses: Uses | undefined,
  ) {}

  /** It must precede the lowering of `pointer`, after which the bounds are set. */
  of(pointer: Expr): Bounds | undefined {
    switch (pointer.kind) {
      case 'offset':
        return this.of(pointer.pointer);
      case 'comma':
        return this.of(pointer.right);
      case 'convert': {
        const [from, to] = [elementOf(pointer.operand.type), elementOf(pointer.type)];
        // A cast to a class may lead from a member to the object around it.
        if (from && (from === to || to?.kind !== 'class')) return this.of(pointer.operand);
        break;
      }
      case 'address':
        if (pointer.operand.kind === 'dereference') return this.of(pointer.operand.pointer);
        break;
      case 'load':
      case 'update': {
        const known = this.ofVariable(pointer.kind === 'load' ? pointer.operand : pointer);
        if (known) return known;
        break;
      }
      case 'constant':
        return undefined;
    }
    // What the library loads or makes is its own, and mostly on the heap. Only its parameters can be the user's.
    if (pointer.at.file.isLibrary || !(arrayAt(pointer) ?? this.canLookUp(pointer.type))) return undefined;
    return getOrCreate(this.wanted, pointer, newBounds);
  }

  /** Follows the lowering of any scalar, and gives the value to use for it. */
  evaluated(expr: Expr, value: Value): Value {
    const bounds = this.wanted.get(expr);
    if (!bounds) return value;
    this.wanted.delete(expr);
    const pointer = this.frame.keep(value);
    const array = arrayAt(expr);
    if (array) this.assign(bounds, [pointer, pointer, i32(array.size), this.frame.unit.text(array.name)]);
    else this.lookUp(bounds, pointer, expr.type);
    return pointer;
  }

  noteParameter(parameter: Variable, value: Value): void {
    const bounds = this.canLookUp(parameter.type) && this.follow(parameter);
    if (bounds) this.lookUp(bounds, value, parameter.type, parameter.at.file.isLibrary);
  }

  /** Follows `noteParameter`, for one whose bounds some callers hand on. */
  takeFromCaller(parameter: Variable, position: number, value: Value): void {
    const [{ frame }, given, bounds] = [this, newLocal('given'), this.follow(parameter)];
    frame.emit(call(KERNEL.takeBounds, [i32(position), value], given));
    const parts = [PASSED_BOUNDS.start, PASSED_BOUNDS.bytes, PASSED_BOUNDS.name].map((offset) =>
      load('i32', plus(get(given), offset), VOLATILE),
    );
    if (bounds)
      frame.emit(
        when(
          get(given),
          frame.collect(() => this.assign(bounds, [value, ...parts])),
        ),
      );
  }

  /** `lower` sets a variable to `value`. */
  whileSetting<Result>(variable: Variable, value: Expr, lower: () => Result): Result {
    const bounds = this.follow(variable);
    const source = bounds && this.of(value);
    const result = lower();
    if (bounds) this.assign(bounds, source?.map(get) ?? UNBOUNDED);
    return result;
  }

  private ofVariable(expr: Expr): Bounds | undefined {
    if (expr.kind === 'update') return this.ofVariable(expr.target);
    return expr.kind === 'variable' ? this.ofVariables.get(expr.variable) : undefined;
  }

  private follow(variable: Variable): Bounds | undefined {
    const { uses, frame } = this;
    if (!uses || variable.type.kind !== 'pointer' || variable.isGlobal || uses.addressed.has(variable))
      return undefined;
    return getOrCreate(this.ofVariables, variable, () => {
      const bounds = newBounds();
      // A jump can skip the declaration.
      frame.onEntry.push(...bounds.map((local, index) => set(local, UNBOUNDED[index])));
      return bounds;
    });
  }

  /** A module may start where one of its members does. */
  private canLookUp(pointer: Type): boolean {
    const element = elementOf(pointer);
    return (
      !!element && element.kind !== 'function' && !isModuleClass(element) && this.frame.unit.model.classes.length > 0
    );
  }

  private lookUp(bounds: Bounds, pointer: Value, type: Type, isOfLibrary = false): void {
    const kind = elementOf(type)?.kind;
    const isToNumber = !isOfLibrary && kind !== 'class' && kind !== 'void';
    const both = this.frame.keep(query(KERNEL.boundsAround, pointer, i32(Number(isToNumber))));
    const [start, bytes] = [both, binary('shrU', both, i64(32))].map((half) => unary('convert', half, 'i32'));
    this.assign(bounds, [pointer, start, bytes, i32(0)]);
  }

  private assign(bounds: Bounds, values: Value[]): void {
    bounds.forEach((local, index) => this.frame.emit(set(local, values[index])));
  }
}
