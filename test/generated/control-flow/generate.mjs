// Random C++ programs that are mostly control flow. They always end, and have no undefined behaviour: all arithmetic
// is unsigned, and effects happen only in an order that the language fixes. Each step that a program takes goes into a
// digest, which also steers its later branches.
import { Random } from '../random.mjs';
import { codeBlock, namedFunction } from './routines.mjs';

/** The chance that a program has each feature. */
export const FEATURES = {
  loops: 0.9,
  switch: 0.85,
  'sparse-switch': 0.5,
  'nested-cases': 0.4,
  goto: 0.6,
  'backward-goto': 0.7,
  destructors: 0.45,
  temporaries: 0.3,
  'condition-declarations': 0.4,
  'statement-expressions': 0.3,
  lambdas: 0.2,
  pointers: 0.35,
  exceptions: 0.35,
};

/** How often the last functions and the code block run in each round, and the fuel for each run. */
const RUNS = 8;
const FUEL = 12;

/** What all the programs of a build share. Only one of them runs at a time, and it starts by setting both variables. */
export const PRELUDE = `#pragma once
extern "C" int printf(const char*, ...);
inline unsigned digest;
inline int fuel;
inline void note(unsigned value) { digest = digest * 2654435761u + value; }
enum class Colour : unsigned char { red, green, blue };
struct Scratch { unsigned one, many[2]; };
struct Noisy {
  unsigned id, value;
  Noisy(unsigned number, unsigned held) : id(number), value(held) { note(id); }
  Noisy(const Noisy&) = delete;
  ~Noisy() { note(~id); }
  explicit operator bool() const { return value & 3; }
};
struct Thrown : Noisy {
  Thrown(unsigned number, unsigned held) : Noisy(number, held) {}
  Thrown(const Thrown& other) : Noisy(other.id + 1, other.value) {}
};
struct Fault { unsigned code; };
struct Fatal : Fault {};
struct Bump {
  unsigned& target;
  unsigned before;
  explicit Bump(unsigned& variable) : target(variable), before(variable) {}
  ~Bump() { target++; }
};
struct Pair {
  unsigned items[2];
  Pair(unsigned first, unsigned second) : items{first, second} {}
  ~Pair() { note(items[0]); }
  const unsigned* begin() const { return items; }
  const unsigned* end() const { return items + 2; }
};
`;

/** The result has the form of a program of ../programs/generate.mjs, so it too can be a class or a module. */
export function generateControlFlow(seed, { without = [] } = {}) {
  const random = new Random(seed);
  const features = random.features(FEATURES, without);
  const name = `p${seed}`;
  const program = { random, features, numbers: 0, tables: [], declarationChance: random.pick([0.05, 0.15, 0.3]) };

  const functions = [];
  const define = (size, lasting, isMember) => {
    functions.push(namedFunction(program, { size, lasting, callees: [...functions], isMember }));
    return functions.at(-1).definition;
  };
  const [globals, members] = [
    ['g0', 'g1'],
    ['m0', 'm1', 'g0'],
  ];
  const free = [
    ...random.several(0, 1, () => define(random.between(1, 3), globals, false)),
    ...random.several(1, 1, () => define(random.between(4, 14), globals, false)),
  ];
  const methods = random.several(0, 1, () => define(random.between(2, 8), members, true));
  const block = codeBlock(program, { size: random.between(2, 10), lasting: members, callees: functions });

  const caught = (text) => (features.has('exceptions') ? `try {\n${text}\n} catch (...) { note(9); }` : text);
  const calls = functions.slice(free.length - 1).map(({ name: callee, result }) => {
    const call = `${callee}(run + (digest >> 9), m1)`;
    return caught(
      `fuel = ${FUEL}; ${{ void: call, unsigned: `note(${call})`, Noisy: `note(${call}.value)` }[result]};`,
    );
  });
  const code = `using namespace ${name};
digest = saved;
for (unsigned run = 0; run < ${RUNS}; run++) {
${calls.join('\n')}
fuel = ${FUEL};
${caught(block)}
note(g0 + 3 * g1 + 5 * m0 + 7 * m1);
}
saved = digest;
printf("${name} %x %x\\n", digest, cells[0] + 3 * cells[1] + 5 * cells[2] + 7 * cells[3]);`;

  const data = 'inline unsigned g0 = 1, g1 = 2, cells[4] = {3, 0, 2, 5};';
  const definitions = [data, ...program.tables, ...free].join('\n');
  const inClass = methods.map((text) => text.replace('{\n', `{\nusing namespace ${name};\n`));
  return {
    seed,
    name,
    header: `#pragma once\n#include "prelude.h"\nnamespace ${name} {\n${definitions}\n}\n`,
    members: [`unsigned m0 = 0, m1 = 3, saved = ${random.word()}u;`, ...inClass].join('\n'),
    steps: [{ code, waits: true }],
    ending: '',
  };
}
