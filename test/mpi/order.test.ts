// Code that needs what modules on other ranks have left: in the middle of a phase, or at the end.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { jobs } from './jobs.js';

const { at, save, sitar, onRanks, expectSerialResult } = jobs();

/** A chain of six nodes, each of which sends a token in every cycle and takes one in every other. */
function buildChain({ include = '', top = '', turn = '', final = '' }) {
  save(
    'chain.sitar',
    `module Top
      submodule_array n[6] : Node
      net_array link[7] : capacity 3
      for i in 0 to 5
        n[i].rx <= link[i]
        n[i].tx => link[i + 1]
      end for
      decl $int total = 0;$
      init $for (int i = 0; i < 6; i++) n[i].id = i, n[i].total = &total;$
      ${top}
    end module
    module Node
      inport rx
      outport tx
      include $#include <fstream>
        #include <vector>
        ${include}$
      decl $int id, got = 0, *total; token<> t; std::vector<int> times;$
      behavior
        do
          $if (this_cycle % 2 && rx.pull(t)) got += id, times.push_back(this_cycle); ${turn}$;
          wait(0, 1);
          $tx.push(t);$;
          wait(0, 1);
        while (true) end do;
      end behavior
      ${final && `final $${final}$`}
    end module`,
  );
  expect(sitar('build chain.sitar')).toMatchObject({ status: 0 });
}

const SUM = 'inline struct Sum { long value = 0; ~Sum() { std::cout << "sum " << value; } } sum;';

test('a destructor sees what final blocks on all ranks have added up', () => {
  buildChain({ include: SUM, final: 'sum.value += *total += times.size();' });
  expect(expectSerialResult(3, 'chain.wasm').stdout).toMatch(/sum 750$/);
});

test("a final block doesn't initialise a static again that another rank's behavior has", () => {
  buildChain({
    include: 'inline long first(long now) { static long time = now; return time; }',
    top: 'final $cout << first(-1);$',
    turn: 'if (id == 5 && this_cycle == 3) first(this_cycle);',
  });
  expect(onRanks(2, 'chain.wasm').stdout).toMatch(/^3\n/);
});

const COMMAS = 'struct Commas : std::numpunct<char> { char do_decimal_point() const override { return 44; } };';
const IMBUE = 'cout.imbue(std::locale(std::locale(), new Commas));';

test.each([
  [
    'a locale that a behavior',
    { turn: `if (id == 5 && this_cycle == 3) ${IMBUE}`, top: 'final $cout << 1.5;$' },
    '1,5',
  ],
  ['a word that a final block', { final: 'cout << cout.iword(3)++;' }, '012345'],
])('%s gives to cout lasts', (_, code, text) => {
  buildChain({ include: `#include <locale>\n${COMMAS}`, ...code });
  const { stdout, stderr } = onRanks(2, 'chain.wasm');
  expect(stdout).toMatch(new RegExp(`^${text}\n`));
  expect(stderr).toMatch(/running on 1 of 2 ranks: .*a locale/);
});

test("a file has nothing from after an earlier module's failure on another rank", () => {
  save(
    'late.sitar',
    `module Top submodule a : Checker submodule b : Recorder end module
    module Checker behavior wait(2, 0); $assert(false);$; end behavior end module
    module Recorder
      include $#include <fstream>$
      decl $std::ofstream file{"late.txt"};$
      behavior while (true) do $file << this_cycle << std::flush;$; wait(1, 0); end while; end behavior
    end module`,
  );
  expect(sitar('build late.sitar')).toMatchObject({ status: 0 });
  expect(expectSerialResult(2, 'late.wasm').status).toBe(3);
  expect(fs.readFileSync(at('late.txt'), 'utf8')).toBe('01');
});

test("a final block's exit leaves out the later blocks", () => {
  buildChain({ final: 'cout << got << " "; if (id == 3) exit(7);' });
  expect(expectSerialResult(3, 'chain.wasm')).toMatchObject({ status: 7, stdout: '0 50 100 150 ' });
});

test("a final block's exit runs a destructor once", () => {
  buildChain({ include: SUM, final: 'sum.value += got; if (id == 4) exit(7);' });
  expect(onRanks(2, 'chain.wasm')).toMatchObject({
    status: 7,
    stdout: 'sum 500',
    stderr: expect.stringContaining('running on 1 of 2 ranks: at its end, the model calls exit()'),
  });
});

test("a behavior's exit cuts the output at its place in the phase", () => {
  buildChain({ turn: 'cout << id << " "; if (this_cycle == 1 && id % 2 == 1 && id > 1) exit(id);' });
  expect(expectSerialResult(3, 'chain.wasm')).toMatchObject({ status: 3, stdout: '0 1 2 3 4 5 0 1 2 3 ' });
});

test('a module that asks for the format state sees what all earlier ones have left', () => {
  buildChain({ turn: 'cout << cout.precision(id + this_cycle) << " ";' });
  expect(expectSerialResult(3, 'chain.wasm --cycles 2', { workers: 2 }).stdout).toMatch(/^6 0 1 2 3 4 5 1 2 3 4 5 \n/);
});

test.each([
  ['', 'int left = 0; while (rx.pull(t)) left++; cout << left << tx.push(t) << " ";'],
  [' by a pointer', 'auto take = &inport<>::pull; while ((rx.*take)(t)) cout << id;'],
])('a final block that empties a net%s shares a rank with the one that fills it', (_, final) => {
  buildChain({ final });
  const { stdout, stderr } = onRanks(2, 'chain.wasm');
  expect(stdout).toBe(sitar('run chain.wasm').stdout);
  expect(stderr).toContain('running on 1 of 2 ranks');
});

test("a final block that reads others' containers keeps them on its rank, and a note says so", () => {
  buildChain({ top: 'final $for (auto& node : n) cout << node.times.size() << " ";$' });
  const { stdout, stderr } = onRanks(2, 'chain.wasm');
  expect(stdout).toMatch(/^0 50 50 50 50 50 \n/);
  expect(stderr).toMatch(/running on 1 of 2 ranks: .*times.*final blocks/);
});

test("a final block writes other ranks' numbers to a file", () => {
  buildChain({ top: 'final $std::ofstream file("got.txt"); for (auto& node : n) file << node.got << " ";$' });
  expect(onRanks(3, 'chain.wasm')).toMatchObject({ status: 0, stderr: '' });
  expect(fs.readFileSync(at('got.txt'), 'utf8')).toBe('0 50 100 150 200 250 ');
});
