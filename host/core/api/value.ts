// The values of a model's members, as `get` and `set` pass them.

export type Scalar = number | bigint | boolean;

/** 64-bit integers are bigints. Within an array or a struct, what the host can't read is undefined. */
export type Value = Scalar | string | undefined | Value[] | { [member: string]: Value };
