// The build gives the kernel and the library the contract's numbers and records. These tests cover what can still
// drift: the functions' signatures and the library's classes. test/released covers agreement with earlier releases.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { kernel } from '../../compiler/assets.generated.js';
import { checkModel } from '../../compiler/model/check-model.js';
import { DiagnosticList } from '../../compiler/source/diagnostic.js';
import { LOG, NET, PORT, slotSize } from '../../contract/layout.js';

const read = (name: string) => fs.readFileSync(new URL(`../../${name}`, import.meta.url), 'utf8');

/** The pattern gives a name and a list of parameters. */
function parameterCounts(text: string, pattern: RegExp): Record<string, number> {
  const found = Array.from(text.matchAll(pattern), ([, name, list]) => [name, list.split(':').length - 1]);
  return Object.fromEntries(found);
}

const methodsOf = (name: string) => parameterCounts(read(`contract/${name}.ts`), /^ {2}(\w+)\??\((.*)\):/gm);
const functionsOf = (file: string) => parameterCounts(kernel[file], /^export function (\w+)\((.*)\):/gm);

test('the kernel exports the functions that the contract lists', () => {
  const exported = functionsOf('exports.ts');
  for (const [, names, from] of kernel['exports.ts'].matchAll(/^export \{ (.*) \} from '\.\/(.*)';/gm))
    for (const name of names.split(', ')) exported[name] = functionsOf(`${from}.ts`)[name];
  expect(exported).toEqual({ ...methodsOf('exports'), ...methodsOf('processes') });
  expect(functionsOf('latency/exports-on.ts')).toEqual(methodsOf('latency'));
});

test('the kernel imports the functions that the contract lists', () => {
  expect(parameterCounts(kernel['imports.ts'], /"host", "(\w+)"\)\n.*\((.*)\):/g)).toEqual(methodsOf('imports'));
});

test("the library's nets, ports, slots and logs are laid out as the contract says", () => {
  const facts = [
    ...Object.entries(NET)
      .filter(([field]) => field !== 'sleepers' && field !== 'size')
      .map(([field, offset]) => `__builtin_offsetof(sitar::base_net, __${field}) == ${offset}`),
    `sizeof(sitar::net<4>) == ${NET.size}`,
    `sizeof(sitar::__port) == ${PORT.size}`,
    `sizeof(sitar::__slot<5>) == ${slotSize(5)}`,
    `sizeof(sitar::logger) == ${LOG.size}`,
  ];
  const assertions = facts.map((fact) => `static_assert(${fact}, "${fact}");\n`).join('');
  const source = `#include <sitar_inport.h>\n#include <sitar_logger.h>\n${assertions}int main() {}`;
  const list = new DiagnosticList();
  checkModel({ files: { 'main.cpp': source } }, list);
  expect(list.diagnostics).toEqual([]);
});
