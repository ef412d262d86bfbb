// The effects of functions whose bodies aren't analysed: the kernel's, the host's, and those that the library annotates
// with `[[sitar::effect(…)]]`.
import { hasEffect, sharingEffectOf } from '../../cpp/program/effects.js';
import type { Field, FunctionDecl } from '../../cpp/program/entities.js';
import { POINTER_SIZE } from '../../cpp/program/layout.js';
import { plain, VOID, WCHAR } from '../../cpp/program/types.js';
import type { Expr } from '../../cpp/program/tree.js';
import { PORT } from '../../../contract/layout.js';
import { conversionsOf } from '../formats.js';
import { only, opposite, type Phase, type PhaseSet } from '../phases/phase-set.js';
import { beforeVoid, unconverted } from '../syntax.js';
import { holdsPointers, pointeeOf } from '../type-facts.js';
import { exposePointersIn } from './casts.js';
import { copyBytes, mayHoldPointers, type Bytes } from './copying.js';
import type { Access } from './effects.js';
import { ANY_TYPE, widenAll, NOWHERE, partsOf, type Places } from './places.js';
import type { Summary } from './summary.js';
import type { Service, AbstractMemory } from './abstract-memory.js';

/** Of every frame and heap block, on any worker. */
const LEAST_ALIGNMENT = 16n;

export interface Call {
  /** The caller's summary. */
  summary: Summary;
  memory: AbstractMemory;
  callee: FunctionDecl;
  node: Expr;
  /** The points-to set of each argument. The object of a method comes first. */
  actuals: Places[];
  /** The expression of each argument. The object of a constructor or destructor has none. */
  operands: (Expr | undefined)[];
  phases: PhaseSet;
  /** The back end checks the phase of this call as it runs. */
  isPhaseChecked: boolean;
}

/** Applies a known function's effects and returns its points-to set. Returns undefined if its body must be analysed. */
export function applyKnown(call: Call): Places | undefined {
  const { callee } = call;
  if (!callee.at.file.isLibrary) return callee.definition ? undefined : applyImport(call);
  if (hasEffect(callee, 'reads_bytes')) readAsBytes(call);
  const marked = applyMarked(call);
  if (marked) return marked;
  if (callee.marks?.isTrusted && !callee.isMethod) return NOWHERE;
  return callee.definition ? undefined : accessArguments(call, 0);
}

export function bytesOf(places: Places, operands: Expr | undefined): Bytes {
  return { places, type: (operands && pointeeOf(beforeVoid(operands).type)) ?? VOID };
}

function applyMarked(call: Call): Places | undefined {
  const { callee, summary, memory, actuals, operands, node } = call;
  switch (sharingEffectOf(callee)) {
    case 'name':
      return pointeeOf(callee.type.result) ? memory.names : NOWHERE;
    case 'allocates':
      return memory.allocatedBy(node);
    case 'copies_bytes':
      copyBytes(summary, memory, bytesOf(actuals[0], operands[0]), bytesOf(actuals[1], operands[1]), node.at);
      return actuals[0];
    case 'prints':
      return memory.streamBuffer && print(call, memory.streamBuffer);
    case 'makes_module':
      return addObstacle(call, 'makes a module during the run', "declare it with 'submodule'");
    case 'at_exit':
      return useService(call, 'exitHandlers', 'write');
    case 'exits':
      return useService(call, 'exit', 'write');
    case 'uses_net':
      summary.access(partsOf(actuals[0], 0, callee.owner?.size ?? Infinity), 'write', node.at);
      return accessArguments(call, 1);
    case 'read_port':
      if (hasEffect(callee, 'counts_tokens')) useService(call, 'counts', 'read');
      return usePort(call, 0);
    case 'write_port':
      return usePort(call, 1);
    case 'any_port': {
      if (hasEffect(callee, 'connects'))
        return addObstacle(call, 'connects a port during the run', 'connect it in init');
      const port = partsOf(actuals[0], 0, PORT.size);
      summary.usePortsInAnyPhase(port, node.at);
      return widenAll(port);
    }
    case 'parent':
      return summary.load(partsOf(actuals[0], 0, 1), 'parent');
    case 'everything':
      // A model's own main goes on from here, and may find pointers that the behaviors have stored.
      if (hasEffect(callee, 'runs_behaviors'))
        summary.store(summary.reachedFrom(actuals[0]), ANY_TYPE, memory.unknown, node.at);
      return addObstacle(call, `calls ${callee.name}() during the run`, 'call it in init, or not at all');
    case 'stop':
      return useService(call, 'stop', 'write');
    case 'read_stop':
      if (callee.type.result === VOID) useService(call, 'stop', 'write');
      return useService(call, 'stop', 'read');
    case 'host':
      if (hasEffect(callee, 'opens')) useService(call, 'files', 'write');
      return accessArguments(call, 0);
    case 'address':
      summary.convertToData(actuals[1], node.at);
      return undefined;
    case 'aligns':
      if (!node.at.file.isLibrary && !isConstantUpTo(operands[0], LEAST_ALIGNMENT))
        summary.access(summary.load(partsOf(actuals[2], 0, POINTER_SIZE), VOID), 'observed', node.at);
      return undefined;
    case 'flushes':
      if (memory.usage.opensFiles && isConstantUpTo(operands[0], 0n)) useService(call, 'files', 'write');
      return undefined;
    default:
      return undefined;
  }
}

function isConstantUpTo(operand: Expr | undefined, limit: bigint): boolean {
  const value = operand && unconverted(operand);
  return value?.kind === 'constant' && value.value <= limit;
}

/**
 * Casts inside the library are trusted, so a call such as `fwrite(&node, …)` must itself expose the pointers in `node`.
 */
function readAsBytes({ callee, summary, memory, actuals, operands, node }: Call): void {
  if (node.at.file.isLibrary) return;
  callee.type.parameters.forEach((parameter, index) => {
    const { places, type } = bytesOf(actuals[index], operands[index]);
    if (pointeeOf(parameter) === VOID && mayHoldPointers(type, memory))
      exposePointersIn(summary, memory, places, { isRead: true, isWritten: false }, node.at);
  });
}

/**
 * Printing writes the stream and its buffer. The characters need no access, as they are only reached through the
 * buffer.
 */
function print(call: Call, buffer: Field): Places {
  const { summary, actuals, node } = call;
  const slot = partsOf(actuals[0], buffer.offset, POINTER_SIZE);
  summary.access(slot, 'write', node.at);
  summary.access(partsOf(summary.load(slot, pointeeOf(buffer.type) ?? VOID), 0, POINTER_SIZE), 'write', node.at);
  accessArguments(call, 1);
  return actuals[0];
}

function usePort(call: Call, allowed: Phase): Places {
  const { summary, actuals, node, phases } = call;
  const port = partsOf(actuals[0], 0, PORT.size);
  summary.access(port, 'port', node.at);
  if (!call.isPhaseChecked && phases & opposite(only(allowed)))
    summary.access(port, allowed === 0 ? 'wrongInPhase1' : 'wrongInPhase0', node.at);
  if (node.kind === 'call') summary.portCalls.set(node, { allowed, phases });
  return accessArguments(call, 1);
}

/** Reads or writes what the arguments point to, as their types allow. */
function accessArguments({ callee, summary, actuals, node }: Call, first: number): Places {
  actuals.forEach((places, index) => {
    const type = index < first ? undefined : callee.type.parameters.at(index - Number(callee.isMethod));
    if (type && 'target' in type) summary.access(widenAll(places), type.target.isConst ? 'read' : 'write', node.at);
  });
  return NOWHERE;
}

/** The host may do anything with what it is given, and return any address that it has had. */
function applyImport(call: Call): Places {
  const { callee, summary, memory, actuals, node } = call;
  if (callee.generated || callee.isPure) return NOWHERE;
  useService(call, 'imports', 'write');
  actuals.forEach((places, index) => {
    const type = callee.type.parameters.at(index);
    if (!type || !('target' in type)) return;
    summary.accessDeeply(places, type.target.isConst && !holdsPointers(type.target) ? 'read' : 'write', node.at);
    summary.access(places, 'exposed', node.at);
  });
  return pointeeOf(callee.type.result) ? memory.unknown : NOWHERE;
}

/**
 * Applies the effects on the arguments that match `...`. Only for `printf` and `scanf` is less than the worst assumed.
 */
export function applyVariadic({ callee, summary, memory, actuals, operands, node }: Call): void {
  const fixed = callee.type.parameters.length + Number(callee.isMethod);
  const [isScan, isPrint] = [hasEffect(callee, 'scans'), hasEffect(callee, 'formats')];
  const conversions = conversionsOf(operands.at(fixed - 1));
  for (let index = fixed; index < actuals.length; index++) {
    const [places, type] = [actuals[index], operands[index]?.type];
    if (type?.kind === 'class' && holdsPointers(type)) {
      const pointers = summary.load(widenAll(places), ANY_TYPE);
      summary.accessDeeply(pointers, 'write', node.at);
      summary.convertToData(pointers, node.at);
    }
    if (type?.kind !== 'pointer') continue;
    const isText = type.target.kind === 'integer' && (type.target.size === 1 || plain(type.target) === WCHAR);
    const letter = conversions?.at(index - fixed);
    const mayShowText = letter ? letter !== 's' : memory.usage.mayFormatAddress;
    if (!isScan && (!isText || mayShowText)) summary.convertToData(places, node.at);
    if (isText && !isScan && (isPrint || type.target.isConst)) {
      summary.access(widenAll(places), 'read', node.at);
    } else if (isScan || isPrint) {
      summary.access(widenAll(places), 'write', node.at);
      if (isScan && holdsPointers(type.target))
        exposePointersIn(summary, memory, places, { isRead: false, isWritten: true }, node.at);
    } else {
      summary.accessDeeply(places, 'write', node.at);
      summary.access(places, 'exposed', node.at);
    }
  }
}

function useService({ summary, memory, node }: Call, service: Service, access: Access): Places {
  summary.access(memory.service(service), access, node.at);
  return NOWHERE;
}

function addObstacle({ summary, node }: Call, reason: string, wayOut: string): Places {
  summary.obstacle ??= { reason, wayOut, at: node.at };
  return NOWHERE;
}
