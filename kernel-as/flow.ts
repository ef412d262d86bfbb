// The markers with which generated code spells its control flow. None is left in a model's wasm: see
// compiler/assemble/branches.ts. A label is a constant.

/** Each of these three begins a statement, which lasts until its `end`. A loop repeats until something leaves it. */
@external("flow", "block")
export declare function block(label: i32): void;
@external("flow", "loop")
export declare function loop(label: i32): void;
/** A switch on a local. */
@external("flow", "choose")
export declare function choose(label: i32, tested: i32): void;
@external("flow", "end")
export declare function end(): void;

/** A switch's `case` and `default`. */
@external("flow", "when")
export declare function when(value: i32): void;
@external("flow", "otherwise")
export declare function otherwise(): void;

/** `break` and `continue`, through any number of statements. */
@external("flow", "leave")
export declare function leave(label: i32): void;
@external("flow", "repeat")
export declare function repeat(label: i32): void;
