/** A seeded source of choices (SplitMix32). */
export class Random {
  constructor(seed) {
    this.state = Math.imul(seed, 0x85ebca6b) ^ 0x5bd1e995;
  }

  word() {
    let value = (this.state = (this.state + 0x9e3779b9) | 0);
    value = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
    value = Math.imul(value ^ (value >>> 15), 0x735a2d97);
    return (value ^ (value >>> 15)) >>> 0;
  }

  below(limit) {
    return this.word() % limit;
  }

  /** Both ends are included. */
  between(low, high) {
    return low + this.below(high - low + 1);
  }

  chance(probability) {
    return this.word() < probability * 2 ** 32;
  }

  pick(items) {
    return items.length > 0 ? items[this.below(items.length)] : undefined;
  }

  /** From `low` to `high` results of `make`. */
  several(low, high, make) {
    return Array.from({ length: this.between(low, high) }, (_, index) => make(index));
  }

  shuffled(items) {
    const keyed = items.map((item) => ({ item, key: this.word() }));
    return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
  }

  /** Tries `[weight, make]` options, each as likely as its weight, until one makes something. */
  choose(options) {
    const left = options.filter(([weight]) => weight > 0);
    while (left.length > 0) {
      let ticket = this.below(left.reduce((sum, [weight]) => sum + weight, 0));
      const index = left.findIndex(([weight]) => (ticket -= weight) < 0);
      const made = left.splice(index, 1)[0][1]();
      if (made) return made;
    }
    return undefined;
  }

  /** Some of the features, given the chance of each. Leaving many out lets the rest meet more often. */
  features(chances, without = []) {
    return new Set(Object.keys(chances).filter((name) => this.chance(chances[name]) && !without.includes(name)));
  }
}
