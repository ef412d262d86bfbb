// Writes the types of a model's typed ports and nets as C, for the embed target's header. Each struct is packed and has
// its padding spelt out, so that it has the model's layout under any compiler.
import type { DataType, Description, Member, ScalarName } from '../../contract/description.js';

type Struct = Extract<DataType, { kind: 'struct' }>;

export function payloadTypedefs(prefix: string, { types, dataTypes }: Description): string {
  const names = new Map<number, string>();
  const writer = new StructWriter(dataTypes);
  const lines: string[] = [];
  for (const { payload, width = 0 } of types.flatMap(({ components }) => components)) {
    if (!payload || names.has(payload.type)) continue;
    // A plain `Request` can't clash with the header's functions, but `run` could.
    let name = `${prefix}_${payload.name.replace(/\W+/g, '_').replace(/_$/, '')}_payload`;
    while ([...names.values()].includes(name)) name += '_';
    names.set(payload.type, name);
    lines.push(`typedef ${writer.declare(payload.type, name, width, '')};`);
  }
  for (const { kind, name, payload } of types.at(0)?.components ?? [])
    if (kind === 'net' && payload) lines.push(`typedef ${names.get(payload.type)} ${prefix}_TYPE_${name};`);
  return lines.length > 0
    ? ["\n\n/* The types of payloads, and then those of Top's own nets. */", ...lines].join('\n')
    : '';
}

class StructWriter {
  constructor(private readonly dataTypes: DataType[]) {}

  /** `room` is the number of bytes that it is to fill. What C has no type for is declared as bytes. */
  declare(index: number, name: string, room: number, indent: string): string {
    const type = this.dataTypes[index];
    if (type.kind === 'array') return this.declare(type.element, `${name}[${type.length}]`, type.stride, indent);
    if (type.kind === 'struct')
      return `struct __attribute__((packed)) {\n${this.fields(type, room, `${indent}  `)}${indent}} ${name}`;
    if (type.kind !== 'scalar' || room > 8) return `uint8_t ${name}[${room}]`;
    const values = type.enumerators?.map(([enumerator, value]) => `${enumerator} = ${value}`).join(', ');
    return `${cScalar(type.scalar)} ${name}${values ? ` /* ${values} */` : ''}`;
  }

  /** Positions are in bits. Of a union's members, the first is declared. */
  private fields({ members }: Struct, room: number, indent: string): string {
    const startOf = ({ offset, bitField }: Member): number => 8 * offset + (bitField?.shift ?? 0);
    const sorted = members.toSorted((a, b) => startOf(a) - startOf(b));
    const lines: string[] = [];
    let end = 0;
    const padTo = (start: number): void => {
      const lead = Math.min(-end & 7, start - end);
      const bytes = (start - end - lead) >> 3;
      const trail = start - end - lead - 8 * bytes;
      if (lead > 0) lines.push(`unsigned : ${lead};`);
      if (bytes > 0) lines.push(`uint8_t sitar_padding_${end}[${bytes}];`);
      if (trail > 0) lines.push(`unsigned : ${trail};`);
    };
    for (const member of sorted) {
      const { name, type, offset, bitField } = member;
      const start = startOf(member);
      const next = sorted.find((other) => other.offset > offset)?.offset ?? room;
      const bits = bitField?.width ?? 8 * (this.sizeOf(type) ?? next - offset);
      if (start < end || bits === 0) {
        lines.push(`/* ${name} is at byte ${offset}. */`);
        continue;
      }
      padTo(start);
      const declared = this.declare(type, name, bitField ? 1 : bits / 8, indent);
      lines.push(bitField ? `${declared} : ${bits};` : `${declared};`);
      end = start + bits;
    }
    padTo(8 * room);
    return lines.map((line) => `${indent}${line}\n`).join('');
  }

  /** Undefined where the description doesn't say. Such a member then takes all the bytes up to the next. */
  private sizeOf(index: number): number | undefined {
    const type = this.dataTypes[index];
    if (type.kind === 'array') return type.length * type.stride;
    if (type.kind !== 'scalar') return undefined;
    return type.scalar === 'bool' ? 1 : type.scalar === 'f80' ? 16 : Number(type.scalar.slice(1)) / 8;
  }
}

export function cScalar(type: ScalarName): string {
  if (type === 'f32') return 'float';
  return type === 'f64' ? 'double' : type.replace(/^i(\d+)/, 'int$1_t').replace(/^u(\d+)/, 'uint$1_t');
}
