// The inputs that the fuzzer mutates. Each is a set of files, and the name of the one to change.
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../findings.mjs';
import { generateModel } from '../models/generate.mjs';
import { withGenerics } from '../models/generics.mjs';
import { printModels } from '../models/print.mjs';
import { generateProgram } from '../programs/generate.mjs';
import { asClass } from '../programs/print.mjs';

const SOURCE = /\.(sitar|cpp|h)$/;
const LARGEST = 1500;
const read = (...names) => fs.readFileSync(path.join(root, 'test', ...names), 'utf8');
const list = (folder) => fs.readdirSync(path.join(root, 'test', folder), { recursive: true }).sort();

function cases() {
  const names = list('cases').filter((name) => SOURCE.test(name));
  const textOf = new Map(names.map((name) => [name, read('cases', name)]));
  return names.map((name) => {
    const siblings = names.filter((other) => path.dirname(other) === path.dirname(name));
    const files = Object.fromEntries(siblings.map((other) => [path.basename(other), textOf.get(other)]));
    return { files, target: path.basename(name) };
  });
}

const alone = (text) => ({ files: { 'input.cpp': text }, target: 'input.cpp' });

/** Small programs that include nothing, and so are quick to check. */
const snippets = () =>
  read('generated/fuzz/snippets.txt')
    .split(/^---\n/m)
    .map(alone);

const programs = () => list('programs').flatMap((name) => (name.endsWith('.cpp') ? alone(read('programs', name)) : []));

function generatedProgram(seed) {
  const program = generateProgram(seed, { size: 2, without: ['containers', 'std-function'] });
  const library = `namespace std {
int printf(const char*, ...) { return 0; }
void memcpy(void*, const void*, long) {}
void memmove(void*, const void*, long) {}
void memset(void*, int, long) {}
}`;
  const main = `int main() { Run_${program.name}().run(); }\n`;
  return alone(`${library}${program.header.replace(/^#.*/gm, '')}${asClass(program)}${main}`);
}

function generatedModel(seed) {
  const files = printModels([generateModel(seed)]);
  return { files: { ...files, 'model.sitar': withGenerics(files['model.sitar']) }, target: 'model.sitar' };
}

/** Returns a function that picks an original, and the stage of stages.ts for it. The cheap ones come up most. */
export function originals() {
  const isSmall = ({ files, target }) => files[target].length <= LARGEST;
  const [allCases, allSnippets, allPrograms] = [cases(), snippets(), programs()];
  const smallCases = allCases.filter(isSmall);
  const smallModels = smallCases.filter(({ target }) => target.endsWith('.sitar'));
  const choice = (weight, stage, pick) => [weight, () => ({ ...pick(), stage })];
  return (random) =>
    random.choose([
      choice(5400, 'cpp', () => random.pick(allSnippets)),
      choice(100, 'cpp', () => generatedProgram(random.below(1e6))),
      choice(4400, 'sitar', () => random.pick(smallModels)),
      choice(50, 'sitar', () => generatedModel(random.below(1e6))),
      choice(40, 'whole', () => random.pick(smallCases)),
      choice(5, 'whole', () => random.pick(allCases)),
      choice(5, 'whole', () => random.pick(allPrograms)),
    ]);
}
