// Sleep must be invisible, so these runs are far too long to finish unless it works, or check the moment of waking.
import { expect, test } from 'vitest';
import { load } from '../host/built.js';
import { build, run } from './run.js';

const RELAY = `
module Top
  submodule source : Source
  submodule_array relay[3] : Relay
  submodule sink : Sink
  submodule clocked : Clocked
  net_array line[4] : capacity 1
  source.tx => line[0]
  for i in 0 to 2
    relay[i].rx <= line[i]
    relay[i].tx => line[i + 1]
  end for
  sink.rx <= line[3]
end module

module Source
  outport tx
  decl $token<> t; bool ok;$
  behavior
    wait(100000000, 0);
    do
      do
        wait until (this_phase == 1);
        $ok = tx.push(t);$;
        if (not ok) then wait end if;
      while (not ok) end do;
      $cout << "sent " << t.ID++ << current_time << endl;$;
    while (t.ID < 9) end do;
  end behavior
end module

module Relay
  inport rx
  outport tx
  decl $token<> t;$
  behavior
    do
      wait until (this_phase == 0 and not rx.empty());
      $rx.pull(t);$;
      wait until (this_phase == 1 and not tx.full());
      $tx.push(t);$;
    while (1) end do;
  end behavior
end module

module Sink
  inport rx
  decl $token<> t;$
  behavior
    wait until (this_cycle >= 200000000);
    do
      $if (rx.pull(t)) cout << "got " << t.ID << current_time << endl;$;
      wait(1, 0);
    while (1) end do;
  end behavior
end module

module Clocked
  decl $double due = 90000.5;$
  behavior
    [ wait until (this_cycle == 70000 and this_phase == 1); $cout << "equal" << current_time << endl;$;
    || wait until (this_cycle >= due); $cout << "due" << current_time << endl;$;
    || wait until (150000 < this_cycle); $cout << "past" << current_time << endl;$; ];
  end behavior
end module`;

test('hundreds of millions of idle cycles pass, and nets and clocks wake modules on time', async () => {
  const { wasm } = await build({ 'model.sitar': RELAY });
  const lines = (word, ids, cycle, phase) => ids.map((id, index) => `${word} ${id}(${cycle + index},${phase})`);
  for (const workers of [1, 2]) {
    const { output } = await run(wasm, { cycles: 3e8, workers, exactWorkers: true });
    const of = (word) => output.split('\n').filter((line) => line.startsWith(word));
    expect(['equal', 'due', 'past'].flatMap(of)).toEqual(['equal(70000,1)', 'due(90001,0)', 'past(150001,0)']);
    expect(of('sent 0')).toEqual(['sent 0(100000000,1)']);
    // Four nets and three relays hold seven tokens, so the eighth waits until the sink's first pull has worked back.
    expect(of('sent').slice(7)).toEqual(lines('sent', [7, 8], 200000003, 1));
    expect(of('got')).toEqual(lines('got', [0, 1, 2, 3, 4, 5, 6, 7, 8], 200000000, 0));
  }
});

test('the host sees where a sleeping module waits, and wakes it', async () => {
  const { wasm } = await build({
    'model.sitar': `module Top
      inport rx
      net request : capacity 1
      rx <= request
      decl $token<> t; bool armed; long seenAt;$
      behavior
        do
          $if (rx.pull(t) || armed) seenAt = current_time.cycle(); armed = false;$;
          wait;
          wait;
        while (1) end do;
      end behavior
    end module`,
  });
  const simulation = await load(wasm);
  await simulation.run(100);
  simulation.step();
  expect(simulation.waits('TOP').map(({ line }) => line)).toEqual([9]);
  simulation.step();
  await simulation.run(99);
  simulation.net('TOP.request').push();
  await simulation.run(100);
  expect(simulation.get('TOP.seenAt')).toBe(200n);
  simulation.set('TOP.armed', true);
  await simulation.run(100);
  expect(simulation.get('TOP.seenAt')).toBe(300n);
  await simulation.close();
});
