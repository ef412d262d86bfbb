// Words a failure as `sitar run` does, on standard error.
import { FailureKind, MAP_SITE_SIZE, MAP_THREAD_SIZE, MapField, MapSite, MapThread } from '../contract.generated';
import { HeapEvent, Misuse, STANDARD_ERROR, Shape, ShapeKind, failureReason } from '../contract.generated';
import * as checked from '../checked/index';
import { failureDetail, failureKind, failureRank, failureSite } from '../exports';
import { emit, flush } from '../output/sink';
import { Local } from '../state';
import { elementOf, fieldOf, modelMap } from './map';
import { inFinal, moduleAt } from './schedule';

const CHARACTER = memory.data(1);

// The native target's host adds to a message what only it can know. Both write to standard error.

@external("host", "nameProgram")
declare function nameProgram(): void;

@external("host", "quoteSource")
declare function quoteSource(file: usize, line: u32, column: u32): void;

const enum Wanted {
  Port,
  Module,
}

/** `stage` is empty during a phase. `top` is 0 until Top is constructed. */
export function reportFailure(top: usize, stage: string, isInMain: bool): void {
  const position = failureRank();
  let site = failureSite();
  let relation = '';
  if (!site && position >= 0) {
    const shape = findModule(modelMap().top, moduleAt(position) - top, position, false);
    site = lastWait(shape, moduleAt(position));
    relation = site
      ? ', in the code that runs from this statement to the next wait'
      : ", before this module's first wait";
    if (!site) site = shape.site;
  }
  const place = changetype<MapSite>(modelMap().sites + site * MAP_SITE_SIZE);
  if (site) printSite(place);
  else if (IS_NATIVE) nameProgram();
  print('error: ');
  printReason(failureKind(), failureDetail(), top);
  print('\n');
  if (IS_NATIVE && site) {
    flush();
    quoteSource(place.file, place.line, place.column);
  }
  print('note: ');
  if (inFinal) {
    print('in the final block of TOP');
    findPart(modelMap().top, inFinal - top, Wanted.Module, true);
  } else if (stage.length) print(stage);
  else if (isInMain && position < 0) {
    print(Local.now ? 'in main ' : 'in main');
    if (Local.now) printMoment(position, top, Local.now);
  } else printMoment(position, top, Local.now);
  print(relation);
  print('\n');
  flush();
}

function printSite(site: MapSite): void {
  printC(site.file);
  print(':');
  printNumber(site.line);
  print(':');
  printNumber(site.column);
  print(': ');
}

function printMoment(position: i32, top: usize, phases: i64): void {
  if (position >= 0) {
    print('in TOP');
    findModule(modelMap().top, moduleAt(position) - top, position, true);
    print(' ');
  }
  print('at time (');
  printNumber(phases >> 1);
  print(phases & 1 ? ',1)' : ',0)');
}

function printReason(kind: i32, detail: usize, top: usize): void {
  if (kind == FailureKind.Message) return printC(detail);
  if (checked.IS_ON) if (kind == FailureKind.Misuse) return printMisuse(changetype<Misuse>(detail), top);
  if (kind != FailureKind.Unconnected) return print(failureReason(kind));
  const isKnown = top != 0 && findPart(modelMap().top, detail - top, Wanted.Port, false);
  print(isKnown ? 'port TOP' : 'a port');
  if (isKnown) findPart(modelMap().top, detail - top, Wanted.Port, true);
  print(" is used, but isn't connected to a net");
}

function printMisuse(misuse: Misuse, top: usize): void {
  printC(misuse.text);
  if (misuse.allocated) printEvent('; it was allocated', changetype<HeapEvent>(misuse.allocated), top);
  if (misuse.freed) printEvent(', and freed', changetype<HeapEvent>(misuse.freed), top);
}

function printEvent(what: string, event: HeapEvent, top: usize): void {
  print(what);
  if (event.site) {
    const site = changetype<MapSite>(modelMap().sites + event.site * MAP_SITE_SIZE);
    print(' at ');
    printC(site.file);
    print(':');
    printNumber(site.line);
  }
  print(' ');
  let position = top ? <i32>modelMap().top.behaviors - 1 : -1;
  while (position >= 0 && moduleAt(position) != event.module) position--;
  printMoment(position, top, event.phases);
}

/**
 * A trap has no site, so the report names the statement at which the module last waited. That is the innermost wait,
 * or the parallel block if several branches wait.
 */
function lastWait(shape: Shape, module: usize): i32 {
  let found = 0;
  let owner: u32 = 0;
  for (let at = shape.threads; changetype<MapThread>(at).stateSize; at += MAP_THREAD_SIZE) {
    const thread = changetype<MapThread>(at);
    const state = load<u32>(module + thread.offset) & (u32.MAX_VALUE >> (32 - 8 * min<u32>(thread.stateSize, 4)));
    const site = state < thread.states ? load<i32>(thread.sites + 4 * state) : 0;
    if (!site) continue;
    if (thread.owner == owner) break;
    found = site;
    owner = thread.owner;
  }
  return found;
}

/** Gives the shape of a module, and can print its name on the way there. `offset` and `position` count from `shape`. */
function findModule(shape: Shape, offset: usize, position: u32, printsName: bool): Shape {
  if (shape.kind == ShapeKind.Array) {
    if (printsName) printSubscript(offset / shape.detail);
    return findModule(elementOf(shape), offset % shape.detail, position % elementOf(shape).behaviors, printsName);
  }
  if (shape.detail && !position--) return shape;
  let index = 0;
  while (position >= fieldOf(shape, index).shape.behaviors) position -= fieldOf(shape, index++).shape.behaviors;
  const field = fieldOf(shape, index);
  if (printsName) printField(field);
  return findModule(field.shape, offset - field.offset, position, printsName);
}

/** Returns whether a port or module starts at this offset, and can print its name on the way there. */
function findPart(shape: Shape, offset: usize, wanted: Wanted, printsName: bool): bool {
  if (shape.kind == ShapeKind.Array) {
    if (!shape.detail || offset / shape.detail >= shape.count) return false;
    if (printsName) printSubscript(offset / shape.detail);
    return findPart(elementOf(shape), offset % shape.detail, wanted, printsName);
  }
  if (shape.kind != ShapeKind.Module)
    return wanted == Wanted.Port && offset == 0 && (shape.kind == ShapeKind.Inport || shape.kind == ShapeKind.Outport);
  if (wanted == Wanted.Module && offset == 0) return true;
  for (let index: u32 = 0; index < shape.count; index++) {
    const field = fieldOf(shape, index);
    if (!findPart(field.shape, offset - field.offset, wanted, false)) continue;
    if (!printsName) return true;
    printField(field);
    return findPart(field.shape, offset - field.offset, wanted, true);
  }
  return false;
}

function printField(field: MapField): void {
  print('.');
  printC(field.name);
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
