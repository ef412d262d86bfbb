// What the interpreter's modules act on: nets, `cout` and `rand()`.

export class Net {
  tokens = [];

  constructor(capacity) {
    this.capacity = capacity;
  }

  get isFull() {
    return this.tokens.length >= this.capacity;
  }

  push(token) {
    if (this.isFull) return false;
    this.tokens.push({ ...token });
    return true;
  }

  peek(token) {
    if (this.tokens.length > 0) Object.assign(token, this.tokens[0]);
    return this.tokens.length > 0;
  }

  pull(token) {
    return this.peek(token) && this.tokens.shift() !== undefined;
  }
}

/** An `ostream` and its format state. */
export class Stream {
  text = '';
  base = 10;
  width = 0;
  fill = ' ';
  precision = 6;
  isLeft = false;
  isFixed = false;
  showsBase = false;
  spellsBools = false;

  string(text) {
    this.text += this.isLeft ? text.padEnd(this.width, this.fill) : text.padStart(this.width, this.fill);
    this.width = 0;
  }

  unsigned(value) {
    const prefix = this.showsBase && value !== 0 ? { 8: '0', 10: '', 16: '0x' }[this.base] : '';
    this.string(prefix + value.toString(this.base));
  }

  bool(value) {
    if (this.spellsBools) this.string(String(value));
    else this.unsigned(Number(value));
  }

  /** Only for values that need no exponent, and aren't halfway between two roundings. */
  double(value) {
    this.string(this.isFixed ? value.toFixed(this.precision) : String(Number(value.toPrecision(this.precision))));
  }
}

/** glibc's `rand()`: an additive generator with lags 3 and 31, filled by a Lehmer generator. */
export class Rand {
  constructor(seed) {
    this.values = [seed || 1];
    while (this.values.length < 31) this.values.push((16807 * this.values.at(-1)) % 2147483647);
    this.values.push(...this.values.splice(0, 3));
    for (let turn = 0; turn < 310; turn++) this.next();
  }

  next() {
    this.values.push((this.values.at(-3) + this.values.shift()) >>> 0);
    return this.values.at(-1) >>> 1;
  }
}
