// The debugger's commands, as a user types them.
import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { program } from '../host/built.js';
import { debugProject, lineOf } from './session.js';

const { debug, start, env, execute } = debugProject();
const afterStart = (...commands) => debug(commands).lines.slice(1);

test('it starts paused after init, and exits with 0 at the end of its input', () => {
  expect(debug(['print TOP.maker[1].made'])).toMatchObject({
    status: 0,
    stderr: '',
    lines: ['Paused at the start, at time (0,0).', '$1 = 100'],
  });
});

describe('a breakpoint', () => {
  test('stops only in the modules that it names, when its condition holds', () => {
    expect(
      afterStart('break @make in TOP.maker[1] if made > 101', 'continue', 'print made', 'continue 2').slice(1),
    ).toEqual([
      'Breakpoint 1, behavior of TOP.maker[1] at @make, at time (6,1)',
      '$1 = 102',
      'Breakpoint 1, behavior of TOP.maker[1] at @make, at time (12,1)',
    ]);
  });

  test('in a function shows its callers, and each frame has its own variables', () => {
    expect(afterStart('b weigh if item == 105', 'c', 'bt', 'up 2', 'p right', 'p box.fill', 'p/x $1').slice(1)).toEqual(
      [
        'Breakpoint 1, weigh (item=105) at @check, in TOP.packer at time (13,0)',
        '#0  weigh (item=105) at @check',
        '#1  Box::add (item=105) at @add',
        '#2  behavior of TOP.packer at @pack',
        '#2  behavior of TOP.packer at @pack',
        '$1 = 105',
        '$2 = Some',
        '$3 = 0x69',
      ],
    );
  });

  test('stops in init and in final', () => {
    const stops = afterStart('b Top::init', 'tbreak @final', 'c', 'c', 'info breakpoints').slice(2);
    expect(stops).toEqual([
      'Breakpoint 1, Top::init () at line.sitar:9, at time (0,0)',
      'Breakpoint 2, Packer::final () at @final, in TOP.packer at time (100,0)',
      '1  break Top::init at line.sitar:9',
    ]);
  });

  test('whose condition has no value stops, and says why', () => {
    expect(afterStart('b @send if nothing > 1', 'c').at(-1)).toMatch(/can't be evaluated: .*'nothing'/);
  });
});

describe('stepping', () => {
  const places = (...commands) =>
    afterStart(...commands).flatMap((line) => /@\w+(?=,).*\(\d+,\d\)$/.exec(line)?.[0].replace(/,.* /, ' ') ?? []);

  test("stays with its module, over other modules' turns and over waits", () => {
    expect(places('tb @make in TOP.maker[1]', 'c', 'next', 'next', 'next', 'next')).toEqual([
      '@make (0,0)',
      '@send (0,0)',
      '@run (0,1)',
      '@make (3,1)',
    ]);
  });

  test('goes into procedures and functions, and back the same way', () => {
    expect(places('tb @run', 'c', 'step', 'step', 'reverse-step', 'reverse-next')).toEqual(
      ['@run', '@nap', '@doze', '@nap', '@run'].map((place) => `${place} (0,1)`),
    );
    expect(places('tb @pack', 'c', 's', 's', 'n', 'n', 'n 4')).toEqual(
      ['@pack', '@add', '@check', '@weigh', '@push', '@list'].map((place) => `${place} (1,0)`),
    );
  });

  test("'finish' stops in the caller, and shows the result", () => {
    expect(afterStart('tb weigh if item == 105', 'c', 'finish', 'next', 'info locals').slice(2)).toEqual([
      'Box::add (item=105) at @add, in TOP.packer at time (13,0)',
      'Value returned is $1 = 5',
      'Box::add (item=105) at @push, in TOP.packer at time (13,0)',
      expect.stringMatching(/^this = .*TOP.packer.box/),
      'item = 105',
      'weight = 5',
    ]);
  });
});

describe('a watchpoint', () => {
  test('shows both values, the time and the line, for a member and for a net', () => {
    expect(afterStart('watch TOP.maker[0].rest.naps', 'c 2').slice(2, 5)).toEqual([
      'Old value = 1',
      'New value = 2',
      'Changed at @nap in TOP.maker[0] at time (3,1)',
    ]);
    expect(afterStart('watch TOP.belt[1]', 'c').slice(2, 5)).toEqual([
      expect.stringMatching(/^Old .* 0 of 2/),
      expect.stringMatching(/^New .* 1 of 2.*0x65/),
      'Changed at @send in TOP.maker[1] at time (0,1)',
    ]);
  });

  test("follows a vector's elements as they move, and a member too large for the kernel's table", () => {
    expect(afterStart('watch TOP.packer.box.items', 'c 5')[3]).toMatch(/^New .* = \{1, 1, 4, 2, 9\}$/);
    expect(afterStart('watch TOP.packer.box.big', 'c')[4]).toBe('Changed at @big in TOP.packer at time (25,0)');
  });

  test('that is set afterwards finds the change that was made before', () => {
    const lines = afterStart('goto 90', 'watch TOP.packer.box.big[5999]', 'reverse-continue', 'print item', 'rc');
    expect(lines.slice(5)).toEqual([
      'Changed at @big in TOP.packer at time (25,0)',
      expect.stringMatching(/^Now in Box::add/),
      '$1 = 109',
      'Paused at the start, at time (0,0).',
    ]);
  });
});

test('a failed run can be looked at, and can go back but not on', () => {
  const { lines, stderr, status } = debug(
    ['c', 'up 2', 'p factor', 'c', 'rn'],
    'line.sitar --stdin faulty.txt --log TOP',
  );
  expect(lines.slice(1)).toEqual([
    expect.stringMatching(/^The run has failed: box.h:9:.*item != -3/),
    'weigh (item=-3) at @check, in TOP.packer at time (7,0)',
    '#2  behavior of TOP.packer at @pack',
    '$1 = -1',
    'Box::add (item=-3) at @add, in TOP.packer at time (7,0)',
  ]);
  expect({ stderr, status }).toEqual({ stderr: 'error: the run has failed; it can only go back\n', status: 0 });
});

test("'info waits' and 'info nets' take a pattern, also in the middle of a phase", () => {
  const [waits, nets] = afterStart('tb @run in TOP.maker[1]', 'c', 'info waits TOP.maker[0]', 'i nets *.belt[1]').slice(
    2,
  );
  expect(waits).toMatch(/TOP.maker\[0\].*@doze/);
  expect(nets).toMatch(/^TOP.belt\[1\], from TOP.maker\[1\] to TOP.packer: .*1 of 2/);
});

test('a wrong command says what is wrong, and changes nothing', () => {
  const wrong = {
    'breakk 3': "did you mean 'break'",
    re: 'could be reverse-continue',
    'break box.c:3': "no code in a file 'box.c'; the nearest names are 'box.h'",
    'break box.h:999': 'no code at or after line 999',
    'break weight': "no function 'weight'; the nearest names are 'weigh'",
    'break @make in TOP.taker': "unknown name 'TOP.taker'",
    'break @make if made >': 'error: ',
    'watch 1 + 2': 'error: ',
    'delete 4': 'no breakpoint 4',
    'goto 101': 'give --cycles',
    'goto -1': 'whole number',
    finish: 'outermost',
    up: 'no module is running',
    'info registers': "'info' takes",
  };
  const { stderr, lines, status } = debug([...Object.keys(wrong), 'info breakpoints']);
  expect(stderr.trimEnd().split('\n')).toEqual(Object.values(wrong).map((part) => expect.stringContaining(part)));
  expect({ status, lines: lines.slice(1) }).toEqual({ status: 0, lines: ['No breakpoints or watchpoints.'] });
});

test.each([
  ['line.sitar --restore factors.txt', 2, "--restore can't be used in the debugger"],
  ['line.sitar --set TOP.nothing=1', 2, "unknown name 'TOP.nothing'"],
  ['line.sitar --stdin absent.txt', 2, 'absent.txt'],
  ['main.cpp', 1, 'main.cpp:3:'],
])("'%s' is refused", (words, status, reason) => {
  expect(debug([], words)).toMatchObject({ status, stderr: expect.stringContaining(reason) });
});

test('a terminal has completion, history and a repeated step', () => {
  const keys = ['tb wei\t', 'cont\t', 'next', '', 'p TOP.pac\t.fac\t', '\x1b[A', 'quit'];
  const script = `
import os, pty, sys
pid, terminal = pty.fork()
if pid == 0: os.execv(sys.argv[1], sys.argv[1:])
def until(text):
    seen = b''
    while not seen.endswith(text): seen += os.read(terminal, 1)
    sys.stdout.buffer.write(seen)
for line, completed in zip(${JSON.stringify(keys)}, [['gh'], ['inue'], [], [], ['ker', 'tor'], [], []]):
    until(b'(sitar) ')
    *parts, rest = line.split('\\t')
    for part, added in zip(parts, completed):
        os.write(terminal, part.encode())
        until(part[-2:].encode())
        os.write(terminal, b'\\t')
        until(added.encode())
    os.write(terminal, rest.encode() + b'\\r')
    until(b'\\n')
sys.exit(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))`;
  const words = ['-c', script, process.execPath, program, 'debug', 'line.sitar', '--stdin', 'factors.txt'];
  const { status, stdout } = execute('python3', words, { env: { ...env, TERM: 'xterm' } });
  expect(stdout).toContain(`Breakpoint 1, weigh (item=1) at ${lineOf('check')}`);
  expect(stdout).toContain(lineOf('push'));
  expect(stdout).toMatch(/\$1 = 1.*\$2 = 1/s);
  expect(status).toBe(0);
});

test('Ctrl-C pauses the model, and the commands go on', async () => {
  const child = start('debug line.sitar --cycles unlimited --to 50', { env });
  let output = '';
  child.stdout.on('data', (text) => (output += text));
  child.stdin.end('continue\nprint this_cycle > 0\n');
  while (!output.includes('packed')) await once(child.stdout, 'data');
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(output).toMatch(/\nInterrupted\.\n.*\n\$1 = true\n$/s);
});
