// Lets an embedding host push, pull, and read and write members. A handle is the address of a `Place`.
import { NET_SLEEPERS, Net, SLOT_ID, SLOT_PAYLOAD, SLOT_TYPE, Shape, ShapeKind } from '../contract.generated';
import * as latency from '../latency/index';
import { reserve } from '../memory/heap';
import { rouse, wake } from '../sleep/sleep';
import { Local } from '../state';
import { loadFloat, storeFloat } from './floats';
import { modelMap } from './map';
import { Place, findEnds, locate } from './names';
import { top } from './run';

/** The result of a call for which the handle is wrong. */
const REFUSED = -1;
/** The `Place` that a search fills in. It is copied to the heap only if the search succeeds. */
const SOUGHT = memory.data(16);

let scratchStart: usize = 0;
let scratchSize: u32 = 0;

export function scratch(size: u32): usize {
  if (!top) return 0;
  if (size > scratchSize || !scratchStart) {
    const roomy = max(size, 2 * scratchSize + 256);
    const start = reserve(roomy);
    if (!start) return 0;
    scratchStart = start;
    scratchSize = roomy;
  }
  return scratchStart;
}

export function findNet(name: usize): usize {
  const place = changetype<Place>(SOUGHT);
  if (!top || !locate(name, top, place)) return 0;
  const kind = place.shape.kind;
  if (kind == ShapeKind.Inport || kind == ShapeKind.Outport) place.address = load<usize>(place.address);
  else if (kind != ShapeKind.Net) return 0;
  if (!place.address) return 0;
  place.hasReader = false;
  place.hasWriter = false;
  findEnds(place, modelMap().top, top);
  return keepSought();
}

export function findMember(name: usize): usize {
  const place = changetype<Place>(SOUGHT);
  return top && locate(name, top, place) && isNumber(place.shape) ? keepSought() : 0;
}

function keepSought(): usize {
  const handle = reserve(offsetof<Place>());
  if (handle) memory.copy(handle, SOUGHT, offsetof<Place>());
  return handle;
}

function isNumber(shape: Shape): bool {
  return shape.kind >= ShapeKind.Bool && shape.kind <= ShapeKind.Float;
}

function netOf(handle: usize): Net | null {
  const place = changetype<Place>(handle);
  return changetype<Net | null>(handle && !isNumber(place.shape) ? place.address : 0);
}

function slot(net: Net, index: u32): usize {
  return net.buffer + index * (SLOT_PAYLOAD + ((net.width + 3) & ~3));
}

export function netWidth(handle: usize): i32 {
  const net = netOf(handle);
  return net ? net.width : REFUSED;
}

export function netCapacity(handle: usize): i32 {
  const net = netOf(handle);
  return net ? net.capacity : REFUSED;
}

export function netCount(handle: usize): i32 {
  const net = netOf(handle);
  return net ? arrivedTokens(net) : REFUSED;
}

@inline
function arrivedTokens(net: Net): i32 {
  if (latency.HAS_LATENCY) return latency.countArrived(net.buffer, net.capacity, net.front, net.count);
  else return net.count;
}

export function push(handle: usize, payload: usize, width: u32, type: u32, id: u64): i32 {
  const net = netOf(handle);
  if (!net || changetype<Place>(handle).hasWriter || width != net.width || type > 255) return REFUSED;
  if (net.count == net.capacity) return 0;
  if (latency.HAS_LATENCY) {
    // Between two phases, the push counts as part of the one that has just run.
    const time = Local.now - <i64>!Local.entry;
    if (!latency.hasArrivedBy(net.buffer, net.back, max<i64>(time, 0))) return 0;
    latency.beginFlight(net.buffer, net.back, true, time);
  }
  const token = slot(net, net.back);
  store<u8>(token, type, SLOT_TYPE);
  store<u64>(token, id, SLOT_ID);
  memory.copy(token + SLOT_PAYLOAD, payload, width);
  net.back = (net.back + 1) % net.capacity;
  net.count++;
  wakeEnds(net);
  return 1;
}

export function peek(handle: usize): i32 {
  const net = netOf(handle);
  if (!net) return REFUSED;
  return arrivedTokens(net) ? <i32>slot(net, net.front) : 0;
}

export function pull(handle: usize): i32 {
  const net = netOf(handle);
  if (!net || changetype<Place>(handle).hasReader) return REFUSED;
  const token = peek(handle);
  if (!token) return 0;
  if (latency.HAS_LATENCY) latency.beginFlight(net.buffer, net.front, false, Local.now);
  net.front = (net.front + 1) % net.capacity;
  net.count--;
  wakeEnds(net);
  return token;
}

function wakeEnds(net: Net): void {
  if (Local.entry) return rouse();
  const words = changetype<usize>(net) + NET_SLEEPERS;
  for (let word = words; word < words + 8; word += 4) {
    if (load<usize>(word)) wake(load<usize>(word));
    store<usize>(word, 0);
  }
}

function memberOf(handle: usize): Place | null {
  return changetype<Place | null>(handle && isNumber(changetype<Place>(handle).shape) ? handle : 0);
}

/** As C would convert `value` to the integer type or bit-field. */
function narrow(shape: Shape, value: i64): i64 {
  const spare = <i64>(64 - shape.count);
  return shape.kind == ShapeKind.Signed ? (value << spare) >> spare : (value << spare) >>> spare;
}

export function getInteger(handle: usize): i64 {
  const place = memberOf(handle);
  if (!place) return 0;
  if (place.shape.kind == ShapeKind.Float) return <i64>getFloat(handle);
  return narrow(place.shape, load<i64>(place.address) >>> place.shape.detail);
}

export function getFloat(handle: usize): f64 {
  const place = memberOf(handle);
  if (!place) return NaN;
  const shape = place.shape;
  if (shape.kind == ShapeKind.Float) return loadFloat(place.address, shape.count);
  return shape.kind == ShapeKind.Signed ? <f64>getInteger(handle) : <f64>(<u64>getInteger(handle));
}

export function setInteger(handle: usize, value: i64): bool {
  const place = memberOf(handle);
  if (!place || place.isConstant) return false;
  const shape = place.shape;
  if (shape.kind == ShapeKind.Float) return setFloat(handle, <f64>value);
  if (shape.kind == ShapeKind.Bool) value = <i64>(value != 0);
  if (narrow(shape, value) != value) return false;
  rouse();
  const mask = ((<i64>-1) >>> (64 - shape.count)) << shape.detail;
  store<i64>(place.address, (load<i64>(place.address) & ~mask) | ((value << shape.detail) & mask));
  return true;
}

export function setFloat(handle: usize, value: f64): bool {
  const place = memberOf(handle);
  if (!place || place.isConstant) return false;
  const shape = place.shape;
  if (shape.kind == ShapeKind.Float) {
    rouse();
    storeFloat(place.address, shape.count, value);
    return true;
  }
  const fits =
    value == trunc(value) && abs(value) < 9223372036854775808.0 && (value >= 0 || shape.kind != ShapeKind.Unsigned);
  return fits && setInteger(handle, <i64>value);
}
