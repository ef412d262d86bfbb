// Asks each Node about the flags that host/node/v8-flags.ts sets on it.
import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { NEWEST_TESTED_NODE, settingsFor } from '../../host/node/v8-flags.js';
import { VERSIONS, nodeProgram } from './nodes.js';

const PURPOSES = ['build', 'run', 'hintedRun', 'collection'] as const;

test.skipIf(process.env.SITAR_NODES)('no flag is set on a Node that these tests have never run', () => {
  expect(Math.max(...VERSIONS)).toBe(NEWEST_TESTED_NODE);
  expect(PURPOSES.flatMap((purpose) => settingsFor(purpose, NEWEST_TESTED_NODE + 1))).toEqual([]);
});

describe.each(VERSIONS)('Node %i', (version) => {
  function valuesWith(flags: string[]) {
    const { stdout, stderr } = spawnSync(nodeProgram(version), [...flags, '--print-flag-values', '-e', '0']);
    expect(String(stderr)).toBe('');
    return String(stdout).split('\n');
  }

  test.each(PURPOSES)('knows the flags for a %s, and they imply no others', (purpose) => {
    const settings = settingsFor(purpose, version);
    const flags = settings.map(({ flag }) => flag);
    const defaults = valuesWith([]);
    // `--experimental` only labels V8's crash reports.
    const changed = valuesWith(flags).filter((value) => !defaults.includes(value) && value !== '--experimental');
    expect(changed.sort()).toEqual(flags.filter((flag) => !defaults.includes(flag)).sort());
    expect(changed.length > 0).toBe(flags.length > 0);
    expect(defaults).toEqual(expect.arrayContaining(settings.flatMap(({ usual }) => usual ?? [])));
  });
});
