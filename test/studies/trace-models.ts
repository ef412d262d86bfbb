// The model for the tests of `--trace`.

/**
 * Numbers go through a relay that swaps each pair, and then to two sinks. None has an ID. `tagged` tokens have one, and
 * their payload changes on the way. Two cores run a pipeline of three stages, and sleep when they are done.
 */
export const TRACED = `
module Top
    submodule source : Source
    submodule swap : Swap
    submodule fork : Fork
    submodule_array sink[3] : Sink
    submodule_array core[2] : Core
    submodule tagger : Tagger
    submodule adder : Adder
    net first : capacity 4 width 4
    net second : capacity 1 width 4
    net tagged : capacity 2 width 4
    net_array last[3] : capacity 2 width 4
    source.out => first
    swap.inp <= first
    swap.out => second
    fork.inp <= second
    fork.left => last[0]
    fork.right => last[1]
    tagger.out => tagged
    adder.inp <= tagged
    adder.out => last[2]
    for i in 0 to 2
        sink[i].inp <= last[i]
    end for
end module

module Source
    outport out : width 4
    decl $int next = 0, failAt = -1;$
    behavior
        while (true) do
            send next to out;
            $next++; assert(next != failAt);$;
        end while;
    end behavior
end module

module Swap
    inport inp : width 4
    outport out : width 4
    decl $int a, b;$
    behavior
        while (true) do
            receive a from inp;
            receive b from inp;
            send b to out;
            send a to out;
        end while;
    end behavior
end module

module Fork
    inport inp : width 4
    outport left : width 4
    outport right : width 4
    decl $token<4> item;$
    behavior
        while (true) do
            receive item from inp;
            send item to left;
            wait(1, 0);
            send item to right;
        end while;
    end behavior
end module

module Tagger
    outport out : width 4
    decl $token<4> item;$
    behavior
        while (true) do
            $item.ID = ~0UL - this_cycle;$;
            send item to out;
            wait(9, 0);
        end while;
    end behavior
end module

module Adder
    inport inp : width 4
    outport out : width 4
    decl $token<4> item;$
    behavior
        while (true) do
            receive item from inp;
            $item.data()[0]++;$;
            send item to out;
        end while;
    end behavior
end module

module Sink
    inport inp : width 4
    behavior
        while (true) do
            receive from inp;
            wait(3, 0);
        end while;
    end behavior
end module

procedure Drain
    include $#include <sitar_trace.h>$
    behavior
        $sitar::trace::mark(this, std::string("\\"]}\\n\\\\ é\\xff"));$;
        wait(5, 0); // in the procedure
    end behavior
end procedure

module Core
    procedure drain : Drain
    include $#include <sitar_trace.h>$
    decl $int trace = 0;$
    behavior
        while (trace < 22) do
            $
            const char* stages[] = {"fetch", "decode", "execute"};
            if (trace >= 3) sitar::trace::end(this, trace - 3);
            if (trace < 19) sitar::trace::begin(this, "add r" + std::to_string(trace), trace);
            for (int stage = 0; stage < 3; stage++)
                if (trace >= stage && trace - stage < 19) sitar::trace::stage(this, stages[stage], trace - stage);
            trace++;
            $;
            wait(1, 0); // in the pipeline
        end while;
        [ // the block
            run drain;
        ||
            wait(2, 0); // in a branch
        ];
    end behavior
end module`;

/** It ignores the rule of phases, never ends its spans, and is idle at last, with two modules that poll. */
export const UNRULY = `
module Top
    submodule first : First
    submodule relay : Relay
    submodule last : Last
    net near : capacity 1 width 4
    net far : capacity 3 width 4
    first.out => near => relay.inp
    relay.out => far => last.inp
end module

module First
    outport out : width 4
    include $#include <sitar_trace.h>$
    decl $token<4> item; int sent = 0;$
    behavior
        while (sent < 6) do
            $pack(item, ++sent); out.push(item);$;
            $for (int id = 0; id < 700; id++) sitar::trace::begin(parent(), "lost", 700 * sent + id);$;
            wait;
        end while;
    end behavior
end module

module Relay
    inport inp : width 4
    outport out : width 4
    decl $token<4> item;$
    behavior
        while (true) do
            $if (inp.pull(item)) out.push(item);$;
            wait;
        end while;
    end behavior
end module

module Last
    inport inp : width 4
    decl $token<4> item;$
    behavior
        while (true) do
            wait;
            $while (inp.pull(item)) {}$;
            wait;
        end while;
    end behavior
end module`;
