// Functions whose effects are known without reading them: the kernel's, the host's, and those that the library marks.
import { hasEffect, sharingEffectOf } from '../../cpp/check/effects.js';
import type { Field, FunctionDecl } from '../../cpp/check/symbols/entities.js';
import { VOID } from '../../cpp/check/symbols/types.js';
import type { Expr } from '../../cpp/check/tree.js';
import { PORT } from '../../../contract/layout.js';
import { only, opposite, type Phase, type PhaseSet } from '../phases/phase-set.js';
import { beforeVoid, isLibraryFunction, unconverted } from '../syntax.js';
import { holdsPointers, isLibraryClass, pointeeOf, POINTER_SIZE } from '../type-facts.js';
import { expose } from './casts.js';
import { copyBytes, type Bytes } from './copying.js';
import type { Touch } from './effects.js';
import { blurAll, NOWHERE, partsOf, type Places } from './places.js';
import type { Summary } from './summary.js';
import type { Service, World } from './world.js';

export interface Call {
  /** The caller's. */
  summary: Summary;
  world: World;
  callee: FunctionDecl;
  node: Expr;
  /** With the object of a method first. */
  given: Places[];
  /** The expressions that gave them, where there are any. */
  written: (Expr | undefined)[];
  phases: PhaseSet;
  /** The back end checks the phase of this call as it runs. */
  isPhaseChecked: boolean;
}

const ALLOCATORS = ['__kernel_allocate', '__kernel_allocateZeroed', 'malloc', 'calloc', '__allocate'];
/** The rest need an open file, and the host finds those by itself. */
const OPENERS = ['__kernel_fileOpen', '__kernel_fileRemove', '__kernel_wallClock'];

/** It depends only on the structure, which doesn't change during the run. */
export function readsStructureOnly(callee: FunctionDecl): boolean {
  if (hasEffect(callee, 'name') || isLibraryFunction(callee, '__names_of')) return true;
  return isLibraryClass(callee.owner, 'base_net') && (callee.name === 'capacity' || callee.name === 'width');
}

/** Does what a known function does, and gives the pointer that it returns. Undefined if its body must be read. */
export function applyKnown(call: Call): Places | undefined {
  const { callee, summary, world, given, node } = call;
  if (!callee.at.file.isLibrary) return callee.definition ? undefined : applyImport(call);
  if (readsStructureOnly(callee)) return NOWHERE;
  const marked = applyMarked(call);
  if (marked) return marked;

  if (world.streamBuffer && isOutputPrimitive(callee)) return print(call, world.streamBuffer);
  const isPlacement = given.length === 2 && callee.type.parameters.at(1)?.kind === 'pointer';
  if (ALLOCATORS.includes(callee.name) || (/^operator ?new/.test(callee.name) && !isPlacement))
    return world.allocatedBy(node);
  switch (callee.name) {
    case 'memcpy':
    case 'memmove':
      copyBytes(summary, world, bytesOf(given[0], call.written[0]), bytesOf(given[1], call.written[1]), node.at);
      return given[0];
    case '__begin_construction':
      return obstruct(call, 'makes a module during the run', "declare it with 'submodule'");
    case '__sitar_at_exit':
      return useService(call, 'exitHandlers', 'write');
    case '__sitar_finish':
      return useService(call, 'exit', 'write');
    case '__setErrno':
      return undefined;
  }
  if (callee.marks?.isTrusted && isLibraryClass(callee.owner, 'net')) {
    summary.touch(partsOf(given[0], 0, callee.owner?.size ?? Infinity), 'write', node.at);
    return touchArguments(call, 1);
  }
  if (callee.marks?.isTrusted && !callee.isMethod) return NOWHERE;
  return callee.definition ? undefined : touchArguments(call, 0);
}

export function bytesOf(places: Places, written: Expr | undefined): Bytes {
  return { places, type: (written && pointeeOf(beforeVoid(written).type)) ?? VOID };
}

function applyMarked(call: Call): Places | undefined {
  const { callee, summary, given, node } = call;
  switch (sharingEffectOf(callee)) {
    case 'read_port':
      if (callee.name === 'numTokens') useService(call, 'counts', 'read');
      return usePort(call, 0);
    case 'write_port':
      return usePort(call, 1);
    case 'any_port': {
      if (callee.name === 'setNet') return obstruct(call, 'connects a port during the run', 'connect it in init');
      const port = partsOf(given[0], 0, PORT.size);
      for (const touch of ['port', 'wrongIn0', 'wrongIn1'] as const) summary.touch(port, touch, node.at);
      return blurAll(port);
    }
    case 'parent':
      return summary.load(partsOf(given[0], 0, 1), 'parent');
    case 'everything':
      return obstruct(call, `calls ${callee.name}() during the run`, 'call it in init, or not at all');
    case 'stop':
      return useService(call, 'stop', 'write');
    case 'read_stop':
      if (callee.type.result === VOID) useService(call, 'stop', 'write');
      return useService(call, 'stop', 'read');
    case 'host':
      if (OPENERS.includes(callee.name)) useService(call, 'files', 'write');
      return touchArguments(call, 0);
    case 'address':
      summary.touch(given[1], 'shown', node.at);
      return undefined;
    default:
      return undefined;
  }
}

function isOutputPrimitive({ owner, name }: FunctionDecl): boolean {
  if (isLibraryClass(owner, 'ios_base')) return name === '__perform';
  return isLibraryClass(owner, 'ostream') && (name === '__insertText' || name === 'write');
}

/** Whoever else can reach a buffer's characters does so through the buffer. */
function print(call: Call, buffer: Field): Places {
  const { summary, given, node } = call;
  const slot = partsOf(given[0], buffer.offset, POINTER_SIZE);
  summary.touch(slot, 'write', node.at);
  summary.touch(partsOf(summary.load(slot, pointeeOf(buffer.type) ?? VOID), 0, POINTER_SIZE), 'write', node.at);
  touchArguments(call, 1);
  return given[0];
}

function usePort(call: Call, allowed: Phase): Places {
  const { summary, given, node, phases } = call;
  const port = partsOf(given[0], 0, PORT.size);
  summary.touch(port, 'port', node.at);
  if (!call.isPhaseChecked && phases & opposite(only(allowed)))
    summary.touch(port, allowed === 0 ? 'wrongIn1' : 'wrongIn0', node.at);
  if (node.kind === 'call') summary.portCalls.set(node, { allowed, phases });
  return touchArguments(call, 1);
}

/** Reads or writes what the arguments point to, as their types allow. */
function touchArguments({ callee, summary, given, node }: Call, first: number): Places {
  given.forEach((places, index) => {
    const type = index < first ? undefined : callee.type.parameters.at(index - Number(callee.isMethod));
    if (type && 'target' in type) summary.touch(blurAll(places), type.target.isConst ? 'read' : 'write', node.at);
  });
  return NOWHERE;
}

/** The host may do anything with what it is given, and return any address that it has had. */
function applyImport(call: Call): Places {
  const { callee, summary, world, given, node } = call;
  if (callee.generated || callee.isPure) return NOWHERE;
  useService(call, 'imports', 'write');
  given.forEach((places, index) => {
    const type = callee.type.parameters.at(index);
    if (!type || !('target' in type)) return;
    summary.touchDeeply(places, type.target.isConst && !holdsPointers(type.target) ? 'read' : 'write', node.at);
    summary.touch(places, 'letOut', node.at);
  });
  return pointeeOf(callee.type.result) ? world.unknown : NOWHERE;
}

/** What a callee can do with the pointers that it gets in place of `...`. */
export function applyVariadic({ callee, summary, world, given, written, node }: Call): void {
  const fixed = callee.type.parameters.length + Number(callee.isMethod);
  const isScan = callee.at.file.isLibrary && callee.name.endsWith('scanf');
  const isPrint = callee.at.file.isLibrary && callee.name.endsWith('printf');
  const format = formatOf(written.at(fixed - 1));
  for (let index = fixed; index < given.length; index++) {
    const [places, type] = [given[index], written[index]?.type];
    if (type?.kind !== 'pointer') continue;
    const isText = type.target.kind === 'integer' && type.target.size === 1;
    if (!isScan && (!isText || /%[-#\d]*p/.test(format))) summary.touch(places, 'shown', node.at);
    if (isText && !isScan && (isPrint || type.target.isConst)) {
      summary.touch(blurAll(places), 'read', node.at);
    } else if (isScan || isPrint) {
      summary.touch(blurAll(places), 'write', node.at);
      if (holdsPointers(type.target)) expose(summary, world, places, true, node.at);
    } else {
      summary.touchDeeply(places, 'write', node.at);
      summary.touch(places, 'letOut', node.at);
    }
  }
}

function formatOf(argument: Expr | undefined): string {
  const pointer = argument && unconverted(argument);
  const text = pointer?.kind === 'address' ? pointer.operand : pointer;
  return text?.kind === 'string' ? new TextDecoder().decode(text.bytes) : '';
}

function useService({ summary, world, node }: Call, service: Service, touch: Touch): Places {
  summary.touch(world.service(service), touch, node.at);
  return NOWHERE;
}

function obstruct({ summary, node }: Call, reason: string, wayOut: string): Places {
  summary.obstacle ??= { reason, wayOut, at: node.at };
  return NOWHERE;
}
