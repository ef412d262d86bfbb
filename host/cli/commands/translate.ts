// `sitar translate`: the first step of the reference's workflow, which stores a file's modules in a folder.
import { formatDiagnostic } from '../../../compiler/source/diagnostic.js';
import type { Arguments, Command } from '../options/command.js';
import { outputOption } from '../options/shared.js';
import { readInput } from '../io/input-files.js';
import { EXIT, reportLine } from '../io/report.js';
import { TRANSLATED_FOLDER, storeDefinitions } from '../reference-workflow/translated.js';

export const command: Command = {
  usage: 'translate <files..>',
  describe: "Check a Sitar file's syntax, and store its modules for 'sitar compile'",
  options: {
    output: outputOption('folders', 'The folder to store them in', TRANSLATED_FOLDER),
  },
  abbreviated: ['output'],
  examples: [['translate model.sitar', 'Store its modules in ./Output']],
  action: translate,
};

async function translate(given: Arguments): Promise<number> {
  const folder = given.one('output') ?? TRANSLATED_FOLDER;
  const sources = given.files.map((name) => ({ name, bytes: readInput(name) }));
  const { splitSource } = await import('../reference-workflow/split-source.js');
  let isWrong = false;
  for (const { name, bytes } of sources) {
    const { definitions, diagnostics } = splitSource(name, bytes);
    for (const diagnostic of diagnostics) reportLine(formatDiagnostic(diagnostic));
    const hasErrors = diagnostics.some(({ severity }) => severity === 'error');
    // After an error the file's old definitions are removed, so that a script can't go on to compile them.
    storeDefinitions(folder, name, hasErrors ? [] : definitions);
    isWrong ||= hasErrors;
  }
  return isWrong ? EXIT.wrongModel : EXIT.done;
}
