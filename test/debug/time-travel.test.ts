// However the debugger wanders through a run, the run's state and effects are those of a plain one.
import fs from 'node:fs';
import fc from 'fast-check';
import { split } from 'shlex';
import { describe, expect, test } from 'vitest';
import { debugProject } from './session.js';

const { at, debug, env, save, sitar } = debugProject();
const read = (name) => fs.readFileSync(at(name), 'utf8');
const valuesIn = (lines) => lines.filter((line) => line.startsWith('$')).map((line) => line.replace(/^\$\d+ = /, ''));

test('a wandering session writes each output and each file once, and reads its input once', () => {
  const options = '--cycles 400 --vcd run.vcd --trace run.json --stats run.csv --log-dir logs --to 350';
  const files = () => ['list.txt', 'run.vcd', 'run.json', 'run.csv', 'logs/TOP.packer.log'].map(read);
  const plain = sitar(`run line.sitar ${options}`, { input: read('factors.txt') });
  const expected = files();
  const motion = fc.oneof(
    fc.nat(400).map((cycle) => `goto ${cycle}`),
    fc.constantFrom('c', 'c 9', 'rc', 'rc 3', 'n 5', 's 7', 'rn', 'rs 2', 'finish', 'start'),
  );
  const commands = fc.sample(motion, { seed: 18, numRuns: 120 });
  const { stdout } = debug(
    ['b @push', 'watch TOP.belt[1]', ...commands, 'd', 'c', 'goto 7', 'c'],
    `line.sitar --stdin factors.txt ${options}`,
  );
  expect(files()).toEqual(expected);
  expect(stdout.split(plain.stdout.trim())).toHaveLength(2);
});

test('the log has each line once, in order', () => {
  const logged = (commands) =>
    debug(commands, 'line.sitar --stdin factors.txt').lines.filter((line) => line.includes(':packed'));
  const straight = logged(['c']);
  expect(straight).toHaveLength(33);
  expect(logged(['goto 50', 'goto 20', 'b @list', 'c 14', 'rc 3', 'd', 'c', 'start', 'c'])).toEqual(straight);
});

test('going back visits the stops of the way forwards, whether or not they are remembered', () => {
  const stops = (commands) =>
    debug(
      ['b @weigh if item % 7 == 0', 'watch TOP.maker[0].made', ...commands],
      'line.sitar --stdin factors.txt --log TOP --cycles 60',
    ).lines.filter((line) => /^(Breakpoint \d,|Changed)/.test(line));
  const forwards = stops(Array(40).fill('c'));
  const count = forwards.length;
  expect(count).toBeGreaterThan(20);
  expect(stops([`c ${count + 1}`, ...Array(count).fill('rc')])).toEqual(forwards.toReversed());
  expect(stops(['goto 60', ...Array(count).fill('rc')])).toEqual(forwards.toReversed());
});

test("'goto' gives the state at the start of a cycle, in any order", () => {
  const cycles = [90_000, 3, 45_678, 45_677, 0, 100_000, 1];
  const commands = cycles.flatMap((cycle) => [`goto ${cycle}`, 'p TOP.maker[0].made']);
  const { lines } = debug(commands, 'line.sitar --log TOP --cycles 1e5');
  // The first is made at time (0,0), and then one in phase 1 of every third cycle.
  expect(valuesIn(lines).map(Number)).toEqual(cycles.map((cycle) => Math.ceil(cycle / 3)));
});

describe('a stuck model', () => {
  save(
    'stuck.sitar',
    `module Top
      submodule a, b : Peer
      net ab, ba : capacity 1
      a.tx => ab => b.rx
      b.tx => ba => a.rx
    end module
    module Peer
      inport rx
      outport tx
      decl $bool listens = true;$
      behavior wait(5, 0); if (listens) then receive from rx; send to tx; end if; end behavior
    end module`,
  );

  test('stops at the cycle after its last change, and can go on to its limit', () => {
    const { lines } = debug(['c', 'c'], 'stuck.sitar');
    expect(lines[1]).toContain('deadlock');
    expect(lines.slice(-3)).toEqual([
      'Paused at time (6,0).',
      'Simulation stopped at time (100,0)',
      'The run has ended with exit code 0.',
    ]);
  });

  test('without a limit stays there, or ends there if it is only idle', () => {
    const { lines } = debug(['c', 'c', 'info waits'], 'stuck.sitar --cycles unlimited');
    expect(lines.filter((line) => line.startsWith('Paused at time'))).toEqual(Array(2).fill('Paused at time (6,0).'));
    expect(lines.at(-1)).toMatch(/TOP.a.*TOP.b|TOP.b.*TOP.a/);
    const idle = debug(['c'], 'stuck.sitar --cycles unlimited --set *.listens=0');
    expect(idle.stdout).toMatch(/Simulation stopped at time \(6,0\)\n.*idle.*\nThe run has ended/);
  });
});

describe("a model's own main", () => {
  const inMain = (order, commands) =>
    debug(commands, `line.sitar main.cpp -Wno-final-not-run -- 20 ${order}`).lines.filter(
      (line) => !line.includes(':packed'),
    );

  test.each(['whole', 'alone'])('that runs its modules %s goes to cycles and back', (order) => {
    const lines = inMain(order, [
      'n',
      'p cycles',
      'goto 7',
      'b @make',
      'c',
      'bt',
      'rc',
      'd',
      'goto 3',
      'p TOP.maker[0].made',
      'c',
    ]);
    expect(lines[0]).toMatch(/^At the start: main .* at @first/);
    expect(valuesIn(lines)).toEqual(['20', '1']);
    expect(lines.filter((line) => /^(Breakpoint 1,|#)/.test(line))).toEqual([
      'Breakpoint 1, behavior of TOP.maker[0] at @make, at time (9,1)',
      '#0  behavior of TOP.maker[0] at @make',
      expect.stringMatching(/^#1 {2}main /),
      'Breakpoint 1, behavior of TOP.maker[1] at @make, at time (6,1)',
    ]);
    expect(lines.at(-1)).toBe('The run has ended with exit code 7.');
  });

  test('that goes back in time can still be debugged to its end', () => {
    expect(inMain('backwards', ['b @spin', 'c', 'p cycles', 'c']).slice(-2)).toEqual([
      '$1 = 20',
      'The run has ended with exit code 7.',
    ]);
  });
});

test('a C file has lines, frames and variables, as C++ has', () => {
  const program = `struct point { int x; };
    int square(struct point* p) {
      int result = p->x * p->x;
      return result;
    }
    int unused(void) { return 1; }
    int main(void) {
      struct point p = {3};
      return square(&p);
    }`;
  save('plain.c', program);
  const { lines, stderr } = debug(['b unused', 'b plain.c:4', 'c', 'p result + p->x', 'up', 'p p', 'c'], 'plain.c');
  expect(stderr).toBe('');
  expect(valuesIn(lines)).toEqual(['12', '{x = 3}']);
  expect(lines.at(-1)).toBe('The run has ended with exit code 9.');
});

test("a failure's last line opens the debugger just before it, for a built model too", () => {
  expect(sitar('build line.sitar -o line.wasm', { env }).status).toBe(0);
  const { stderr } = sitar('run line.wasm --set TOP.maker[0].made=-9');
  const [, words] = /sitar debug (.*)\n$/.exec(stderr);
  const input = 'continue\n';
  const { stdout } = sitar(['debug', ...split(words)], { env, input });
  expect(stdout).toMatch(/Paused at time \(16,0\).\nThe run has failed: .* at time \(16,0\)/);
});
