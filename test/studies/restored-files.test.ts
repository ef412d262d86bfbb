// What a restore does with logs, waveforms, pipes and the files that a model appends to.
import fs from 'node:fs';
import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { program } from '../host/built.js';
import { project } from '../host/project.js';
import { build } from './models.js';

const wasm = await build(`
module Top
    decl $
        enum class Mood : signed char { low = -1, calm, quiet = 0, high }; Mood mood = Mood::low;
        long total = 0; std::ifstream numbers;
    $
    init $ if (getenv("NUMBERS")) numbers.open(getenv("NUMBERS")); $
    behavior
        do
            $ long number = this_cycle; numbers >> number; total = total * 31 % 1000003 + number;
              mood = Mood(this_cycle % 4 - 1);
              log << endl << total;
              if (this_cycle % 1000 == 0) std::ofstream("notes.txt", std::ios::app) << total << "\\n"; $;
            wait(1, 0);
        while (1) end do;
    end behavior
    final $ cout << "total " << total; $
end module`);
const { at, sitar, execute, save } = project({ 'm.wasm': wasm });
const read = (name) => fs.readFileSync(at(name));

/** Runs in a folder, which is made if need be. */
function runIn(folder, words) {
  fs.mkdirSync(at(folder), { recursive: true });
  return sitar(['run', at('m.wasm'), '--workers', '1', ...words.split(' ')], { cwd: at(folder) });
}

const TRACES = '--log-dir logs --vcd w.vcd.gz --watch TOP.total --watch TOP.mood';
const filesIn = (folder) =>
  ['logs/TOP.log', 'w.vcd.gz', 'notes.txt'].map((name) => read(`${folder}/${name}`).toString('base64'));
const copyOfCut = (folder) => fs.cpSync(at('cut'), at(folder), { recursive: true });

runIn('whole', `${TRACES} --cycles 20000`);
runIn('cut', `${TRACES} --cycles 9000 --checkpoint c`);
// This leaves what a run would that was killed some time after its checkpoint.
runIn('cut', `${TRACES} --cycles 17000 --restore c`);

describe('logs and waveforms', () => {
  test('a compressed waveform has several members, and shows enums by name', () => {
    const text = zlib.gunzipSync(read('whole/w.vcd.gz')).toString();
    expect(text.length).toBeGreaterThan(2 << 18);
    expect(text.match(/^s\S+/gm).slice(0, 5)).toEqual(['slow', 'scalm', 'shigh', 's2', 'slow']);
    expect(text.match(/^#\d+$/gm)).toEqual(Array.from({ length: 20_001 }, (_, cycle) => `#${10 * cycle}`));
  });

  test('are continued in a copy of the folder, even with a torn end, and the original stays', () => {
    const before = filesIn('cut');
    copyOfCut('copy');
    fs.truncateSync(at('copy/w.vcd.gz'), read('copy/w.vcd.gz').length - 100);
    expect(runIn('copy', `${TRACES} --cycles 20000 --restore c`)).toMatchObject({ status: 0, stderr: '' });
    expect(filesIn('copy')).toEqual(filesIn('whole'));
    expect(filesIn('cut')).toEqual(before);
  });

  test('are continued under other names', () => {
    copyOfCut('renamed');
    fs.renameSync(at('renamed/logs'), at('renamed/old'));
    fs.renameSync(at('renamed/w.vcd.gz'), at('renamed/old.vcd.gz'));
    runIn('renamed', `${TRACES.replace('logs', 'old').replace('w.vcd', 'old.vcd')} --cycles 20000 --restore c`);
    expect(read('renamed/old/TOP.log').equals(read('whole/logs/TOP.log'))).toBe(true);
    expect(read('renamed/old.vcd.gz').equals(read('whole/w.vcd.gz'))).toBe(true);
  });

  test('a restore that would lose some of them is refused, and changes nothing', () => {
    copyOfCut('refused');
    const otherSignals = runIn('refused', '--log-dir logs --vcd w.vcd.gz --cycles 9001 --restore c');
    expect(otherSignals).toMatchObject({ status: 2, stderr: expect.stringContaining('the same --watch') });
    expect(filesIn('refused')).toEqual(filesIn('cut'));
    fs.truncateSync(at('refused/logs/TOP.log'), 100);
    const before = filesIn('refused');
    const cutShort = runIn('refused', `${TRACES} --cycles 9001 --restore c`);
    expect(cutShort).toMatchObject({ status: 2, stderr: expect.stringContaining("can't continue 'logs/TOP.log'") });
    expect(filesIn('refused')).toEqual(before);
  });

  test('outlast a run that leaves them alone, and one that is gone starts afresh with a note', () => {
    copyOfCut('gap');
    runIn('gap', '--cycles 9500 --restore c --checkpoint c');
    fs.rmSync(at('gap/logs'), { recursive: true });
    expect(runIn('gap', `${TRACES} --cycles 9501 --restore c`).stderr).toContain("starting 'logs/TOP.log' afresh");
    const text = zlib.gunzipSync(read('gap/w.vcd.gz')).toString();
    expect(text.match(/^#\d+$/gm).slice(8999)).toEqual(['#89990', '#94995', '#95000', '#95010']);
  });

  test('a waveform whose window has closed keeps its end time', () => {
    runIn('window', '--vcd w.vcd --to 15 --cycles 20 --checkpoint c');
    const first = read('window/w.vcd').toString();
    runIn('window', '--vcd w.vcd --to 15 --cycles 30 --restore c');
    expect([read('window/w.vcd').toString(), first.slice(-5)]).toEqual([first, '#150\n']);
  });
});

test("a restore keeps what another program has added to a closed file of the model's", () => {
  copyOfCut('shared');
  const lines = read('whole/notes.txt').toString().split(/^/m);
  save('shared/notes.txt', `${lines.slice(0, 9).join('')}not ours\n`);
  runIn('shared', '--cycles 10000 --restore c --to 1');
  expect(read('shared/notes.txt').toString()).toBe(`${lines.slice(0, 9).join('')}not ours\n${lines[9]}`);
});

describe.each([
  ['/dev/stdin', (numbers) => `${numbers} | "$@"`],
  ['/dev/fd/7', (numbers) => `"$@" --allow-dir /dev 7< <(${numbers})`],
])('the pipe %s', (name, lineFor) => {
  const run = (numbers, words) => {
    const command = [process.execPath, program, ...`run m.wasm --to 1 --env NUMBERS=${name} ${words}`.split(' ')];
    return execute('bash', ['-c', lineFor(numbers), 'bash', ...command]);
  };

  test('is skipped to where it was, and refused if it is not the same', () => {
    let total = 0;
    for (let number = 5; number < 60_005; number++) total = ((total * 31) % 1000003) + number;
    run('seq 5 99999', '--cycles 30000 --checkpoint pipe.ckpt');
    const rest = '--cycles 60000 --restore pipe.ckpt';
    expect(run('seq 5 99999', rest).stdout).toContain(`total ${total}\n`);
    expect(run('seq 30005 99999', rest)).toMatchObject({ status: 2, stderr: expect.stringContaining('differs') });
    expect(run('seq 5 9', rest)).toMatchObject({ status: 2, stderr: expect.stringContaining('ends after 10 of') });
  });
});
