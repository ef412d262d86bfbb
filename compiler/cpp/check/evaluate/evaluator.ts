// The constant evaluator: an interpreter of the checked tree. frame.ts evaluates expressions, control.ts runs
// statements and calls, and memory.ts holds objects. It gives up at anything that only the run can know.
import { getOrCreate } from '../../../../common/get-or-create.js';
import type { FunctionDecl, Variable } from '../../program/entities.js';
import type { Value } from '../../program/floats.js';
import { dataSizeOf, sizeOf } from '../../program/layout.js';
import type { Evaluator } from '../../program/program.js';
import type { Expr } from '../../program/tree.js';
import { innermostElement, isObject, isScalar } from '../../program/types.js';
import { completeVariable } from '../declarations/declare-variable.js';
import { applyOuterMembers } from '../templates/outer-members.js';
import { Frame } from './frame.js';
import { Memory, NOT_CONSTANT, giveUp, isAddress } from './memory.js';

const REQUIRED_STEPS = 10_000_000;
/** The limit when folding is optional, because the run can compute the value too. */
const OPTIONAL_STEPS = 20_000;

/** What all evaluations of one program share: memory, and the objects that were made outside them. */
export class ConstantEvaluator implements Evaluator {
  readonly memory = new Memory();
  steps = 0;
  depth = 0;
  /** Whether the current evaluation is optional, rather than required by the language. */
  isOptional = false;
  private readonly known = new Map<Variable | FunctionDecl | Uint8Array, bigint>();
  private readonly unknown = new Map<Variable, bigint>();

  evaluate(value: Expr, isOptional = false): Value | undefined {
    const result = this.attempt(isOptional, () => new Frame(this).value(value));
    const { type } = value;
    const isMethod = type.kind === 'memberPointer' && type.member.kind === 'function';
    const holdsAddress = result && (isMethod || (type.kind === 'pointer' && isAddress(result)));
    return holdsAddress ? undefined : result;
  }

  evaluateObject(value: Expr, isOptional = false): Uint8Array | undefined {
    return this.attempt(isOptional, () =>
      this.memory.span(new Frame(this).temporary(value), dataSizeOf(value.type), false),
    );
  }

  private attempt<Result>(isOptional: boolean, run: () => Result): Result | undefined {
    const outer = [this.steps, this.isOptional] as const;
    [this.steps, this.isOptional] = [isOptional ? OPTIONAL_STEPS : REQUIRED_STEPS, isOptional];
    try {
      return run();
    } catch (error) {
      if (error === NOT_CONSTANT) return undefined;
      throw error;
    } finally {
      [this.steps, this.isOptional] = outer;
    }
  }

  addressOfFunction(decl: FunctionDecl): bigint {
    return getOrCreate(this.known, decl, () => this.memory.add({ function: decl }));
  }

  addressOfString(bytes: Uint8Array): bigint {
    return getOrCreate(this.known, bytes, () =>
      this.memory.add({ bytes: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), isReadOnly: true }),
    );
  }

  /** The address of a variable from outside the evaluation. Its contents can be read only if it is a constant. */
  addressOfVariable(variable: Variable, use: Expr): bigint {
    const known = this.known.get(variable);
    if (known !== undefined) return known;
    // A template's member may turn out to be constexpr where it is defined.
    if (variable.owner && variable.type.isConst && !variable.isDefined)
      applyOuterMembers(variable.owner, variable.name);
    const mayBeConstant = variable.isConstexpr || (variable.type.isConst && isScalar(innermostElement(variable.type)));
    const initializer = mayBeConstant ? completeVariable(variable, use.at).initializer : undefined;
    const made = initializer && this.tryToMake(variable, initializer);
    if (made !== undefined) return made;
    if (variable.type.kind === 'reference') giveUp();
    return getOrCreate(this.unknown, variable, () => this.memory.add({}));
  }

  private tryToMake(variable: Variable, initializer: Expr): bigint | undefined {
    const { type } = variable;
    const address = type.kind === 'reference' ? this.memory.add({}) : this.memory.allocate(sizeOf(type));
    const block = this.memory.blockAt(address);
    // An object's initializer may use the object's own address. A scalar that reads itself is not a constant.
    const unreadable = this.memory.add({});
    this.known.set(variable, isObject(type) ? address : unreadable);
    try {
      const frame = new Frame(this);
      if (type.kind !== 'reference') frame.make(initializer, address);
      block.isReadOnly = true;
      this.known.set(variable, type.kind === 'reference' ? frame.address(initializer) : address);
      return this.known.get(variable);
    } catch (error) {
      this.known.set(variable, unreadable);
      if (error !== NOT_CONSTANT || this.steps <= 0 || this.isOptional || type.kind === 'reference')
        this.known.delete(variable);
      if (error !== NOT_CONSTANT || type.kind === 'reference') throw error;
      return undefined;
    }
  }
}
