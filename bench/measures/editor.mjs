// The time from an edit to its diagnostics, as an editor sees it.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { timeProcess } from '../harness/process.mjs';
import { atMost } from '../harness/report.mjs';
import { PROGRAM } from '../harness/sitar.mjs';
import { ownWorkload, readIn, SYSTEMS } from '../harness/workloads.mjs';

const CLIENT = fileURLToPath(new URL('editor-client.mjs', import.meta.url));

export function measureEditor(session) {
  const { file, lines } = writeModel(path.join(session.scratch, 'editor'));
  const runs = Array.from({ length: session.rounds }, () => {
    const { edits, ...others } = JSON.parse(timeProcess([process.execPath, CLIENT, PROGRAM, file], session).output);
    edits.sort((a, b) => a - b);
    return { ...others, median: edits[edits.length >> 1], slowest: edits.at(-1) };
  });
  const [opening, median, slowest, whole] = ['opening', 'median', 'slowest', 'whole'].map((key) =>
    Math.min(...runs.map((run) => run[key])),
  );
  const show = (milliseconds) => `${milliseconds.toFixed(0)} ms`;
  const row = (title, milliseconds) => ({ title, result: show(milliseconds) });
  return [
    row(`from starting sitar lsp to the diagnostics of ${lines} lines`, opening),
    row('diagnostics after an edit, median', median),
    atMost('diagnostics after an edit, slowest', slowest, 200, show),
    row('warnings that need the whole model, with the pause before them', whole),
  ];
}

/** The three systems and the mesh, in one file and under one Top. */
function writeModel(folder) {
  const parts = [...SYSTEMS, 'mesh-balanced'].map((name) => ownWorkload(name));
  const texts = parts.map((workload, index) => {
    fs.cpSync(workload.folder, folder, { recursive: true, filter: (name) => !name.endsWith('.sitar') });
    const own = workload.sources.filter((name) => name.endsWith('.sitar')).map((name) => readIn(workload.folder, name));
    return own.join('').replace(/^module Top\b/m, `module Part${index}`);
  });
  const top = parts.map((_, index) => `    submodule part${index} : Part${index}\n`).join('');
  const text = `module Top\n${top}end module\n${texts.join('')}`;
  const file = path.join(folder, 'model.sitar');
  fs.writeFileSync(file, text, 'latin1');
  return { file, lines: text.split('\n').length - 1 };
}
