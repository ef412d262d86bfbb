// Finds nets and members by hierarchical name, as in `TOP.cpu[1].stats.hits[3]`.
import { MapField, Shape, ShapeKind } from '../contract.generated';
import { elementOf, fieldOf, hasFields, innermost, modelMap } from './map';

/** What a handle points to. */
@unmanaged
export class Place {
  address: usize;
  shape: Shape;
  isConstant: bool;
  /** For a net: whether a module holds each of its ends. */
  hasWriter: bool;
  hasReader: bool;
}

const DOT = 0x2e;
const OPEN = 0x5b;
const CLOSE = 0x5d;
const ZERO = 0x30;
/** `TOP`, as the low bytes of a u32. */
const TOP = 0x504f54;

/** Fills in `place`, and returns whether the C string `name` names anything. */
export function locate(name: usize, top: usize, place: Place): bool {
  if ((load<u32>(name) & 0xffffff) != TOP) return false;
  place.address = top;
  place.shape = modelMap().top;
  place.isConstant = false;
  let rest = name + 3;
  while (rest && load<u8>(rest)) {
    const mark = load<u8>(rest);
    rest = mark == DOT ? enterField(rest + 1, place) : mark == OPEN ? enterElement(rest + 1, place) : 0;
  }
  return rest != 0;
}

// These return what follows the step, or 0 if there is no such step.

function enterField(text: usize, place: Place): usize {
  if (!hasFields(place.shape)) return 0;
  for (let index: u32 = 0; index < place.shape.count; index++) {
    const field = fieldOf(place.shape, index);
    const rest = afterName(text, field);
    if (!rest) continue;
    place.address += field.offset;
    place.shape = field.shape;
    if (field.isConstant) place.isConstant = true;
    return rest;
  }
  return 0;
}

function afterName(text: usize, field: MapField): usize {
  for (let name = field.name; load<u8>(name); name++) if (load<u8>(name) != load<u8>(text++)) return 0;
  const next = load<u8>(text);
  return next == 0 || next == DOT || next == OPEN ? text : 0;
}

function enterElement(text: usize, place: Place): usize {
  const array = place.shape;
  if (array.kind != ShapeKind.Array) return 0;
  let index: u64 = 0;
  do {
    const digit = <u32>load<u8>(text) - ZERO;
    index = 10 * index + digit;
    if (digit > 9 || index >= array.count) return 0;
  } while (load<u8>(++text) != CLOSE);
  place.address += <usize>index * array.detail;
  place.shape = elementOf(array);
  return text + 1;
}

/** Notes which ends of `net` the ports within this part of the model hold. */
export function findEnds(net: Place, shape: Shape, address: usize): void {
  const kind = innermost(shape).kind;
  if (kind != ShapeKind.Module && kind != ShapeKind.Inport && kind != ShapeKind.Outport) return;
  if (shape.kind == ShapeKind.Array) {
    for (let index: u32 = 0; index < shape.count; index++)
      findEnds(net, elementOf(shape), address + index * shape.detail);
  } else if (kind == ShapeKind.Module) {
    for (let index: u32 = 0; index < shape.count; index++)
      findEnds(net, fieldOf(shape, index).shape, address + fieldOf(shape, index).offset);
  } else if (load<usize>(address) == net.address) {
    if (kind == ShapeKind.Inport) net.hasReader = true;
    else net.hasWriter = true;
  }
}
