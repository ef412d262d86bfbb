// The syntax of an expression.

export interface TypeName {
  /** Qualified, and with any template arguments: `std::vector<int>`, `unsigned long`. */
  name: string;
  /** In the order in which they apply to that. A number makes an array. */
  suffixes: ('*' | '&' | number)[];
}

/** `text` is how it was written, for messages. */
export type Node = { text: string } & Shape;

export type Shape =
  | { kind: 'number'; typeName: string; value: bigint | number }
  | { kind: 'string'; units: number[] }
  | { kind: 'list'; items: Node[] }
  | { kind: 'name'; name: string }
  | { kind: 'unary'; operator: string; operand: Node }
  | { kind: 'binary'; operator: string; left: Node; right: Node }
  | { kind: 'conditional'; condition: Node; ifTrue: Node; ifFalse: Node }
  | { kind: 'member'; object: Node; name: string }
  | { kind: 'subscript'; object: Node; index: Node }
  | { kind: 'call'; callee: Node; operands: Node[] }
  /** `keyword` is absent for a cast in C's style. */
  | { kind: 'cast'; type: TypeName; operand: Node; keyword?: string }
  | { kind: 'sizeof'; operand: Node }
  | { kind: 'sizeofType'; type: TypeName };
