// Finds the type of a net's payloads: the one that it is declared with, or else that of a port on it.
import { getOrCreate } from '../../../../common/get-or-create.js';
import type { Component } from '../../../../contract/description.js';
import type { Design } from '../design.js';

export type PayloadType = NonNullable<Component['payload']>;

const typesByNet = new WeakMap<Design, Map<number, PayloadType>>();

export function payloadTypeOf(design: Design, net: number): PayloadType | undefined {
  return getOrCreate(typesByNet, design, () => findTypes(design)).get(net);
}

function findTypes({ tree, wiring }: Design): Map<number, PayloadType> {
  const types = new Map<number, PayloadType>();
  if (!tree.types.some(({ components }) => components.some(({ payload }) => payload))) return types;
  wiring.eachConnection((_module, { component: { kind, payload } }, _index, net) => {
    if (payload && (kind === 'outport' || !types.has(net))) types.set(net, payload);
  });
  for (let module = 0; module < tree.count; module++) {
    for (const net of tree.shape(module).nets) {
      const { payload } = net.component;
      for (let index = 0; payload && index < net.length; index++)
        types.set(tree.addressOf(module, net, index), payload);
    }
  }
  return types;
}
