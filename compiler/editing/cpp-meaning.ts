// Describes a C++ entity for a hover or a completion.
import { describeClass, describeMethodQualifiers, describeType } from '../cpp/program/describe.js';
import type { ClassDecl, Entity, FunctionDecl } from '../cpp/program/entities.js';
import { plain } from '../cpp/program/types.js';
import type { Location } from '../source/source-file.js';
import { declaredAt, type Meaning } from './meaning.js';

export function locationOf(entity: Entity): Location | undefined {
  if (entity.kind === 'expression') return entity.value.at;
  if (entity.kind === 'type')
    return entity.declaredAt ?? (entity.type.kind === 'class' ? entity.type.decl.at : undefined);
  return 'at' in entity ? entity.at : undefined;
}

export function entityMeaning(name: string, entity: Entity): Meaning {
  const [kind, text] = describe(name, entity);
  const at = locationOf(entity);
  return { name, kind, code: { language: 'cpp', text }, ...(at && declaredAt(at, name)) };
}

function describe(name: string, entity: Entity): [Meaning['kind'], string] {
  switch (entity.kind) {
    case 'field':
    case 'variable': {
      const [, element, lengths] = /^(.*?)((?:\[\d*\])*)$/.exec(describeType(entity.type)) ?? [];
      return [entity.kind, `${element} ${qualified(name, entity.owner)}${lengths}`];
    }
    case 'expression': {
      const { value, declaredType } = entity;
      const head = `${describeType(declaredType ?? value.type)} ${name}`;
      return value.kind === 'constant' ? ['constant', `${head} = ${value.value}`] : ['variable', head];
    }
    case 'function':
      return ['function', signatureOf(entity)];
    case 'functionTemplate':
      return ['function', writtenHead(entity.at)];
    case 'classTemplate':
    case 'aliasTemplate':
    case 'variableTemplate':
      return [entity.kind === 'variableTemplate' ? 'constant' : 'type', writtenHead(entity.at)];
    case 'namespace':
      return ['namespace', `namespace ${name}`];
    case 'type': {
      const type = plain(entity.type);
      if (!entity.isTag) return ['type', `using ${name} = ${describeType(entity.type)}`];
      if (type.kind !== 'class') return ['type', `enum ${name}`];
      const size = type.decl.state === 'complete' ? ` // ${type.decl.size} bytes` : '';
      return ['type', `${type.decl.isUnion ? 'union' : 'struct'} ${describeType(type)}${size}`];
    }
    default:
      return ['type', name];
  }
}

const qualified = (name: string, owner: ClassDecl | undefined): string =>
  owner ? `${describeClass(owner)}::${name}` : name;

function signatureOf({ name, owner, type, source }: FunctionDecl): string {
  const written = source?.signature.parameters ?? [];
  const parameters = type.parameters.map((parameter, index) => {
    const given = written.length === type.parameters.length ? written[index].type.declarator.name : undefined;
    return describeType(parameter) + (given ? ` ${given.parts[0].text}` : '');
  });
  const list = [...parameters, ...(type.isVariadic ? ['...'] : [])].join(', ');
  return `${describeType(type.result)} ${qualified(name, owner)}(${list})${describeMethodQualifiers(type)}`;
}

/** A template has no types until it is used, so its source is shown, from the start of the line. */
function writtenHead({ file, offset }: Location): string {
  const before = file.text
    .slice(file.text.lastIndexOf('\n', offset) + 1, offset)
    .split(/[$;{}]/)
    .at(-1);
  const [after] = file.text.slice(offset, offset + 300).split(/[{;]/);
  return `${before}${after}`
    .replace(/\[\[.*?\]\]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}
