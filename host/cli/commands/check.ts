// `sitar check`: reports diagnostics, and with `--explain` the groups of modules that must run on one worker.
import { counted } from '../../../common/counted.js';
import { formatDiagnostic, type Diagnostic } from '../../../compiler/source/diagnostic.js';
import { located } from '../../core/api/errors.js';
import type { Explanation } from '../../core/dry-run.js';
import { reply, startScript } from '../../node/threads.js';
import { MODEL_OPTIONS, checkSources, compileOptions, compileThroughCache } from '../build/compile-sources.js';
import { asShortJob } from '../../node/v8-flags.js';
import { EXIT, UsageError, printLine, reportLine } from '../io/report.js';
import type { Arguments, Command } from '../options/command.js';
import { INIT_OPTIONS, readInitOptions } from '../options/shared.js';
import type { ExplainJob } from '../run/run-job.js';

const MOST_NAMES = 8;

interface Findings extends Partial<Explanation> {
  diagnostics: Diagnostic[];
}

export const command: Command = {
  usage: 'check <files..>',
  describe: "Report a model's errors and warnings, and write nothing",
  options: {
    explain: { type: 'boolean', describe: 'List the modules that must stay on one worker, and why' },
    json: { type: 'boolean', describe: 'Print the diagnostics and the groups as JSON' },
    ...INIT_OPTIONS,
    ...MODEL_OPTIONS,
  },
  examples: [
    ['check model.sitar', 'Report errors and warnings'],
    ['check model.sitar --explain', 'Show what keeps modules on one worker'],
  ],
  action: check,
};

async function check(given: Arguments): Promise<number> {
  given.refusePassed();
  checkSources(given.files);
  const needsInit = given.flag('explain') || given.flag('json') || given.has('set') || given.has('config');
  const findings = await (needsInit ? findGroups(given) : findDiagnostics(given));
  const { diagnostics, groups, modules = 0, mostWorkers = 0 } = findings;
  if (given.flag('json')) {
    printLine(JSON.stringify({ ...findings, groups: groups ?? [] }, undefined, 2));
  } else {
    for (const diagnostic of diagnostics) reportLine(formatDiagnostic(diagnostic));
    if (groups && given.flag('explain')) printLine(explanationText({ groups, modules, mostWorkers }));
  }
  return diagnostics.some(({ severity }) => severity === 'error') ? EXIT.wrongModel : EXIT.done;
}

function findDiagnostics(given: Arguments): Promise<Findings> {
  const options = compileOptions(given);
  return asShortJob(async () => (await import('../../../compiler/index.js')).check(options));
}

/** Groups depend on where pointers lead after `init`, so the model is built in memory and set up. */
async function findGroups(given: Arguments): Promise<Findings> {
  const options = readInitOptions(given);
  const { wasm, diagnostics } = await compileThroughCache(compileOptions(given));
  if (!wasm) return { diagnostics };
  const thread = startScript('./run-thread.cjs');
  thread.postMessage({ kind: 'explain', name: given.files[0], wasm, options } satisfies ExplainJob);
  const result = await reply<Explanation | Diagnostic | string>(thread);
  if (typeof result === 'string') throw new UsageError(result);
  return 'severity' in result ? { diagnostics: [...diagnostics, result] } : { diagnostics, ...result };
}

function explanationText({ groups, modules, mostWorkers }: Explanation): string {
  if (modules === 0) return 'No module has a behavior, or main runs no Top from phase 0 with runHierarchical.';
  const paragraphs = groups.map(({ modules: names, reason, place, wayOut }, index) => {
    const more = names.length > MOST_NAMES ? `, and ${names.length - MOST_NAMES} more` : '';
    return [
      `group ${index + 1}, of ${names.length} modules: ${names.slice(0, MOST_NAMES).join(', ')}${more}`,
      `  ${located(reason, place)}`,
      `  way out: ${wayOut}`,
    ].join('\n');
  });
  const summary = `${counted(modules, 'module')} with a behavior can run on up to ${counted(mostWorkers, 'worker')}.`;
  return [...paragraphs, groups.length > 0 ? summary : `No modules need to stay on one worker. ${summary}`].join(
    '\n\n',
  );
}
