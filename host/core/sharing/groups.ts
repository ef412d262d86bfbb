// Settles which modules must run on one worker, from what the compiler proved and what `init` left in memory.
import type { Reach, Resource } from '../../../contract/description.js';
import type { InstanceTree } from '../instance-tree.js';
import type { Memory } from '../memory.js';
import type { Wiring } from '../wiring.js';
import { Binder } from './binder.js';
import type { Extent } from './heap-map.js';
import { PointerScan } from './pointer-scan.js';
import type { Cause } from './union-find.js';

export interface Design {
  tree: InstanceTree;
  /** The modules that have a behavior, by rank. */
  order: Uint32Array;
  wiring: Wiring;
  resources: Resource[];
  memory: Memory;
  heap: Extent;
}

/** Groups are numbered in the order of declaration, except that the one that needs the host's thread comes first. */
export interface Groups {
  ofRank: Uint32Array;
  /** How many modules with a behavior each has. */
  sizes: Uint32Array;
  /** Of a group of two or more. */
  causeOf(group: number): Cause | undefined;
}

export function findGroups(design: Design): Groups {
  const { tree, order, wiring, resources } = design;
  const reaches = usedReaches(design);
  const everything = reaches.find((reach) => reach.everything)?.everything;
  if (everything) {
    const cause = { site: everything.site, explain: (): string => `the model ${everything.reason}` };
    return { ofRank: new Uint32Array(order.length), sizes: Uint32Array.of(order.length), causeOf: () => cause };
  }

  const binder = new Binder(tree, wiring, resources.length, order);
  bindNamedComponents(binder, order);
  const sharedByPointer = bindPointers(binder, design, reaches);
  bindResourceUsers(binder, design, sharedByPointer);
  // This comes after all that lets a module get at another's ports, and before the ends of nets are bound.
  bindUnprovedPorts(binder, order);
  bindSharedEnds(binder, wiring);
  return numberGroups(binder, order);
}

function usedReaches({ tree, order }: Design): Reach[] {
  const used = new Uint8Array(tree.types.length);
  for (let rank = 0; rank < order.length; rank++) used[tree.typeIndices[order[rank]]] = 1;
  return tree.types.filter((_, type) => used[type]).map((type) => type.reach!);
}

function bindNamedComponents(binder: Binder, order: Uint32Array): void {
  const { tree } = binder;
  order.forEach((module) => {
    for (const { component, site } of tree.type(module).reach!.components) {
      const part = tree.shape(module).parts[component];
      const explain = (): string => `${tree.name(module)} uses its ${part.component.kind} '${part.component.name}'`;
      binder.bindPart(module, module, part, { site, explain });
    }
  });
}

function bindPointers(binder: Binder, { resources, memory, heap, wiring }: Design, reaches: Reach[]): Set<number> {
  const scan = new PointerScan(binder, resources, memory, heap);
  for (const { resource, site } of reaches.flatMap((reach) => reach.resources)) scan.useResource(resource, site);
  // Such a net is plain data to its owner, so nothing is proved about its use.
  for (const { module, port, netAddress } of wiring.strays) {
    const { name, site } = port.component;
    const explain = (): string => `${binder.tree.name(module)}.${name} is on a net that a block declares`;
    binder.bindEnds(module, netAddress, { site, explain });
    scan.usePointer(module, netAddress, site);
  }
  scan.finish();
  return scan.sharedResources;
}

function bindResourceUsers(binder: Binder, { tree, order, resources }: Design, sharedByPointer: Set<number>): void {
  const bindingsByType = tree.types.map((type) =>
    (type.reach?.resources ?? []).flatMap(({ resource, site }) => {
      const { name, written, onHost } = resources[resource];
      if (!written && !onHost && !sharedByPointer.has(resource)) return [];
      const why = onHost ? 'runs on the host' : written ? 'changes during the run' : 'can change through a pointer';
      const cause = { site, explain: (): string => `they use ${name}, which ${why}` };
      const holder = binder.holderOfResource(resource);
      if (onHost) binder.sets.union(binder.host, holder, cause);
      return [{ holder, cause }];
    }),
  );
  order.forEach((module) => {
    for (const { holder, cause } of bindingsByType[tree.typeIndices[module]]) binder.sets.union(holder, module, cause);
  });
}

function bindUnprovedPorts(binder: Binder, order: Uint32Array): void {
  const { tree, sets, reachable } = binder;
  const named: (() => void)[] = [];
  const causeByRoot = new Map<number, Cause>();
  order.forEach((module) => {
    for (const { component, site } of tree.type(module).reach!.unprovedPorts) {
      const port = component === undefined ? undefined : tree.shape(module).parts[component];
      const what = port ? `its port '${port.component.name}'` : 'a port';
      const cause = { site, explain: (): string => `${tree.name(module)} may use ${what} in the wrong phase` };
      if (port) named.push(() => binder.bindAcross(module, port, cause));
      else causeByRoot.set(sets.find(module), cause);
    }
  });
  // Looked up before anything is bound: being across a net from a module gives no access to its ports.
  const causes = causeByRoot.size > 0 ? reachable.map((module) => causeByRoot.get(sets.find(module))) : [];
  causes.forEach((cause, index) => {
    if (cause) for (const port of tree.shape(reachable[index]).ports) binder.bindAcross(reachable[index], port, cause);
  });
  for (const bind of named) bind();
}

function bindSharedEnds({ tree, sets }: Binder, wiring: Wiring): void {
  for (const { module, earlier, port } of wiring.latecomers) {
    const verb = port.component.kind === 'inport' ? 'read' : 'write';
    const explain = (): string => `${tree.name(earlier)} and ${tree.name(module)} ${verb} the same net`;
    sets.union(earlier, module, { site: port.component.site, explain });
  }
}

function numberGroups({ tree, sets, host }: Binder, order: Uint32Array): Groups {
  const groupOfRoot = new Int32Array(host + 1).fill(-1);
  const roots = new Uint32Array(order.length);
  let count = 0;

  function number(root: number): void {
    if (groupOfRoot[root] >= 0) return;
    roots[count] = root;
    groupOfRoot[root] = count++;
  }

  const hostRoot = sets.find(host);
  if (sets.weightOf(hostRoot) > 0) number(hostRoot);
  for (let module = 0; module < tree.count; module++) if (tree.type(module).reach) number(sets.find(module));
  return {
    ofRank: order.map((module) => groupOfRoot[sets.find(module)]),
    sizes: roots.subarray(0, count).map((root) => sets.weightOf(root)),
    causeOf: (group) => sets.causeOf(roots[group]),
  };
}
