import { formatDiagnostic } from '../../../compiler/source/diagnostic.js';
import type { Arguments } from '../options/arguments.js';
import type { Command } from '../options/command.js';
import { readInput } from '../io/input-files.js';
import { EXIT, reportLine } from '../io/report.js';
import { TRANSLATED_FOLDER, storeDefinitions } from '../reference-workflow/translated.js';

export const command: Command = {
  usage: 'translate <files..>',
  describe: "Check a Sitar file's syntax, and store its modules for 'sitar compile'",
  options: {
    output: {
      alias: 'o',
      type: 'string',
      offers: 'folders',
      describe: 'The folder to store them in',
      defaultDescription: TRANSLATED_FOLDER,
    },
  },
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
    // A script that goes on must not compile the file's earlier state.
    storeDefinitions(folder, name, hasErrors ? [] : definitions);
    isWrong ||= hasErrors;
  }
  return isWrong ? EXIT.wrongModel : EXIT.done;
}
