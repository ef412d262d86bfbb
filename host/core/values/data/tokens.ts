// Reads tokens, and the nets that hold them.
import { NET, PORT, slotSize } from '../../../../contract/layout.js';
import { arrivedRoom, arrivedTokens, isTimed, latencyOf } from '../../design/timing/latency.js';
import { payloadTypeOf } from '../../design/payloads/types.js';
import { addressOf, damaged, partOf, type Child, type Context, type TypedValue } from './context.js';
import type { TypeOf } from './types.js';

export interface NetState {
  address: number;
  /** It includes the tokens in flight. */
  count: number;
  latency: number;
  /** Whether tokens can be in flight. */
  isTimed: boolean;
  /** How many tokens can be pulled now, and how many can be pushed. */
  arrived: number;
  room: number;
  capacity: number;
  width: number;
  /** Token 0 is the oldest. */
  tokenAt(index: number): TypedValue;
}

/** A net, or the one that a port is on. Undefined for a port that is on none. */
export function netOf(context: Context, value: TypedValue): NetState | undefined {
  const type = context.typeOf(value);
  const address = type.kind === 'port' ? context.u32(addressOf(value) + PORT.net) : addressOf(value);
  if (address === 0 && type.kind === 'port') return undefined;
  const field = (offset: number): number => context.u32(address + offset);
  const [count, capacity, front] = [field(NET.count), field(NET.capacity), field(NET.front)];
  const [buffer, width] = [field(NET.buffer), field(NET.width)];
  const { scope } = context;
  const size = slotSize(width);
  if (
    count > capacity ||
    ((count > 0 || (scope.description.hasLatency && buffer > 0)) && !context.isReadable(buffer, capacity * size))
  )
    throw damaged(type);
  const { design } = context.scope;
  const payloadType =
    ('payload' in type ? type.payload : undefined) ?? (design && payloadTypeOf(design, address)?.type);
  const tokenAt = (index: number): TypedValue => ({
    type: context.types.slotOf(width, payloadType),
    address: buffer + ((front + index) % capacity) * size,
  });
  const [arrived, room] = [arrivedTokens, arrivedRoom].map((countOf) => countOf(scope, address, scope.now));
  return {
    address,
    count,
    latency: latencyOf(scope, address),
    isTimed: isTimed(scope, address),
    arrived,
    room,
    capacity,
    width,
    tokenAt,
  };
}

export function payloadOf(context: Context, token: TypedValue, type: TypeOf<'token'>): TypedValue {
  const width = type.width ?? context.u32(addressOf(token) + type.storedWidth);
  return partOf(token, { type: context.types.payloadOf(width), offset: type.payload });
}

export function partsOfToken(context: Context, token: TypedValue, type: TypeOf<'token'>): Child[] {
  const { types } = context;
  const { payloadType } = type;
  const payload =
    payloadType === undefined
      ? payloadOf(context, token, type)
      : partOf(token, { type: payloadType, offset: type.payload });
  return [
    { name: 'ID', value: partOf(token, { type: types.builtIn('unsigned long'), offset: type.id }) },
    { name: 'type', value: partOf(token, { type: types.builtIn('uint8_t'), offset: type.type }) },
    ...(context.typeOf(payload).size > 0 ? [{ name: 'payload', value: payload }] : []),
  ];
}
