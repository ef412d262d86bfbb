// The language's semantics, as plainly as they can be put: every module runs in every phase of its clock, in serial order, and
// every pass is made. It shares nothing with the compiler.
import { Clock } from './clocks.mjs';
import { Cell, Net, World } from './machine.mjs';

/** An instance of a module or procedure. Its variables are cells, so that pointers can share them. */
class Unit {
  cells = new Map();
  ports = new Map();
  parts = new Map();
  nets = new Map();
  queue = [];
  token = { ID: 0, payload: [0, 0] };
  log = { isOn: true, owesPrefix: false };
  /** The behavior, suspended where it blocked. */
  thread = undefined;
  advanced = false;
  stopped = false;

  constructor(world, definition, path, parameter, parent, ratio) {
    Object.assign(this, { world, definition, path, parameter, parent });
    this.clock = definition.kind === 'procedure' ? parent.clock : new Clock(parent?.clock, ratio);
    for (const { name, count, definition: type, argument, clock } of [...definition.children, ...definition.procedures])
      for (const id of elementNames(name, count))
        this.parts.set(id, new Unit(world, type, `${path}.${id}`, argument, this, clock));
    for (const { name, count, capacity, latency } of definition.nets)
      for (const id of elementNames(name, count))
        this.nets.set(id, new Net(world, this.clock, `${path}.${id}`, capacity, latency));
    for (const connection of definition.connections)
      for (const { path: ids, port, net } of connection.pairs) this.at(ids).port(port).net = this.nets.get(net);
    for (const action of definition.init) action.run(this);
  }

  /** In its own phases. */
  get now() {
    return 2 * this.clock.cycle + (this.world.now & 1);
  }

  cell(name) {
    if (!this.cells.has(name)) this.cells.set(name, new Cell(this.world, `${this.path}.${name}`));
    return this.cells.get(name);
  }

  port(name) {
    if (!this.ports.has(name)) this.ports.set(name, { net: undefined });
    return this.ports.get(name);
  }

  at(ids) {
    return ids.reduce((unit, id) => unit.parts.get(id), this);
  }

  inSerialOrder() {
    const ids = this.definition.children.flatMap(({ name, count }) => elementNames(name, count));
    return [this, ...ids.sort().flatMap((id) => this.parts.get(id).inSerialOrder())];
  }

  /** One pass over the behavior. Returns whether it has reached its end. */
  pass() {
    this.advanced = false;
    this.thread ??= sequence(this, this.definition.behavior);
    return this.thread.next().done;
  }

  runPhase() {
    if (this.stopped || !this.clock.ticks) return;
    this.world.running = this;
    do {
      if (this.pass()) this.stopped = true;
    } while (this.advanced);
  }
}

export function elementNames(name, count) {
  return count === undefined ? [name] : Array.from({ length: count }, (_, index) => `${name}[${index}]`);
}

/** What a statement returns when a `break` has left it. */
const BROKEN = true;

/** Each `yield` blocks the sequence until the next pass. */
function* sequence(unit, statements) {
  for (const statement of statements) {
    const outcome = yield* execute(unit, statement);
    unit.advanced = true;
    if (outcome === BROKEN) return BROKEN;
  }
}

/** As in the reference, times are unsigned and wrap at 64 bits. So a negative wait is over at once, or else never. */
function endOfWait(unit, { cycles, phases }) {
  if (!cycles) return unit.now + 1;
  const phaseCount = BigInt(phases.run(unit));
  return Number(BigInt.asUintN(64, BigInt(unit.now) + 2n * BigInt(cycles.run(unit)) + phaseCount));
}

/** Tries until `attempt` succeeds or the time runs out, but only in `phase` if there is one. */
function* attempts(unit, { timeout }, attempt, phase) {
  const end = timeout ? unit.now + 2 * Math.max(0, Number(timeout.cycles.run(unit))) : Infinity;
  // Like the start of a `wait`, setting a timer is a step.
  if (timeout && timeout.cycles.code !== '0') unit.advanced = true;
  for (; ; yield) {
    if (phase !== undefined && (unit.now & 1) !== phase) continue;
    const isMet = attempt();
    if (!isMet && unit.now < end) continue;
    unit.advanced = true;
    return yield* sequence(unit, (isMet ? timeout?.met : timeout.expired) ?? []);
  }
}

function send(unit, { port, operands }) {
  const { net } = unit.port(port);
  return !net.isFull && net.push(operands.make(unit));
}

function receive(unit, { port, operands }) {
  const token = {};
  const hasToken = unit.port(port).net.pull(token);
  if (hasToken) operands.take(unit, token);
  return hasToken;
}

function* execute(unit, statement) {
  const { world } = unit;
  switch (statement.kind) {
    case 'nothing':
      return;
    case 'code':
      return void statement.action.run(unit);
    case 'wait': {
      const end = endOfWait(unit, statement);
      unit.advanced = true;
      while (unit.now < end) yield;
      return;
    }
    case 'until':
      return yield* attempts(unit, statement, () => statement.condition.run(unit));
    case 'send':
      return yield* attempts(unit, statement, () => send(unit, statement), 1);
    case 'receive':
      return yield* attempts(unit, statement, () => receive(unit, statement), 0);
    case 'if':
      unit.advanced = true;
      return yield* sequence(unit, statement.condition.run(unit) ? statement.yes : (statement.no ?? []));
    case 'do':
      do if ((yield* sequence(unit, statement.body)) === BROKEN) return;
      while (statement.condition.run(unit));
      return;
    case 'while':
      unit.advanced = true;
      while (statement.condition.run(unit)) if ((yield* sequence(unit, statement.body)) === BROKEN) return;
      return;
    case 'break':
      return BROKEN;
    case 'parallel': {
      let branches = statement.branches.map((branch) => sequence(unit, branch));
      while ((branches = branches.filter((branch) => !branch.next().done)).length > 0) yield;
      return;
    }
    case 'run': {
      const procedure = unit.parts.get(statement.procedure);
      while (!procedure.pass() && !procedure.stopped) {
        unit.advanced ||= procedure.advanced;
        yield;
      }
      procedure.thread = undefined;
      procedure.stopped = false;
      return;
    }
    case 'stop behavior':
      unit.stopped = true;
      return;
    case 'stop simulation':
      world.stopped = true;
      return;
    default:
      throw new Error(`no such statement: ${statement.kind}`);
  }
}

export const spellTime = (phases) => `(${phases >> 1},${phases & 1})`;

/** The standard output of a run of `top`, the last values of its modules' members by their names, and its dependences. */
export function interpret(top, cycles, changes = [], logsOwnTime = false) {
  const world = Object.assign(new World(), { logsOwnTime });
  const modules = new Unit(world, top, 'TOP').inSerialOrder();
  for (; world.now < 2 * cycles; world.now++) {
    world.running = undefined;
    for (const { time, module, member, value } of changes)
      if (time === world.now) modules.find(({ path }) => path === module).cell(member).value = value;
    if (world.now % 2 === 0) for (const { clock } of modules) clock.advance();
    for (const module of modules) module.runPhase();
    if (world.stopped) break;
  }
  world.running = undefined;
  // The time is printed piece by piece, so a base that a module left on applies to it.
  for (const item of ['\nSimulation stopped at time ', '(', world.now >> 1, ',', world.now & 1, ')', '\n'])
    world.cout[typeof item === 'string' ? 'string' : 'unsigned'](item);
  const valuesOf = (unit) => unit.definition.members.map((name) => [`${unit.path}.${name}`, unit.cell(name).value]);
  return {
    output: world.cout.text,
    members: new Map(modules.flatMap(valuesOf)),
    modules: modules.map(({ path }) => path),
    units: modules,
    dependences: [...world.dependences.values()],
  };
}
