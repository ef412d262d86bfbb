// Random models, in the form that interpret.mjs runs and print.mjs writes out.
import { Random } from '../random.mjs';
import { moduleBehavior, sequence } from './behavior.mjs';
import { assign, constant, member, MEMBERS, partMember } from './code.mjs';
import { elementNames } from './interpret.mjs';
import { payloadOf } from './tokens.mjs';
import { wireChildren } from './wiring.mjs';

/** The chance that a model has each feature. */
export const FEATURES = {
  parallel: 0.7,
  procedures: 0.6,
  'long-waits': 0.5,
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
  'shared-ends': 0.12,
  'child-members': 0.12,
  pointers: 0.12,
  'pointers-in-tokens': 0.06,
};

function emptyDefinition(kind, name) {
  const lists = ['inports', 'outports', 'children', 'procedures', 'nets', 'connections', 'init', 'behavior', 'ends'];
  return { kind, name, members: [...MEMBERS], ...Object.fromEntries(lists.map((list) => [list, []])) };
}

/** Starts a definition, and returns the context in which its parts are made. */
function begin(model, kind, name) {
  const { random, has, payload } = model;
  const definition = { ...emptyDefinition(kind, name), width: payload.width };
  // Only some of a model's types share, so that the others may still be split off.
  const isSharing = random.chance(0.6);
  const shares = (feature) => isSharing && has(feature);
  if (name !== 'Top' && random.chance(0.4)) definition.parameter = random.between(1, 9);
  definition.hasPeer = shares('pointers');
  definition.init.push(...MEMBERS.map((one) => assign(member(one), constant(random.below(50)))), payload.pack);
  if (definition.hasPeer) definition.init.push(pointPeer([], member('x2')));
  return { ...model, definition, shares, isSharing: ['globals', 'pointers', 'child-members'].some(shares) };
}

const pointPeer = (ids, target) => ({
  code: `${[...ids, 'peer'].join('.')} = &${target.code};`,
  run: (unit) => void (unit.at(ids).peer = target.cell(unit)),
});

function instance({ random }, name, definition, count) {
  const isDefault = definition.parameter === undefined || random.chance(0.3);
  const argument = isDefault ? definition.parameter : random.between(1, 9);
  return { name, definition, count, size: count, argument, isDefault, ids: elementNames(name, count) };
}

function addProcedures(context, depth) {
  const { random, definition } = context;
  if (!context.has('procedures') || depth === 0 || random.chance(0.4)) return;
  const inner = begin(context.model, 'procedure', `Task${context.serial()}_${context.tag}`);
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
  const names = (prefix) => random.several(least, random.chance(0.25) ? 2 : 1, (index) => `${prefix}${index}`);
  Object.assign(definition, { inports: names('rx'), outports: names('tx') });
  const ends = (ports, arrow) => ports.map((port) => ({ path: [], port, arrow }));
  definition.ends.push(...ends(definition.inports, '<='), ...ends(definition.outports, '=>'));
}

function addChildren(context, types, isRoot) {
  const { random, definition, tag } = context;
  const letters = random.shuffled([...'abcmzAZ']);
  const chosen = isRoot ? [...types.slice(-2), random.pick(types)] : random.several(1, 2, () => random.pick(types));
  definition.children = chosen.map((type, index) => {
    const count = random.chance(0.4) ? random.pick(type.children.length > 0 ? [2] : [2, 3, 4, 12]) : undefined;
    return instance(context, `${letters[index]}_${tag}`, type, count);
  });
  definition.ends.push(...wireChildren(context, isRoot));

  const anyChild = () => [random.pick(random.pick(definition.children).ids)];
  for (const child of definition.children)
    for (const id of child.ids) {
      definition.init.push(assign(partMember([id], 'x0'), constant(random.below(1000))));
      const owner = isRoot || random.chance(0.6) ? anyChild() : [];
      if (child.definition.hasPeer && random.chance(0.6))
        definition.init.push(pointPeer([id], partMember(owner, random.pick(MEMBERS))));
    }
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

/** Only a model that is built alone may stop the simulation, or give Top a behavior. */
export const isSolitary = (seed) => seed % 10 === 0;

/** Models with one key are built together, and run equally long. */
export const batchKey = (seed) => (isSolitary(seed) ? seed : seed - (seed % 10) + 1);
export const cyclesOf = (seed) => new Random(batchKey(seed)).pick([40, 100, 100, 300, 1100]);

export function generateModel(seed, { without = [] } = {}) {
  const random = new Random(seed);
  const features = random.features(FEATURES, isSolitary(seed) ? without : [...without, 'stop-simulation']);
  const has = (feature) => features.has(feature);
  let serial = 0;
  const model = { random, has, tag: `s${seed}`, serial: () => ++serial };
  Object.assign(model, { model, payload: payloadOf(random, has('pointers-in-tokens')) });

  const types = random.several(1, 3, () => moduleType(model, [], true));
  for (let clusters = random.below(3); clusters > 0; clusters--) types.push(moduleType(model, types, false));
  const root = begin(model, 'module', 'Top');
  if (!isSolitary(seed)) Object.assign(root.definition, { init: [], hasPeer: false });
  addChildren(root, types, true);
  if (isSolitary(seed)) addBehavior(root);
  return { seed, tag: model.tag, features, top: root.definition };
}

/** One Top with the children of all. Their names interleave, so a division by serial order cuts every model. */
export function combine(models) {
  if (models.length === 1) return models[0].top;
  const lists = ['children', 'nets', 'connections', 'init'].map((list) => [
    list,
    models.flatMap(({ top }) => top[list]),
  ]);
  return { ...emptyDefinition('module', 'Top'), width: 0, ...Object.fromEntries(lists) };
}
