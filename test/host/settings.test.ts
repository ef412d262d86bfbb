// Settings and typed nets on the command line: `--config`, the commands that show a model, sweeps, and the other targets.
import fs from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { filesOf } from '../language/helpers.js';
import { parseCsv } from '../sweep/helpers.js';
import { project } from './project.js';

const CONFIG = `# The more exact name wins, wherever it stands.
["TOP.core[1]"]
trace = 'C:\\traces\\one.trc'

[TOP."core[*]"]
trace = "all.trc"
base = 0x7fff_ffff_ffff_fff0
weight = 2
`;
const CONFIGURED = 'all.trc! 2 9223372036854775792 2 0\nC:\\traces\\one.trc! 3 9223372036854775792 2 0\n';

const { at, save, sitar, execute } = project({ ...filesOf('typed.sitar', 'typed.h'), 'c.toml': CONFIG });
const read = (name: string) => fs.readFileSync(at(name), 'utf8');

beforeAll(() => expect(sitar('build typed.sitar').stderr).toBe(''));

describe('--config', () => {
  test('takes patterns and tables as Windows saves them, and --set wins wherever it stands', () => {
    save('windows.toml', `\uFEFF${CONFIG.replaceAll('\n', '\r\n')}`);
    expect(sitar('run typed.wasm --config windows.toml').stdout).toContain(CONFIGURED);
    expect(sitar('run typed.wasm --set TOP.core[*].trace="a,b" --config c.toml').stdout).toContain('parent sees a,b\n');
  });

  test('takes arrays of tables and names without TOP', () => {
    save('rows.toml', '[[core]]\ncount = 7\n[[core]]\ncount = 8\nurgent = true\n');
    expect(sitar('run typed.wasm --config rows.toml').stdout).toMatch(/^a.trc! 7 .* 0\na.trc! 8 .* 1\n/);
  });

  test.each([
    ['[TOP]\ntrace = b.trc', /bad.toml:2:\d+: this isn't valid TOML/],
    ['"*.trace" = 2027-01-02', /a date or a time/],
    ['"*.tracer" = "b"', /unknown name '\*.tracer'/],
    [Buffer.from('\uFEFFa = 1', 'utf16le'), /isn't in UTF-8/],
  ])('refuses %j', (contents, message) => {
    save('bad.toml', contents);
    expect(sitar('run typed.wasm --config bad.toml')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});

test('info, graph and check take them, and show settings and types', () => {
  const { stdout } = sitar('info typed.wasm --config c.toml');
  expect(stdout).toMatch(
    /setting trace +string = "all.trc" {2}\/\/ The file to replay\n.*int = 2 {2}\/\/ How many requests/,
  );
  expect(stdout).toMatch(/net +typed +capacity 4, type Request \{kind: u8, address: u64,/);
  expect(sitar('graph typed.wasm --format dot --config c.toml').stdout).toContain('typed : Request');
  expect(sitar('check typed.sitar --set *.count=many')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('takes a number'),
  });
});

test('a sweep varies them, records them, and gives each value a warm start of its own', () => {
  const lists = '--set *.trace=b.trc,"../c,d.trc" --set *.plain=1,2 --config c.toml';
  const { status, stderr } = sitar(
    `sweep typed.wasm ${lists} --warm-start 1 --cycles 2 --watch *.label --keep-output -j 1 -o study`,
  );
  expect(status, stderr).toBe(0);
  const rows = parseCsv(read('study/results.csv')).filter(({ name }) => name === 'TOP.core[1].label');
  expect(rows.map((row) => `${row['*.trace']} ${row['*.plain']} ${row['TOP.core[*].weight']} ${row.value}`)).toEqual([
    ...['b.trc 1 2 b.trc!', 'b.trc 2 2 b.trc!'],
    ...['../c,d.trc 1 2 ../c,d.trc!', '../c,d.trc 2 2 ../c,d.trc!'],
  ]);
  expect(sitar('sweep typed.wasm --set *.trace=../c.trc -o other').stderr).toContain('double quotes');
});

test("a model's own main gets them in each Top, and a failure's command repeats them", () => {
  save(
    'main.cpp',
    '#include "Top.h"\nint main() { for (int i = 0; i < 2; i++) { sitar::Top top; } sitar::Core lone; assert(false); }',
  );
  const { stdout, stderr } = sitar('run typed.sitar main.cpp --config c.toml');
  expect(stdout.split(CONFIGURED)).toHaveLength(3);
  expect(stdout).toMatch(/a.trc! 2 4294967296 0.5 0\n$/);
  expect(stderr).toContain('sitar debug typed.sitar main.cpp --config c.toml');
});

test('the debugger has them, and shows fields', () => {
  const input = 'goto 3\nprint TOP.typed\nprint TOP.untyped.front().payload.address\ngoto 1\nprint TOP.core[0].trace';
  const { stdout } = sitar('debug typed.sitar --config c.toml', { input });
  expect(stdout).toMatch(/payload = \{kind = (Kind::)?Write, address = 9223372036854775793, size = -3/);
  expect(stdout).toMatch(/\$2 = 9223372036854775793\n[^]*\$3 = "all.trc"/);
});

test("the embed target's header has the types, and takes settings", () => {
  save(
    'host.c',
    `#include "m_sitar.h"
    int main(int count, char** words) {
      static m_t model;
      sitar_setting settings[] = {{"*.trace", "b.trc", 0}, {"TOP.c*[1].base", "-0x1_0", 0}, {"**.weight", "2.5", 0},
                                  {"TOP.core[0].urgent", "true", 0}, {words[count - 2], words[count - 1], 0}, {NULL, NULL, 0}};
      sitar_settings = settings;
      if (m_start(&model, NULL, NULL) != SITAR_RUNNING) return 1;
      m_TYPE_asked request = {.address = 41, .size = -7, .route = {{.y = 9}}};
      m_push(&model, m_net(&model, "TOP.asked"), &request, sizeof request, NULL);
      m_run(&model, 4);
      m_pull(&model, m_net(&model, "TOP.answered"), &request, sizeof request, NULL);
      printf("%d %d %d\\n", (int)request.address, request.size, request.route[0].y);
    }`,
  );
  expect(sitar('build typed.sitar --target embed -o m.wasm').status).toBe(0);
  expect(execute('wasm2c', 'm.wasm -n m_wasm -o m_wasm.c').status).toBe(0);
  expect(execute('cc', '-std=c99 -Wall -Wextra -Werror -c host.c').stderr).toBe('');
  expect(execute('cc', '-w host.o m_wasm.c -lwasm-rt-impl -lm -o host').stderr).toBe('');
  expect(execute(at('host'), '*.count 1e1').stdout).toMatch(
    /^b.trc! 10 4294967296 2.5 1\nb.trc! 10 -16 2.5 0\n[^]*\n42 -7 9\n$/,
  );
  expect(execute(at('host'), '*.count 2.5')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("'TOP.core[0].count' can't take"),
  });
  expect(execute(at('host'), '*.cuont 2')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("'*.cuont' matches no setting"),
  });
});

test('a native executable takes --set', () => {
  expect(sitar('build typed.sitar --target native -o native').stderr).toBe('');
  const words = '--set TOP.core[*].trace="a,b" --set=*.count=0b11';
  expect(execute(at('native'), `${words} 7`).stdout).toBe(sitar(`run typed.wasm ${words} --cycles 7`).stdout);
  for (const wrong of ['--set *.plain=1', '--set', '--config c.toml'])
    expect(execute(at('native'), wrong).status).toBe(2);
});
