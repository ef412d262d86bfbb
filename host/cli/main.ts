#!/usr/bin/env node
// The program `sitar`: picks the command, runs it, and turns what it throws into a message and an exit code.
import os from 'node:os';
import { messageOf } from '../../common/errors.js';
import { adviceOnLimit, guardRegionsFit } from '../node/address-space.js';
import { OutputError } from '../node/files/descriptors.js';
import { Arguments, ownWords } from './options/command.js';
import { COMMAND_NAMES, loadCommand } from './commands/index.js';
import { EXIT, UsageError, printLine, reportLine, reportOutputError, reportUsageError } from './io/report.js';
import { listenForSaveRequests } from './io/signals.js';
import { RESTART_VARIABLE } from './restart/protocol.js';

/** Set by scripts/build/node.mjs. */
declare const PACKAGE_VERSION: string;

const RUNNING_COMMANDS = ['run', 'launch'];
/** The reference takes any start of `--help`. */
const HELP_FLAGS = ['-h', '--h', '--he', '--hel', '--help'];

function print(text: string): number {
  printLine(text);
  return EXIT.done;
}

async function main(words: string[]): Promise<number> {
  const [command, ...rest] = words;
  const advice = `the commands are ${COMMAND_NAMES.join(', ')}`;
  if (command === undefined) throw new UsageError(`no command given: ${advice}`);
  const own = ownWords(words);
  if (own.includes('--version')) return print(PACKAGE_VERSION);
  if (command === 'help' || own.some((word) => HELP_FLAGS.includes(word))) {
    const { helpText } = await import('./help.js');
    return print(await helpText(own.find((word) => COMMAND_NAMES.includes(word))));
  }
  if (!COMMAND_NAMES.includes(command)) throw new UsageError(`unknown command '${command}': ${advice}`);
  if (RESTART_VARIABLE in process.env) (await import('./restart/restarted.js')).joinFirstProcess();
  else if (!guardRegionsFit(command === 'sweep' ? os.availableParallelism() : 1))
    return (await import('./restart/restart.js')).restart(failureCode());
  // The model's thread boots while this one loads the command.
  if (RUNNING_COMMANDS.includes(command) && !own.includes('--mpi'))
    (await import('./run/model-thread.js')).modelThread();
  const chosen = await loadCommand(command);
  return chosen.action(new Arguments(chosen, rest));
}

function reportUnexpected(error: unknown): number {
  if (error instanceof OutputError) return reportOutputError(error);
  if (error instanceof UsageError) return reportUsageError(error);
  const detail = process.env.SITAR_DEBUG && error instanceof Error ? error.stack : messageOf(error);
  reportLine(`sitar: error: internal error: ${detail}`);
  const advice = adviceOnLimit();
  if (advice) reportLine(`note: ${advice}`);
  return failureCode();
}

function failureCode(): number {
  return RUNNING_COMMANDS.includes(process.argv[2]) ? EXIT.runFailed : EXIT.wrongModel;
}

listenForSaveRequests();
// All output is already written, and waiting for threads to wind down would only take time.
process.exit(await main(process.argv.slice(2)).catch(reportUnexpected));
