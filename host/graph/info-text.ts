// Formats a model's summary as `sitar info` prints it.
import { counted } from '../../common/counted.js';
import type { ChannelInfo, ValueType } from '../core/api/module-info.js';
import { clockText } from './diagram/boxes.js';
import type { ModelInfo, ModuleEntry, SettingEntry } from './info.js';

const UNITS = ['bytes', 'KiB', 'MiB', 'GiB'];

export function infoText({ totals, memory, modules, imports, hasMain, isPartial }: ModelInfo): string {
  return [
    ...modules.map(entryText),
    ...(isPartial ? [`Only the first ${modules.length} entries are listed.`] : []),
    [
      `${counted(totals.modules, 'module')}, ${counted(totals.nets, 'net')}${hasMain ? ', and a main of its own' : ''}`,
      ...(imports.length > 0 ? [`imports: ${imports.join(', ')}`] : []),
      `memory after init: modules and nets ${sizeText(memory.modules)}, heap ${sizeText(memory.heap)}, ` +
        `static data ${sizeText(memory.staticData)}`,
      `file: ${sizeText(memory.file)}`,
    ].join('\n'),
  ].join('\n\n');
}

function entryText({
  name,
  kind,
  type,
  clock,
  instances,
  bytes,
  inports,
  outports,
  nets,
  settings,
  members,
}: ModuleEntry): string {
  const declared = (part: ChannelInfo): string => part.name + part.dimensions.map((size) => `[${size}]`).join('');
  const rows = [
    ...inports.map((port) => ['inport', declared(port), carriedText(port)]),
    ...outports.map((port) => ['outport', declared(port), carriedText(port)]),
    ...nets.map((net) => [
      'net',
      declared(net),
      `capacity ${net.capacity}, ${carriedText(net)}${net.latency ? `, latency ${net.latency}` : ''}`,
    ]),
    ...settings.map((setting) => ['setting', setting.name, settingText(setting)]),
    ...members.map((member) => ['member', member.name, `${member.constant ? 'const ' : ''}${typeText(member.type)}`]),
  ];
  const width = rows.reduce((most, row) => Math.max(most, row[1].length), 0);
  const size = instances > 1 ? `${instances} instances of ${sizeText(bytes)}` : sizeText(bytes);
  return [
    `${name} : ${kind === 'procedure' ? 'procedure ' : ''}${type}${clockText(clock)} (${size})`,
    ...rows.map(([what, label, detail]) => `  ${what.padEnd(8)}${label.padEnd(width)}  ${detail}`),
  ].join('\n');
}

function carriedText({ width, type, value }: ChannelInfo): string {
  if (type === undefined) return `width ${width}`;
  const fields = value?.kind === 'struct' ? value.members.map((field) => `${field.name}: ${typeText(field.type)}`) : [];
  return `type ${type}${fields.length > 0 ? ` {${fields.join(', ')}}` : ''}, width ${width}`;
}

function settingText({ type, value, comment }: SettingEntry): string {
  return `${type} = ${type === 'string' ? JSON.stringify(value) : value}${comment && `  // ${comment}`}`;
}

function typeText(type: ValueType, dimensions = ''): string {
  if (type.kind === 'array') return typeText(type.element, `${dimensions}[${type.length}]`);
  return (type.kind === 'scalar' ? type.scalar : type.kind === 'string' ? 'string' : type.name) + dimensions;
}

function sizeText(bytes: number): string {
  const power = UNITS.findLastIndex((_, index) => index === 0 || bytes >= 1024 ** index);
  return `${power === 0 ? bytes : (bytes / 1024 ** power).toFixed(1)} ${UNITS[power]}`;
}
