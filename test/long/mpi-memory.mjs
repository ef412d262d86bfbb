// Runs a model whose modules allocate 6 GiB in all: it fails in one process, and must succeed on three ranks.
// It needs a built package, Open MPI, and about 7 GiB of free memory.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { dist } from '../generated/findings.mjs';
import { mpirun } from '../mpi/launch.mjs';

const [BANKS, WORDS] = [12, 2 ** 26];

// Every word is written, and then added up in a token that passes through all the banks.
const MODEL = `module Top
  submodule_array bank[${BANKS}] : Bank
  net_array link[${BANKS}] : capacity 1 width 8
  for i in 0 to ${BANKS - 1}
    bank[i].tx => link[i]
  end for
  for i in 1 to ${BANKS - 1}
    bank[i].rx <= link[i - 1]
  end for
  init $for (int i = 0; i < ${BANKS}; i++) bank[i].id = i;$
end module

module Bank
  inport rx : width 8
  outport tx : width 8
  include $#include <numeric>
    #include <vector>$
  decl $int id; long sum = 0; std::vector<long> words; token<8> t;$
  behavior
    $words.resize(${WORDS}); std::iota(words.begin(), words.end(), id);$;
    if (id > 0) then
      wait until (this_phase == 0 and not rx.empty());
      $rx.pull(t); unpack(t, sum);$;
    end if;
    wait(0, 1);
    $sum = std::accumulate(words.begin(), words.end(), sum); pack(t, sum); tx.push(t);$;
  end behavior
  final $if (id == ${BANKS - 1}) cout << sum;$
end module`;

const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-mpi-'));
const execute = (command, ...words) => spawnSync(command, words, { cwd, encoding: 'utf8', timeout: 300_000 });
const sitar = [process.execPath, path.join(dist, 'sitar.js')];
try {
  fs.writeFileSync(path.join(cwd, 'banks.sitar'), MODEL);
  const built = execute(...sitar, 'build', 'banks.sitar');
  assert.equal(built.status, 0, built.stderr);

  const alone = execute(...sitar, 'run', 'banks.wasm');
  assert.match(alone.stderr, /out of memory/);
  assert.equal(alone.status, 3);

  const spread = execute(...mpirun(3), ...sitar, 'run', 'banks.wasm', '--mpi');
  const [banks, words] = [BigInt(BANKS), BigInt(WORDS)];
  const sum = (banks * words * (words - 1n + banks - 1n)) / 2n;
  assert.equal(spread.stdout, `${sum}\nSimulation stopped at time (100,0)\n`, spread.stderr);
  assert.equal(spread.status, 0);
  console.log(`${(BANKS * WORDS * 8) / 2 ** 30} GiB: out of memory in one process, and the right sum on 3 ranks`);
} finally {
  fs.rmSync(cwd, { recursive: true });
}
