// `sitar serve`: serves the playground, or exports it as a static site.
import { once } from 'node:events';
import type { Arguments, Command } from '../../options/command.js';
import { exportSite } from './export.js';
import { withNeededFiles } from './needed-files.js';
import { startServer } from './server.js';
import { playgroundSite } from './site.js';
import { EXIT, UsageError, printLine, reportLine } from '../../io/report.js';

const DEFAULT_PORT = 8417;

export const command: Command = {
  usage: 'serve [files..]',
  describe: 'Serve the playground to a browser on this computer',
  options: {
    port: { type: 'string', describe: 'The port; 0 takes any free one', defaultDescription: String(DEFAULT_PORT) },
    export: {
      type: 'string',
      offers: 'folders',
      describe: 'Write the playground to this folder as a static site, and end',
    },
  },
  examples: [
    ['serve', 'Serve the examples'],
    ['serve model.sitar --export site', 'Write a static site that opens with this model'],
  ],
  action: serve,
};

async function serve(given: Arguments): Promise<number> {
  given.refusePassed();
  const folder = given.one('export');
  const port = given.count('port', 0, 65535);
  if (folder !== undefined && port !== undefined)
    throw new UsageError('--export starts no server, so it takes no --port');
  const site = playgroundSite(given.files);
  if (folder !== undefined) {
    exportSite(site, folder);
    const unnamed = withNeededFiles(given.files).slice(given.files.length);
    if (unnamed.length > 0) reportLine(`sitar: note: the site also holds ${unnamed.join(', ')}, which the model needs`);
    printLine(`The playground is in ${folder}; any web server can serve it.`);
    return EXIT.done;
  }
  const url = await startServer(site, port ?? DEFAULT_PORT);
  const ended = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  printLine(`The playground is at ${url} (Ctrl-C ends it)`);
  await ended;
  return EXIT.done;
}
