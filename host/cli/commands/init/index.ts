// `sitar init`: copies the project in starter/ into a folder.
import fs from 'node:fs';
import path from 'node:path';
import { quote } from 'shlex';
import { unlessItFails } from '../../../../common/errors.js';
import { onDisk } from '../../../node/files/disk.js';
import type { Arguments, Command } from '../../options/command.js';
import { EXIT, UsageError, printLine, reportLine } from '../../io/report.js';

/** The folder starter/, as JSON. Set by scripts/build/node.mjs. */
declare const STARTER_FILES: string;

const MODEL = 'model.sitar';
/** The model runs without these, so a folder may keep its own. */
const OPTIONAL_FILES = ['README.md', '.gitignore'];

export const command: Command = {
  usage: 'init [folder]',
  describe: 'Make a small project that runs',
  options: {},
  offers: 'folders',
  examples: [
    ['init', 'Start a project in this folder'],
    ['init demo', 'Start one in a new folder'],
  ],
  action: async (given) => init(given),
};

function init({ files, passed }: Arguments): number {
  if (files.length > 1 || passed.length > 0) throw new UsageError("'sitar init' takes one folder");
  const [folder = '.'] = files;
  const starter = Object.entries(JSON.parse(STARTER_FILES) as Record<string, string>);
  const clash = starter.find(([name]) => !OPTIONAL_FILES.includes(name) && exists(path.join(folder, name)));
  if (clash) throw new UsageError(`'${path.join(folder, clash[0])}' already exists; name a new folder for the project`);
  const written = starter.filter(([name, text]) => create(path.join(folder, name), text)).map(([name]) => name);
  const model = path.join(folder, MODEL).replaceAll(path.sep, '/').replace(/^-/, './-');
  printLine(`Wrote ${written.join(', ')}. To run the model:\n\n  sitar run ${quote(model)}`);
  return EXIT.done;
}

/** A link counts, even one that leads nowhere. */
function exists(file: string): boolean {
  return unlessItFails(() => fs.lstatSync(file)) !== undefined;
}

/** Returns false if the file is there already. */
function create(file: string, text: string): boolean {
  if (exists(file)) {
    reportLine(`sitar: note: '${file}' already exists, and is left as it is`);
    return false;
  }
  onDisk(UsageError, 'write', file, () => {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text, { flag: 'wx' });
  });
  return true;
}
