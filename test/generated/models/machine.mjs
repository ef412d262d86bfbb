// What the interpreter's modules act on: variables, nets, `cout` and `rand()`. Variables and nets also tell the world
// when they make the order of two modules matter.

export class World {
  now = 0;
  stopped = false;
  /** Whether a log's prefix has the module's own time, as it does where a main keeps the clocks. */
  logsOwnTime = false;
  cout = new Stream();
  rand = new Rand(1);
  globals = new Map();
  /** The module whose turn it is. There is none during `init`. */
  running = undefined;
  /** Each is `{ modules, reason }`: two modules that must be in one group. */
  dependences = new Map();

  global(name) {
    if (!this.globals.has(name)) this.globals.set(name, new Cell(this, name));
    return this.globals.get(name);
  }

  dependOn(other, reason) {
    const { running } = this;
    if (!running || !other || other === running) return;
    const modules = [running.path, other.path];
    if (!this.dependences.has(`${modules}`)) this.dependences.set(`${modules}`, { modules, reason });
  }
}

/** A variable. */
export class Cell {
  held = 0;
  writer = undefined;

  constructor(world, name) {
    this.world = world;
    this.reason = `one reads what the other wrote to ${name}`;
  }

  get value() {
    this.world.dependOn(this.writer, this.reason);
    return this.held;
  }

  set value(value) {
    this.writer = this.world.running;
    this.held = value;
  }
}

export class Net {
  tokens = [];
  /** With latency: the cycle in which each token arrives, and the same for the room that each recent pull has freed. */
  arrivals = [];
  credits = [];
  /** The last module to use each end, by that end's phase. */
  users = [undefined, undefined];
  wasUsedOutOfPhase = false;

  constructor(world, clock, name, capacity, latency = 1) {
    Object.assign(this, { world, clock, name, capacity, latency });
  }

  get isFull() {
    this.noteUse(1);
    this.credits = this.credits.filter((cycle) => cycle > this.cycle);
    return this.tokens.length + this.credits.length >= this.capacity;
  }

  get count() {
    this.noteUse(0);
    return this.arrivals.filter((cycle) => cycle <= this.cycle || this.latency === 1).length;
  }

  get cycle() {
    return this.clock.cycle;
  }

  push(token) {
    if (this.isFull) return false;
    this.tokens.push({ ...token });
    this.arrivals.push(this.cycle + this.latency);
    return true;
  }

  peek(token) {
    if (this.count > 0) Object.assign(token, this.tokens[0]);
    return this.count > 0;
  }

  pull(token) {
    if (!this.peek(token)) return false;
    this.tokens.shift();
    this.arrivals.shift();
    this.credits.push(this.cycle + this.latency - 1);
    return true;
  }

  noteUse(phase) {
    const { world, users, name } = this;
    this.wasUsedOutOfPhase ||= (world.now & 1) !== phase;
    world.dependOn(users[phase], `they use the same end of ${name}`);
    if (this.wasUsedOutOfPhase) world.dependOn(users[1 - phase], `${name} is used out of phase`);
    users[phase] = world.running;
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
