// A model for the tests of coverage. Its members choose how it ends: it fails, deadlocks or falls idle.
export const COVERED = {
  'line.sitar': `module Top
  submodule source : Source
  submodule_array stage[4] : Stage<2>
  submodule sink : Sink
  net_array link[5] : capacity 1 width 4
  source.outp => link[0]
  for i in 0 to 3
    stage[i].inp <= link[i]
    stage[i].outp => link[i + 1]
  end for
  sink.inp <= link[4]
end module

module Source
  outport outp : width 4
  decl $int next = 0, last = 20;$
  behavior
    while (next < last) do
      send next to outp;
      $next++;$;
      wait(9, 0);
    end while;
  end behavior
end module

module Stage
  parameter int DELAY = 1
  inport inp : width 4
  outport outp : width 4
  include $int classify(int value);$
  decl $
    int value, kinds = 0, failsAt = -1;
    int unused() { return value * DELAY; }
  $
  init $kinds = classify(0);$
  behavior
    while (true) do
      receive value from inp;
      $
        kinds += classify(value);
        assert(value != failsAt);
      $;
      send value to outp timeout (50) then
        wait until (false);
      end timeout;
    end while;
  end behavior
end module

module Sink
  inport inp : width 4
  decl $token<4> item; int got = 0, most = 1000;$
  behavior
    do
      wait until (this_phase == 0);
      if (got < most and inp.pull(item)) then
        $got++;$;
      end if;
      wait;
    while (true) end do;
  end behavior
  final $cout << got << endl;$
end module
`,
  'classify.cpp': `int classify(int value) {
  switch (value % 4) {
    case 0:
    case 1: return 1;
    case 2: break;
  }
  return value > 10 ? 2 : 3;
}

int never(int value) {
  auto twice = [](int x) {
    return 2 * x;
  };
  return twice(value);
}
`,
};
