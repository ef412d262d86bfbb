// Functions whose effects are known without reading them: the kernel's, the host's, and those that the library marks.
import { hasEffect, sharingEffectOf } from '../../cpp/check/effects.js';
import type { Field, FunctionDecl } from '../../cpp/check/symbols/entities.js';
import { plain, VOID, WCHAR } from '../../cpp/check/symbols/types.js';
import type { Expr } from '../../cpp/check/tree.js';
import { PORT } from '../../../contract/layout.js';
import { conversionsOf } from '../formats.js';
import { only, opposite, type Phase, type PhaseSet } from '../phases/phase-set.js';
import { beforeVoid } from '../syntax.js';
import { holdsPointers, pointeeOf, POINTER_SIZE } from '../type-facts.js';
import { expose } from './casts.js';
import { copyBytes, mayHoldPointers, type Bytes } from './copying.js';
import type { Touch } from './effects.js';
import { ANY_TYPE, blurAll, NOWHERE, partsOf, type Places } from './places.js';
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

/** Does what a known function does, and gives the pointer that it returns. Undefined if its body must be read. */
export function applyKnown(call: Call): Places | undefined {
  const { callee } = call;
  if (!callee.at.file.isLibrary) return callee.definition ? undefined : applyImport(call);
  if (hasEffect(callee, 'reads_bytes')) readAsBytes(call);
  const marked = applyMarked(call);
  if (marked) return marked;
  if (callee.marks?.isTrusted && !callee.isMethod) return NOWHERE;
  return callee.definition ? undefined : touchArguments(call, 0);
}

export function bytesOf(places: Places, written: Expr | undefined): Bytes {
  return { places, type: (written && pointeeOf(beforeVoid(written).type)) ?? VOID };
}

function applyMarked(call: Call): Places | undefined {
  const { callee, summary, world, given, written, node } = call;
  switch (sharingEffectOf(callee)) {
    case 'name':
      return pointeeOf(callee.type.result) ? world.names : NOWHERE;
    case 'allocates':
      return world.allocatedBy(node);
    case 'copies_bytes':
      copyBytes(summary, world, bytesOf(given[0], written[0]), bytesOf(given[1], written[1]), node.at);
      return given[0];
    case 'prints':
      return world.streamBuffer && print(call, world.streamBuffer);
    case 'makes_module':
      return obstruct(call, 'makes a module during the run', "declare it with 'submodule'");
    case 'at_exit':
      return useService(call, 'exitHandlers', 'write');
    case 'exits':
      return useService(call, 'exit', 'write');
    case 'uses_net':
      summary.touch(partsOf(given[0], 0, callee.owner?.size ?? Infinity), 'write', node.at);
      return touchArguments(call, 1);
    case 'read_port':
      if (hasEffect(callee, 'counts_tokens')) useService(call, 'counts', 'read');
      return usePort(call, 0);
    case 'write_port':
      return usePort(call, 1);
    case 'any_port': {
      if (hasEffect(callee, 'connects')) return obstruct(call, 'connects a port during the run', 'connect it in init');
      const port = partsOf(given[0], 0, PORT.size);
      for (const touch of ['port', 'wrongIn0', 'wrongIn1'] as const) summary.touch(port, touch, node.at);
      return blurAll(port);
    }
    case 'parent':
      return summary.load(partsOf(given[0], 0, 1), 'parent');
    case 'everything':
      // A model's own main goes on from here, and may find pointers that the behaviors have stored.
      if (hasEffect(callee, 'runs_behaviors'))
        summary.store(summary.reachedFrom(given[0]), ANY_TYPE, world.unknown, node.at);
      return obstruct(call, `calls ${callee.name}() during the run`, 'call it in init, or not at all');
    case 'stop':
      return useService(call, 'stop', 'write');
    case 'read_stop':
      if (callee.type.result === VOID) useService(call, 'stop', 'write');
      return useService(call, 'stop', 'read');
    case 'host':
      if (hasEffect(callee, 'opens')) useService(call, 'files', 'write');
      return touchArguments(call, 0);
    case 'address':
      summary.reveal(given[1], node.at);
      return undefined;
    default:
      return undefined;
  }
}

/** The library's own casts are trusted, so pointers that it is asked to read as bytes must be noted at the call. */
function readAsBytes({ callee, summary, world, given, written, node }: Call): void {
  if (node.at.file.isLibrary) return;
  callee.type.parameters.forEach((parameter, index) => {
    const { places, type } = bytesOf(given[index], written[index]);
    if (pointeeOf(parameter) === VOID && mayHoldPointers(type, world))
      expose(summary, world, places, { isRead: true, isWritten: false }, node.at);
  });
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
  const [isScan, isPrint] = [hasEffect(callee, 'scans'), hasEffect(callee, 'formats')];
  const conversions = conversionsOf(written.at(fixed - 1));
  for (let index = fixed; index < given.length; index++) {
    const [places, type] = [given[index], written[index]?.type];
    if (type?.kind === 'class' && holdsPointers(type)) {
      const pointers = summary.load(blurAll(places), ANY_TYPE);
      summary.touchDeeply(pointers, 'write', node.at);
      summary.reveal(pointers, node.at);
    }
    if (type?.kind !== 'pointer') continue;
    const isText = type.target.kind === 'integer' && (type.target.size === 1 || plain(type.target) === WCHAR);
    const letter = conversions?.at(index - fixed);
    const mayShowText = letter ? letter !== 's' : world.usage.mayFormatAddress;
    if (!isScan && (!isText || mayShowText)) summary.reveal(places, node.at);
    if (isText && !isScan && (isPrint || type.target.isConst)) {
      summary.touch(blurAll(places), 'read', node.at);
    } else if (isScan || isPrint) {
      summary.touch(blurAll(places), 'write', node.at);
      if (isScan && holdsPointers(type.target))
        expose(summary, world, places, { isRead: false, isWritten: true }, node.at);
    } else {
      summary.touchDeeply(places, 'write', node.at);
      summary.touch(places, 'letOut', node.at);
    }
  }
}

function useService({ summary, world, node }: Call, service: Service, touch: Touch): Places {
  summary.touch(world.service(service), touch, node.at);
  return NOWHERE;
}

function obstruct({ summary, node }: Call, reason: string, wayOut: string): Places {
  summary.obstacle ??= { reason, wayOut, at: node.at };
  return NOWHERE;
}
