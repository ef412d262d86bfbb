// Random models, in the form that interpret.mjs runs and print.mjs writes out.
import { Random } from '../random.mjs';
import { moduleBehavior, sequence } from './behavior.mjs';
import { clockChooser } from './clocks.mjs';
import { assign, constant, member, MEMBERS } from './code.mjs';
import { elementNames } from './interpret.mjs';
import { latencyChooser } from './latency.mjs';
import { fromArrayEnd, PEER_DECLARATIONS, pointPeer } from './pointers.mjs';
import { printing } from './printing.mjs';
import { code, doLoop, TRUE } from './statements.mjs';
import { REGIONS, UNION, variableRegion } from './storage.mjs';
import { payloadOf } from './tokens.mjs';
import { delay } from './waits.mjs';
import { wireChildren } from './wiring.mjs';

/** The chance that a model has each feature. */
export const FEATURES = {
  parallel: 0.7,
  procedures: 0.35,
  while: 0.6,
  'send-receive': 0.5,
  timeouts: 0.4,
  macros: 0.25,
  unions: 0.2,
  'long-waits': 0.4,
  // Most waits are long, so that whole groups fall asleep.
  idling: 0.3,
  // Lengths that are negative, or that overflow.
  'odd-waits': 0.3,
  'counting-conditions': 0.2,
  'stop-behavior': 0.4,
  'stop-simulation': 0.6,
  'format-state': 0.15,
  'log-switch': 0.2,
  containers: 0.3,
  'scratch-global': 0.15,
  reseeding: 0.05,
  // What the manual lists as different from the reference implementation.
  differences: 0.3,
  // The rest make the order of modules matter.
  globals: 0.12,
  rand: 0.1,
  'stop-flag': 0.05,
  'wrong-phase': 0.12,
  'odd-waits-at-ports': 0.2,
  'shared-ends': 0.12,
  'child-members': 0.12,
  pointers: 0.25,
  'end-pointers': 0.8,
  'moving-pointers': 0.4,
  'module-pointers': 0.12,
  'pointers-in-tokens': 0.06,
};

function emptyDefinition(kind, name) {
  const lists = 'inports outports children procedures nets connections declarations init behavior ends'.split(' ');
  return { kind, name, members: [...MEMBERS], ...Object.fromEntries(lists.map((list) => [list, []])) };
}

/** Starts a definition, and returns the context in which its parts are made. */
function begin(model, kind, name) {
  const { random, has, payload, regions, tag } = model;
  const definition = { ...emptyDefinition(kind, name), width: payload.width, tag };
  // Only some of a model's types share, so that the others may still be split off.
  const isSharing = random.chance(0.6);
  const shares = (feature) => isSharing && has(feature);
  if (name !== 'Top' && random.chance(0.2)) definition.parameter = random.between(1, 9);
  definition.hasPeer = shares('pointers');
  definition.declarations.push(...regions.map(({ declaration }) => declaration));
  definition.init.push(...MEMBERS.map((one) => assign(member(one), constant(random.below(50)))));
  if (definition.hasPeer) {
    definition.declarations.push(random.pick(PEER_DECLARATIONS));
    definition.init.push(pointPeer(model, [], []));
  }
  const mayMissPhase = shares('wrong-phase') || shares('odd-waits-at-ports');
  return {
    ...model,
    definition,
    shares,
    mayMissPhase,
    isSharing: ['globals', 'pointers', 'child-members'].some(shares),
  };
}

/** The storage that all definitions of a model have, beyond the usual members. */
function regionsOf({ random, has }) {
  if (has('unions')) return [UNION];
  if (!has('pointers') && !has('pointers-in-tokens')) return [];
  const region = random.pick([...REGIONS, variableRegion('x2')]);
  // Others in the batch read tokens as numbers, so a heap address in one would keep them all on one worker.
  return region.isOnHeap && has('pointers-in-tokens') ? [] : [region];
}

function instance({ random }, name, definition, count) {
  const isDefault = definition.parameter === undefined || random.chance(0.7);
  const argument = isDefault ? definition.parameter : random.between(1, 9);
  return { name, definition, count, size: count, argument, isDefault, ids: elementNames(name, count) };
}

function addProcedures(context, depth) {
  const { random, definition } = context;
  if (!context.has('procedures') || depth === 0 || random.chance(depth > 1 ? 0.3 : 0.7)) return;
  const inner = begin(context.model, 'procedure', `Task${context.serial()}_${context.tag}`);
  inner.mayMissPhase = context.mayMissPhase;
  for (const list of ['inports', 'outports'])
    inner.definition[list] = definition[list].filter(() => random.chance(0.5));
  addProcedures(inner, depth - 1);
  inner.definition.behavior = sequence(inner, 2, 3);
  definition.procedures = random.several(1, 2, (index) => instance(context, `p${index}`, inner.definition));
}

/** Gives the ports to the procedures that use them, at any depth. */
function lendPorts(module, owner, path) {
  for (const { name, definition } of owner.procedures) {
    const ids = [...path, name];
    for (const port of [...definition.inports, ...definition.outports]) {
      const run = (unit) => void unit.at(ids).ports.set(port, unit.port(port));
      module.init.push({ code: `${ids.join('.')}.${port} = &${port};`, run });
    }
    lendPorts(module, definition, ids);
  }
}

function addBehavior(context) {
  addProcedures(context, 2);
  lendPorts(context.definition, context.definition, []);
  context.definition.behavior = moduleBehavior(context);
}

function addPorts({ random, definition }, least) {
  const names = (prefix) => random.several(least, random.chance(0.15) ? 2 : 1, (index) => `${prefix}${index}`);
  Object.assign(definition, { inports: names('rx'), outports: names('tx') });
  const ends = (ports, arrow) => ports.map((port) => ({ path: [], port, arrow }));
  definition.ends.push(...ends(definition.inports, '<='), ...ends(definition.outports, '=>'));
}

/** Gives each element of a child an `x0` of its own. */
function distinguish({ name, count, ids }, first) {
  return {
    code: count ? `for (int i = 0; i < ${count}; i++) ${name}[i].x0 = ${first} + 37 * i;` : `${name}.x0 = ${first};`,
    run: (unit) => ids.forEach((id, index) => (unit.at([id]).cell('x0').value = first + 37 * index)),
  };
}

function addChildren(context, types, isRoot) {
  const { random, definition, tag } = context;
  const letters = random.shuffled([...'abcmzAZ']);
  const chosen = isRoot ? [...types.slice(-2), random.pick(types)] : random.several(1, 2, () => random.pick(types));
  definition.children = chosen.map((type, index) => {
    const count = random.chance(0.4) ? random.pick(type.children.length > 0 ? [2] : [2, 2, 3, 3, 4, 12]) : undefined;
    return { ...instance(context, `${letters[index]}_${tag}`, type, count), clock: context.clock() };
  });
  definition.ends.push(...wireChildren(context, isRoot));

  const anyChild = () => [random.pick(random.pick(definition.children).ids)];
  definition.init.push(...definition.children.map((child) => distinguish(child, random.below(1000))));
  for (const child of definition.children)
    for (const id of child.ids) {
      const owner = isRoot || random.chance(0.6) ? anyChild() : [];
      if (child.definition.hasPeer && random.chance(0.6)) definition.init.push(pointPeer(context, [id], owner));
    }
  const watched = random.pick(definition.children.filter(({ count }) => count));
  if (watched && context.has('module-pointers')) addMonitor(context, `${letters.at(-1)}_${tag}`, watched);
}

/** A child that reads an array of its siblings through a pointer to the array's end. */
function addMonitor(parent, name, watched) {
  const context = begin(parent.model, 'module', `Monitor${parent.serial()}_${parent.tag}`);
  const showing = code(printing(context, fromArrayEnd(watched, parent.random.pick(MEMBERS))));
  Object.assign(context.definition, { watched, behavior: [doLoop([showing, delay(context)], TRUE)] });
  parent.definition.children.push(instance(parent, name, context.definition));
  // The interpreter finds the array through the monitor's parent.
  parent.definition.init.push({ code: `${name}.end = ${watched.name} + ${watched.count};`, run: () => undefined });
}

function moduleType(model, types, isLeaf) {
  const context = begin(model, 'module', `${isLeaf ? 'Cell' : 'Cluster'}${model.serial()}_${model.tag}`);
  if (!isLeaf) addChildren(context, types, false);
  if (isLeaf || model.random.chance(0.6)) {
    addPorts(context, isLeaf && model.random.chance(0.7) ? 1 : 0);
    addBehavior(context);
  }
  return context.definition;
}

/** A build has a cost of its own, of several models' worth. */
const BATCH = 50;

/** Only a model that is built alone may stop the simulation, or give Top a behavior. */
export const isSolitary = (seed) => seed % BATCH === 0;

/** Models with one key are built together, and run equally long. */
export const batchKey = (seed) => (isSolitary(seed) ? seed : seed - (seed % BATCH) + 1);
export const cyclesOf = (seed) => new Random(batchKey(seed)).pick([40, 40, 60, 60, 100, 100, 100, 150, 300, 1100]);

export function generateModel(seed, { without = [] } = {}) {
  const random = new Random(seed);
  const features = random.features(FEATURES, isSolitary(seed) ? without : [...without, 'stop-simulation']);
  const has = (feature) => features.has(feature);
  let serial = 0;
  const model = { random, has, tag: `s${seed}`, serial: () => ++serial };
  const bias = has('end-pointers') ? random.pick([1, 1, 1, 2]) : random.pick([0, 0, -1]);
  Object.assign(model, { model, regions: regionsOf(model), bias });
  model.payload = payloadOf(model);
  model.clock = clockChooser(seed, batchKey(seed), without);
  model.latency = latencyChooser(seed, batchKey(seed), without);

  const types = random.several(1, random.chance(0.5) ? 2 : 1, () => moduleType(model, [], true));
  for (let clusters = random.pick([0, 0, 0, 0, 0, 0, 0, 1, 1, 2]); clusters > 0; clusters--)
    types.push(moduleType(model, types, false));
  const root = begin(model, 'module', 'Top');
  if (!isSolitary(seed)) Object.assign(root.definition, { init: [], declarations: [], hasPeer: false });
  addChildren(root, types, true);
  if (isSolitary(seed)) addBehavior(root);
  return { seed, tag: model.tag, features, top: root.definition };
}

/** One Top with the children of all. Their names interleave, and so does their serial order. */
export function combine(models) {
  if (models.length === 1) return models[0].top;
  const lists = ['children', 'nets', 'connections', 'init'].map((list) => [
    list,
    models.flatMap(({ top }) => top[list]),
  ]);
  return { ...emptyDefinition('module', 'Top'), width: 0, ...Object.fromEntries(lists) };
}
