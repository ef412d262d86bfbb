// Uniform integers from any generator, and what <algorithm> does with them. The draws are libstdc++'s.
#pragma once
#include <__algobase.h>

namespace std {

inline size_t __high_product(size_t a, size_t b) {
  const size_t low = 0xffffffffUL;
  size_t cross = (a >> 32) * (b & low) + ((a & low) * (b & low) >> 32);
  size_t carry = ((a & low) * (b >> 32) + (cross & low)) >> 32;
  return (a >> 32) * (b >> 32) + (cross >> 32) + carry;
}

template <class G> size_t __span_of(G& generator) { return size_t(generator.max()) - size_t(generator.min()); }
template <class G> size_t __draw(G& generator) { return size_t(generator()) - size_t(generator.min()); }

// A number from 0 to `most`, both included.
template <class G> size_t __uniform_up_to(G& generator, size_t most) {
  const size_t span = std::__span_of(generator);
  if (most == span) return std::__draw(generator);
  if (most > span) {
    for (;;) {
      size_t high = (span + 1) * std::__uniform_up_to(generator, most / (span + 1));
      size_t value = high + std::__draw(generator);
      if (value <= most && value >= high) return value;
    }
  }
  const size_t count = most + 1;
  if (span == 0xffffffffUL || span == ~0UL) {
    // Lemire's method, which seldom divides.
    for (;;) {
      size_t drawn = std::__draw(generator), fraction = drawn * count & span;
      if (fraction >= count || fraction >= (span - most) % count)
        return span == ~0UL ? __high_product(drawn, count) : drawn * count >> 32;
    }
  }
  const size_t share = span / count;
  for (;;) {
    size_t drawn = std::__draw(generator);
    if (drawn < count * share) return drawn / share;
  }
}

// One draw can give two indices, if the generator's range has room.
template <class G> bool __gives_two_below(G& generator, size_t bound) {
  return std::__span_of(generator) / bound >= bound;
}
template <class G> pair<size_t, size_t> __two_below(G& generator, size_t firstBound, size_t secondBound) {
  size_t both = std::__uniform_up_to(generator, firstBound * secondBound - 1);
  return pair<size_t, size_t>(both / secondBound, both % secondBound);
}

template <class It, class G> void shuffle(It first, It last, G&& generator) {
  const size_t count = last - first;
  if (count == 0) return;
  const bool inPairs = std::__gives_two_below(generator, count);
  for (size_t i = 1; i < count; ++i) {
    if (inPairs && (count - i) % 2 == 0) {
      pair<size_t, size_t> picks = std::__two_below(generator, i + 1, i + 2);
      std::iter_swap(first + i, first + picks.first);
      std::iter_swap(first + ++i, first + picks.second);
    } else {
      std::iter_swap(first + i, first + std::__uniform_up_to(generator, i));
    }
  }
}

// Knuth's selection sampling, or reservoir sampling if the input can be read only once.
template <class In, class Out, class Size, class G> Out sample(In first, In last, Out out, Size size, G&& generator) {
  size_t wanted = size;
  if constexpr (__multi_pass<In>) {
    size_t left = std::distance(first, last);
    wanted = std::min(wanted, left);
    const bool inPairs = left > 0 && std::__gives_two_below(generator, left);
    auto consider = [&](size_t pick) {
      if (pick < wanted) {
        *out++ = *first;
        --wanted;
      }
      ++first;
      --left;
    };
    while (wanted > 0) {
      if (inPairs && left >= 2) {
        pair<size_t, size_t> picks = std::__two_below(generator, left, left - 1);
        consider(picks.first);
        consider(picks.second);
      } else {
        consider(std::__uniform_up_to(generator, left - 1));
      }
    }
    return out;
  } else {
    size_t seen = 0;
    for (; first != last; ++first, ++seen) {
      size_t slot = seen < wanted ? seen : std::__uniform_up_to(generator, seen);
      if (slot < wanted) out[slot] = *first;
    }
    return out + std::min(seen, wanted);
  }
}

}  // namespace std
