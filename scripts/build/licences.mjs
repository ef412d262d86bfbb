// Writes the licences of the packages that went into a bundle beside it.
import fs from 'node:fs';
import path from 'node:path';
import { read, replaceFile, root } from './files.mjs';

export function writeLicences(outdir, ...bundles) {
  const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = inputs.flatMap((file) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const entries = [...new Set(folders)].sort().map((folder) => {
    const { name, version, license } = JSON.parse(read(`${folder}/package.json`));
    const notices = fs.readdirSync(path.join(root, folder)).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    const heading = `== ${name} ${version} (${license}); source: the npm package of that name ==`;
    return [heading, ...notices.map((file) => read(`${folder}/${file}`))].join('\n\n');
  });
  replaceFile(path.join(outdir, 'licences.txt'), entries.join('\n\n'));
}
