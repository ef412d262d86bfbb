// What a value is, and the model's memory as the debugger reads it: any address may be wild, so each one is checked.
import type { Description, Member } from '../../../../contract/description.js';
import { STATIC_DATA_START } from '../../../../contract/layout.js';
import type { Part } from '../../../../contract/whole-types.js';
import { DebugError } from '../../api/debugging.js';
import type { Design } from '../../design/design.js';
import type { Memory } from '../../design/memory.js';
import { typesOf, type Type, type TypeTable } from './types.js';

/** What an expression can see. */
export interface Scope {
  description: Description;
  memory: Memory;
  /** It is absent during `init`, and before a model's own `main` has made Top. */
  design?: Design;
  /** In phases, by the clock of the module whose code is running. */
  now: number;
  /** The innermost comes first. `this` is a variable like any other, whose type is a pointer. */
  variables: readonly { name: string; type: number; address: number }[];
  /** The qualified name of the running function, which decides among globals of one name. */
  functionName?: string;
  /** `$1` is the first, and `$` the last. */
  history?: readonly TypedValue[];
}

/** An object in memory, which is read anew each time that it is used, or the result of a computation. */
export interface TypedValue {
  /** A variable's type has the number that the description gives it. */
  type: number;
  address?: number;
  bitField?: Member['bitField'];
  /** It is a base of an object, and stands for that part alone. */
  isBase?: boolean;
  /** A computed integer, pointer, time or real. */
  number?: bigint | number;
  /** The bytes of a string literal. */
  units?: ArrayLike<number>;
  /** The items of a list in braces. */
  items?: TypedValue[];
}

export interface Child {
  name: string;
  value: TypedValue;
}

export const hex = (address: number): string => `0x${BigInt.asUintN(64, BigInt(address)).toString(16)}`;

export class Context {
  readonly types: TypeTable;

  constructor(readonly scope: Scope) {
    this.types = typesOf(scope.description);
  }

  typeOf({ type }: { type: number }): Type {
    return this.types.list[type];
  }

  /** A computed value of a built-in type. */
  computed(typeName: string, number: bigint | number): TypedValue {
    return { type: this.types.builtIn(typeName), number };
  }

  truth(isTrue: boolean): TypedValue {
    return this.computed('bool', isTrue ? 1n : 0n);
  }

  isReadable(address: number, size: number): boolean {
    return address >= STATIC_DATA_START && address + size <= this.scope.memory.upTo(address + size).byteLength;
  }

  /** A view of the whole memory, in which these bytes can be read. */
  view(address: number, size: number): DataView {
    const view = this.scope.memory.upTo(address + size);
    if (address >= STATIC_DATA_START && address + size <= view.byteLength) return view;
    if (this.isReadable(address, 1))
      throw new DebugError(`the memory ends within the ${size} bytes at ${hex(address)}`);
    const isNull = address >= 0 && address < STATIC_DATA_START;
    throw new DebugError(`can't read the memory at ${hex(address)}${isNull ? ', through a null pointer' : ''}`);
  }

  u32(address: number): number {
    return this.view(address, 4).getUint32(address, true);
  }

  bytes(address: number, count: number): Uint8Array {
    return new Uint8Array(this.view(address, count).buffer, address, count);
  }
}

export function addressOf({ address }: TypedValue): number {
  if (address === undefined) throw new DebugError("that value is computed, so it isn't in memory");
  return address;
}

export function partOf(whole: TypedValue, { type, offset, bitField }: Part & Partial<Member>): TypedValue {
  return { type, address: addressOf(whole) + offset, bitField };
}

/** What a reference refers to, or the one part of a wrapper. Any other value is itself. */
export function unwrapped(context: Context, value: TypedValue): TypedValue {
  const type = context.typeOf(value);
  if (type.kind === 'reference')
    return unwrapped(context, { type: type.target, address: context.u32(addressOf(value)) });
  return type.kind === 'wrapper' ? unwrapped(context, partOf(value, type.inner)) : value;
}

export function damaged({ name }: Type): DebugError {
  return new DebugError(`this ${name.replace(/<.*/, '')} is damaged, or isn't constructed`);
}

/** The result of `read`, or else that of `recover` if the memory makes no sense. */
export function recovering<T>(read: () => T, recover: (message: string) => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof DebugError) return recover(error.message);
    throw error;
  }
}
