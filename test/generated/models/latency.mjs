// Latency in generated models, and the same models written without it.
import { Random } from '../random.mjs';

/**
 * Gives a function that chooses each net's latency. One net with latency changes the code of its whole batch, and one
 * without keeps the workers from running windows, so a batch has it on no net, on some or on all.
 */
export function latencyChooser(seed, batch, without) {
  const share = without.includes('latency') ? 0 : new Random(~batch).pick([0.5, 0, 0, 1]);
  const random = new Random(~seed);
  const least = new Random(batch).pick([2, 2, 3, 4]);
  return () => (random.chance(share) ? least + random.pick([0, 0, 0, 1, 3, 9]) : undefined);
}

const NET = /^ *(net(?:_array)?) (\w+)(\[\d+\])? : (.*) latency (\d+)$/gm;

/** Before each phase, it looks at what the last has done to two plain nets, and makes them seem one with latency. */
const DELAY_LINES = `#pragma once
#include <sitar_module.h>
#include <deque>
#include <vector>
struct AnyDelayLine { virtual void step(long now) = 0; };
inline std::vector<AnyDelayLine*> delayLines;
template <unsigned Width>
struct DelayLine : AnyDelayLine {
  sitar::net<Width>&written, &read;
  long latency;
  std::deque<std::pair<long, sitar::token<Width>>> tokens;
  std::deque<long> credits;
  unsigned delivered = 0;
  DelayLine(sitar::net<Width>& written, sitar::net<Width>& read, long latency) : written(written), read(read), latency(latency) {}
  // The writer's net holds a dummy for each place that it can't fill.
  unsigned taken() const { return tokens.size() + delivered + credits.size(); }
  void step(long now) override {
    sitar::token<Width> item;
    for (unsigned left = taken(); left > 0; left--) written.pull(item);
    while (written.pull(item)) tokens.push_back({(now - 1) / 2 + latency, item});
    for (; delivered > read.numTokens(); delivered--) credits.push_back((now - 1) / 2 + latency - 1);
    while (!credits.empty() && credits.front() <= now / 2) credits.pop_front();
    for (; !tokens.empty() && tokens.front().first <= now / 2; tokens.pop_front()) delivered += read.push(tokens.front().second);
    for (unsigned left = taken(); left > 0; left--) written.push(item);
  }
};
template <unsigned Width>
void delay(sitar::net<Width>& written, sitar::net<Width>& read, long latency) {
  delayLines.push_back(new DelayLine<Width>(written, read, latency));
}
template <class Net, size_t Count>
void delay(Net (&written)[Count], Net (&read)[Count], long latency) {
  for (size_t index = 0; index < Count; index++) delay(written[index], read[index], latency);
}
`;

/** Its instance's name puts it first in serial order. */
const STEPPER = `module DelayLines
  include $#include "delay-lines.h"$
  behavior
    do $for (auto* line : delayLines) line->step(current_time.toUint64());$; wait; while (1) end do;
  end behavior
end module
`;

/** The sources of a model that does the same with plain nets. Undefined if it has no others. */
export function withoutLatency(sources) {
  const names = new Set();
  const text = sources['model.sitar']
    .replace(NET, (_, keyword, name, size = '', shape, latency) => {
      names.add(name);
      const nets = [name, `${name}_far`].map((each) => `${keyword} ${each}${size} : ${shape}`);
      const setUp = ['include $#include "delay-lines.h"$', `init $delay(${name}, ${name}_far, ${latency});$`];
      return [...nets, ...setUp].map((line) => `  ${line}`).join('\n');
    })
    .replace(/<= (\w+)/g, (whole, name) => (names.has(name) ? `${whole}_far` : whole))
    .replace(/^module Top$/m, `${STEPPER}\n$&\n  submodule AA : DelayLines`);
  return names.size > 0 ? { ...sources, 'model.sitar': text, 'delay-lines.h': DELAY_LINES } : undefined;
}
