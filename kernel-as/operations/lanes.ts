// Minimum and maximum in a lane of a SIMD vector, which need no branch: see compiler/optimize/vector-min-max.ts.

@inline
export function toLane(value: i32): v128 {
  return i32x4.splat(value);
}

@inline
export function laneMin(a: v128, b: v128): v128 {
  return i32x4.min_s(a, b);
}

@inline
export function laneMax(a: v128, b: v128): v128 {
  return i32x4.max_s(a, b);
}

@inline
export function laneMinU(a: v128, b: v128): v128 {
  return i32x4.min_u(a, b);
}

@inline
export function laneMaxU(a: v128, b: v128): v128 {
  return i32x4.max_u(a, b);
}
