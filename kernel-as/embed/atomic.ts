// The embed target has one thread and no shared memory. asconfig.json puts this in place of the built-in `atomic`.

@inline
function read<T>(address: usize): T {
  return load<T>(address);
}

@inline
function write<T>(address: usize, value: T): void {
  store<T>(address, value);
}

export namespace atomic {
  @inline
  export function load<T>(address: usize, offset: usize = 0): T {
    return read<T>(address + offset);
  }

  @inline
  export function store<T>(address: usize, value: T, offset: usize = 0): void {
    write<T>(address + offset, value);
  }

  export function xchg<T>(address: usize, value: T, offset: usize = 0): T {
    const before = read<T>(address + offset);
    write<T>(address + offset, value);
    return before;
  }

  export function cmpxchg<T>(address: usize, expected: T, value: T, offset: usize = 0): T {
    const before = read<T>(address + offset);
    if (before == expected) write<T>(address + offset, value);
    return before;
  }

  @inline
  export function wait<T>(address: usize, expected: T, timeout: i64): void {}

  @inline
  export function notify(address: usize, count: i32): void {}
}
