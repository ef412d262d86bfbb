// Stands in for asc's math.ts in a model that calls nothing in kernel-as/operations/math.ts. asc requires these names.
export class NativeMath {}
export class NativeMathf {}
