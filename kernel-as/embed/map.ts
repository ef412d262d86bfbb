// Reads the map of the model, which is laid out in contract/embed.ts. The compiler defines MODEL_MAP_ADDRESS.
import { MAP_FIELD_SIZE, MapField, ModelMap, Shape, ShapeKind } from '../contract.generated';

@inline
export function modelMap(): ModelMap {
  return changetype<ModelMap>(MODEL_MAP_ADDRESS);
}

@inline
export function fieldOf(shape: Shape, index: u32): MapField {
  return changetype<MapField>(shape.inner + index * MAP_FIELD_SIZE);
}

@inline
export function elementOf(shape: Shape): Shape {
  return changetype<Shape>(shape.inner);
}

@inline
export function hasFields(shape: Shape): bool {
  return shape.kind <= ShapeKind.Record;
}

/** The shape within all of an array's dimensions. */
export function innermost(shape: Shape): Shape {
  return shape.kind == ShapeKind.Array ? innermost(elementOf(shape)) : shape;
}
