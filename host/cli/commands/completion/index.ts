// `sitar completion`: prints a shell's script from scripts/, and answers that script's questions.
import type { Command, CommandTable } from '../../options/command.js';
import { offersFor } from './offers.js';
import { EXIT, UsageError, printLine } from '../../io/report.js';

/** The folder scripts/, as JSON. Set by scripts/build/node.mjs. */
declare const COMPLETION_SCRIPTS: string;

const SHELLS = ['bash', 'zsh', 'fish'];

export const completionOf = (commands: CommandTable): Command => ({
  usage: 'completion [shell]',
  describe: 'Print the script that makes bash, zsh or fish complete these commands',
  options: {},
  offers: SHELLS,
  examples: [
    ['completion bash > ~/.local/share/bash-completion/completions/sitar', 'Set up bash'],
    ['completion zsh >> ~/.zshrc', 'Set up zsh, after compinit'],
    ['completion fish > ~/.config/fish/completions/sitar.fish', 'Set up fish'],
  ],
  async action({ files, passed }) {
    const scripts = JSON.parse(COMPLETION_SCRIPTS) as Record<string, string>;
    // The scripts call `sitar completion -- WORDS`, with the words up to the cursor.
    if (files.length === 0 && passed.length > 0) printLine((await offersFor(commands, passed)).join('\n'));
    else if (files.length === 1 && SHELLS.includes(files[0])) printLine(scripts[`sitar.${files[0]}`].trimEnd());
    else throw new UsageError(`'sitar completion' takes one of ${SHELLS.join(', ')}`);
    return EXIT.done;
  },
});
