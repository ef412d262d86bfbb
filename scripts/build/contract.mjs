// Writes the numbers, enums and records of contract/ in the project's other languages: AssemblyScript for the kernel,
// C++ for the library, and C for the embed target's header. The first two get only the names that they mention.
import path from 'node:path';
import esbuild from 'esbuild';
import { readFolder, replaceFile, root } from './files.mjs';

const HEADING = '// Written from contract/ by scripts/build/contract.mjs. The comments are there.';
const BYTES = { i8: 1, u8: 1, u16: 2, i64: 8, u64: 8, f64: 8 };
/** The library's prefix for the members of an object, where that isn't the object's own name. */
const CPP_PREFIXES = { FILE_MODE: 'kernel', QUESTION: 'ASK' };

const contract = await loadContract();

async function loadContract() {
  const contents = Object.keys(readFolder('contract')).map((name) => `export * from './contract/${name}';`);
  const stdin = { contents: contents.join('\n'), resolveDir: root };
  const { outputFiles } = await esbuild.build({ stdin, bundle: true, format: 'esm', write: false });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

const upperSnake = (name) => name.replace(/(?<=[a-z])[A-Z]/g, '_$&').toUpperCase();
const pascal = (name) => name.toLowerCase().replace(/(?:^|_)(.)/g, (_, letter) => letter.toUpperCase());
const numbersIn = (object) => Object.entries(object).filter(([, value]) => typeof value === 'number');
const isEnum = (object) => typeof object[0] === 'string' && object[object[0]] === 0;

/** Each number by a flat name: `METER.tagBits` is `METER_TAG_BITS`. */
function constants(prefixes = {}) {
  const members = Object.entries(contract).flatMap(([name, object]) =>
    numbersIn(object).map(([key, value]) => [`${prefixes[name] ?? name}_${upperSnake(key)}`, value]),
  );
  return [...numbersIn(contract), ...members];
}

// Each of these four gives a name, and its definition in AssemblyScript.

function constantOf([name, value]) {
  return [name, `@inline export const ${name}: ${value < 0 ? 'i32' : 'usize'} = ${value};`];
}

function enumOf([name, object]) {
  const members = numbersIn(object).map(([key, value]) => `  ${key} = ${value},\n`);
  return [name, `export const enum ${name} {\n${members.join('')}}`];
}

/** asc puts each field at the next multiple of its size, so the contract must do the same. */
function classOf([name, record]) {
  const fields = Object.entries(contract.declarations.get(record)).filter(([, member]) => Array.isArray(member));
  let end = 0;
  const lines = fields.map(([field, [offset, type]]) => {
    const bytes = BYTES[type] ?? 4;
    if (offset !== Math.ceil(end / bytes) * bytes)
      throw new Error(`${name}.${field} doesn't follow the field before it`);
    end = offset + bytes;
    return `  ${field}: ${type};\n`;
  });
  if (end > record.size) throw new Error(`the fields of ${name} don't fit in its size`);
  return [pascal(name), `@unmanaged\nexport class ${pascal(name)} {\n${lines.join('')}}`];
}

function failureReasons() {
  const cases = Object.entries(contract.FAILURE_REASONS).map(
    ([kind, reason]) => `  if (kind == ${kind}) return ${JSON.stringify(reason)};\n`,
  );
  const otherwise = `  return ${JSON.stringify(contract.FAILURE_REASONS[contract.FailureKind.Trap])};\n`;
  return ['failureReason', `export function failureReason(kind: i32): string {\n${cases.join('')}${otherwise}}`];
}

/** Writes those of the `definitions` that other files in `folder` mention. */
function writeMentioned(folder, file, opening, definitions) {
  const { [file]: before, ...others } = readFolder(folder);
  const words = new Set(Object.values(others).join(' ').match(/\w+/g));
  const wanted = definitions.filter(([name]) => words.has(name)).map(([, text]) => text);
  const text = `${[HEADING, ...opening, ...wanted].join('\n')}\n`;
  // Another build may be reading the folder, and shouldn't find a draft in it.
  if (text !== before) replaceFile(path.join(root, folder, file), text);
}

export function writeContract() {
  const objects = Object.entries(contract);
  const forKernel = [
    ...constants().map(constantOf),
    ...objects.filter(([, object]) => isEnum(object)).map(enumOf),
    ...objects.filter(([, object]) => contract.declarations.has(object)).map(classOf),
    failureReasons(),
  ];
  writeMentioned('kernel-as', 'contract.generated.ts', [], forKernel);
  const enumerators = constants(CPP_PREFIXES).map(([name, value]) => [`__${name}`, `enum { __${name} = ${value} };`]);
  writeMentioned('compiler/include', '__contract.generated.h', ['#pragma once'], enumerators);
}

/** Replaces each mark such as `${SLOT.payload}` in C source with its number. */
export function withContractNumbers(text) {
  return text.replace(/\$\{([\w.]+)\}/g, (_, name) => {
    const value = name.split('.').reduce((object, key) => object?.[key], contract);
    if (typeof value !== 'number') throw new Error(`the contract has no number ${name}`);
    return `${value} /* ${name} */`;
  });
}
