// The functions that <cmath> builds on, as `__kernel_name`. It derives the others from these.

@inline
export function abs(x: f64): f64 {
  return Math.abs(x);
}

@inline
export function sqrt(x: f64): f64 {
  return Math.sqrt(x);
}

@inline
export function cbrt(x: f64): f64 {
  return Math.cbrt(x);
}

@inline
export function exp(x: f64): f64 {
  return Math.exp(x);
}

@inline
export function expm1(x: f64): f64 {
  return Math.expm1(x);
}

@inline
export function log(x: f64): f64 {
  return Math.log(x);
}

@inline
export function log2(x: f64): f64 {
  return Math.log2(x);
}

@inline
export function log10(x: f64): f64 {
  return Math.log10(x);
}

@inline
export function log1p(x: f64): f64 {
  return Math.log1p(x);
}

@inline
export function sin(x: f64): f64 {
  return Math.sin(x);
}

@inline
export function cos(x: f64): f64 {
  return Math.cos(x);
}

@inline
export function tan(x: f64): f64 {
  return Math.tan(x);
}

@inline
export function asin(x: f64): f64 {
  return Math.asin(x);
}

@inline
export function acos(x: f64): f64 {
  return Math.acos(x);
}

@inline
export function atan(x: f64): f64 {
  return Math.atan(x);
}

@inline
export function sinh(x: f64): f64 {
  return Math.sinh(x);
}

@inline
export function cosh(x: f64): f64 {
  return Math.cosh(x);
}

@inline
export function tanh(x: f64): f64 {
  return Math.tanh(x);
}

@inline
export function asinh(x: f64): f64 {
  return Math.asinh(x);
}

@inline
export function acosh(x: f64): f64 {
  return Math.acosh(x);
}

@inline
export function atanh(x: f64): f64 {
  return Math.atanh(x);
}

@inline
export function floor(x: f64): f64 {
  return Math.floor(x);
}

@inline
export function ceil(x: f64): f64 {
  return Math.ceil(x);
}

@inline
export function trunc(x: f64): f64 {
  return Math.trunc(x);
}

@inline
export function pow(x: f64, y: f64): f64 {
  return Math.pow(x, y);
}

@inline
export function atan2(y: f64, x: f64): f64 {
  return Math.atan2(y, x);
}

@inline
export function hypot(x: f64, y: f64): f64 {
  return Math.hypot(x, y);
}

@inline
export function fmod(x: f64, y: f64): f64 {
  return x % y;
}
