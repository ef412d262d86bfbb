// Words a failure as `sitar run` does, on standard error.
import { failureDetail, failureKind, failureRank, failureSite } from '../exports';
import { Failure } from '../failure';
import { emit, flush } from '../output/sink';
import { Local } from '../state';
import { Kind, Shape, Site, Thread, elementOf, fieldOf, innermost, modelMap } from './map';
import { inFinal, moduleAt } from './schedule';

const STANDARD_ERROR = 2;
const CHARACTER = memory.data(1);

const enum Wanted {
  Port,
  Module,
}

/** `stage` is empty during a phase. `top` is 0 until Top is constructed. */
export function reportFailure(top: usize, stage: string): void {
  const rank = failureRank();
  let site = failureSite();
  let relation = '';
  if (!site && rank >= 0) {
    const shape = shapeOfModule(modelMap().top, rank);
    site = lastWait(shape, moduleAt(rank));
    relation = site ? ', in the code that runs from this statement to the next wait' : ", before this module's first wait";
    if (!site) site = shape.site;
  }
  if (site) printSite(changetype<Site>(modelMap().sites + site * offsetof<Site>()));
  print('error: ');
  printReason(failureKind(), failureDetail(), top);
  print('\nnote: ');
  if (inFinal) {
    print('in the final block of TOP');
    findPart(modelMap().top, inFinal - top, Wanted.Module, true);
  } else if (stage.length) print(stage);
  else printMoment(rank, top);
  print(relation);
  print('\n');
  flush();
}

function printSite(site: Site): void {
  printC(site.file);
  print(':');
  printNumber(site.line);
  print(':');
  printNumber(site.column);
  print(': ');
}

function printMoment(rank: i32, top: usize): void {
  if (rank >= 0) {
    print('in TOP');
    printModule(modelMap().top, moduleAt(rank) - top, rank);
    print(' ');
  }
  print('at time (');
  printNumber(Local.now >> 1);
  print(Local.now & 1 ? ',1)' : ',0)');
}

function printReason(kind: i32, detail: usize, top: usize): void {
  if (kind == Failure.Message) return printC(detail);
  if (kind != Failure.Unconnected) return print(reasonFor(kind));
  const isKnown = top != 0 && findPart(modelMap().top, detail - top, Wanted.Port, false);
  print(isKnown ? 'port TOP' : 'a port');
  if (isKnown) findPart(modelMap().top, detail - top, Wanted.Port, true);
  print(" is used, but isn't connected to a net");
}

/** The first of the kinds that only a host can tell. */
const DIVISION_OVERFLOW = Failure.BadCall + 1;

function reasonFor(kind: i32): string {
  if (kind == Failure.Division) return 'division by zero';
  if (kind == Failure.Null) return 'use of a null pointer';
  if (kind == Failure.StackOverflow) return 'stack overflow';
  if (kind == Failure.OutOfMemory) return 'out of memory: a model can use at most 4 GB';
  if (kind == Failure.BadFree) return "freeing memory that isn't allocated, or is freed already";
  if (kind == Failure.BadAddress) return 'access to an invalid address';
  if (kind == Failure.BadCall) return 'call through an invalid function pointer';
  if (kind == DIVISION_OVERFLOW) return 'overflow in a division';
  return 'the model reached code that must not be reached';
}

/** A trap has no site. Each wait is a `run` or a parallel block around the next, unless there are branches to choose from. */
function lastWait(shape: Shape, module: usize): i32 {
  let found = 0;
  let owner: u32 = 0;
  for (let at = shape.threads; changetype<Thread>(at).size; at += offsetof<Thread>()) {
    const thread = changetype<Thread>(at);
    const state = load<u32>(module + thread.offset) & (u32.MAX_VALUE >> (32 - 8 * min<u32>(thread.size, 4)));
    const site = state < thread.states ? load<i32>(thread.sites + 4 * state) : 0;
    if (!site) continue;
    if (thread.owner == owner) break;
    found = site;
    owner = thread.owner;
  }
  return found;
}

/** `rank` counts from the first behavior within `shape`, here and below. */
function shapeOfModule(shape: Shape, rank: u32): Shape {
  shape = innermost(shape);
  rank %= shape.behaviors;
  if (shape.detail && !rank--) return shape;
  let index = 0;
  while (rank >= fieldOf(shape, index).shape.behaviors) rank -= fieldOf(shape, index++).shape.behaviors;
  return shapeOfModule(fieldOf(shape, index).shape, rank);
}

function printModule(shape: Shape, offset: usize, rank: u32): void {
  if (shape.kind == Kind.Array) {
    printSubscript(offset / shape.detail);
    return printModule(elementOf(shape), offset % shape.detail, rank % elementOf(shape).behaviors);
  }
  if (shape.detail && !rank--) return;
  let index = 0;
  while (rank >= fieldOf(shape, index).shape.behaviors) rank -= fieldOf(shape, index++).shape.behaviors;
  const field = fieldOf(shape, index);
  print('.');
  printC(field.name);
  printModule(field.shape, offset - field.offset, rank);
}

/** Whether what is wanted starts at this offset. */
function findPart(shape: Shape, offset: usize, wanted: Wanted, printsName: bool): bool {
  if (shape.kind == Kind.Array) {
    if (!shape.detail || offset / shape.detail >= shape.count) return false;
    if (printsName) printSubscript(offset / shape.detail);
    return findPart(elementOf(shape), offset % shape.detail, wanted, printsName);
  }
  if (shape.kind != Kind.Module)
    return wanted == Wanted.Port && offset == 0 && (shape.kind == Kind.Inport || shape.kind == Kind.Outport);
  if (wanted == Wanted.Module && offset == 0) return true;
  for (let index: u32 = 0; index < shape.count; index++) {
    const field = fieldOf(shape, index);
    if (!findPart(field.shape, offset - field.offset, wanted, false)) continue;
    if (!printsName) return true;
    print('.');
    printC(field.name);
    return findPart(field.shape, offset - field.offset, wanted, true);
  }
  return false;
}

function printSubscript(index: u64): void {
  print('[');
  printNumber(index);
  print(']');
}

function printNumber(value: u64): void {
  if (value > 9) printNumber(value / 10);
  printCharacter(0x30 + <u8>(value % 10));
}

function print(ascii: string): void {
  for (let index = 0; index < ascii.length; index++) printCharacter(load<u8>(changetype<usize>(ascii) + 2 * index));
}

function printC(text: usize): void {
  for (; load<u8>(text); text++) emit(STANDARD_ERROR, text, 1);
}

function printCharacter(character: u8): void {
  store<u8>(CHARACTER, character);
  emit(STANDARD_ERROR, CHARACTER, 1);
}
