// A model that has every kind of statistic, in every place, and that marks a region of interest.

/** Core `i` works once in every `1 + 9 * i` cycles, and so the later ones sleep. */
export const FIGURES = `
module Top
    include $
        #include <cmath>
    $
    submodule_array core[3] : Core
    submodule marker, other : Marker
    decl $
        sitar::formula total{[this] {
            double sum = 0;
            for (auto& each : core) sum += each.instructions * each.weight;
            return sum / cycles;
        }, "1/cycle"};
        sitar::formula broken{[this] { return 100 / (core[0].ticks - 30); }};
    $
    init $ marker.name = "first"; other.name = "=other"; $
    final $
        for (auto& each : core) cout << each.ipc << " " << each.delay.percentile(50) << " " << each.events << "\\n";
        printf("%ld %.2f %d\\n", core[0].events, core[0].ipc, 7);
        sitar::stats::dump("end");
    $
end module

module Marker
    decl $ std::string name; int resetAt = -1, dumpAt = -1, phase = 0; $
    behavior
        if (resetAt >= 0) then
            wait until (this_cycle == resetAt and this_phase == phase);
            $ sitar::stats::dump(name + " before"); sitar::stats::reset(); $;
        end if;
        if (dumpAt >= 0) then
            wait until (this_cycle == dumpAt and this_phase == phase);
            $ sitar::stats::dump(name); $;
        end if;
    end behavior
end module

module Core
    include $
        #include <cmath>
        #include <deque>
        #include <list>
        #include <map>
        #include <memory>
        #include <optional>
        #include <unordered_map>
        #include <vector>
        struct Cache {
            sitar::counter hits, misses;
            sitar::formula rate{[this] { return hits / (hits + misses); }};
        };
        enum class Kind { Store, Load };
        struct Node { sitar::counter visits; std::vector<Node> children; };
    $
    decl $
        int ticks = 0, weight = 1;
        sitar::counter instructions{"instructions", "Retired, \\"all\\" kinds"}, turns, events;
        sitar::formula ipc{[this] { return instructions / turns; }};
        sitar::average latency{"cycles"};
        sitar::histogram<4> hops{0, 8, "hops"};
        sitar::distribution delay;
        sitar::formula tail = [this] { return delay.percentile(90) - latency; };
        Cache cache;
        std::vector<sitar::counter> banks;
        std::deque<sitar::average> queues;
        std::list<sitar::counter> chain;
        std::map<std::string, sitar::counter> byName;
        std::unordered_map<int, sitar::distribution> bySize;
        std::map<Kind, sitar::counter> byKind;
        std::unique_ptr<Node> tree = std::make_unique<Node>();
        std::optional<sitar::counter> late;
    $
    init $ tree->children.resize(2); queues.resize(6); queues.pop_front(); chain.resize(2); $
    behavior
        do
            $
            int now = this_cycle;
            ticks++; turns++; instructions += now % 3; weight = 1 + now / 50;
            if (now % 20 == 0) events = sitar::counter(), cache = Cache();
            events++;
            latency.add(now == 0 ? NAN : now == 1 ? 1e300 : now);
            hops.add(now % 10);
            delay.add(now * now);
            (now % 4 ? cache.hits : cache.misses)++;
            banks.resize(1 + now / 16); banks.back()++;
            queues[4].add(now); chain.back() += 2;
            byName[now % 2 ? "odd" : "even, \\"a.b\\""]++;
            bySize[100 - now / 40 * 91].add(now);
            tree->children[1].visits++; byKind[Kind::Load]++;
            if (now >= 70) { if (!late) late.emplace(); ++*late; }
            $;
            wait(1 + 9 * this_index, 0);
        while (1) end do;
    end behavior
end module`;

export const MARKS = {
  'TOP.marker.resetAt': 44,
  'TOP.marker.dumpAt': 80,
  'TOP.other.dumpAt': 44,
  'TOP.other.phase': 1,
};
