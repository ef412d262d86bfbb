// Long functions and large programs: what keeps their builds linear, and what a rebuild reuses.
import { expect, test } from 'vitest';
import { build, buildAndRun, run } from './run.js';

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index + 1)).join('\n');

/** The generated function that has the most lines. */
const longestIn = (source) => source.split('\n}\n').reduce((a, b) => (b.length > a.length ? b : a));

// asc, binaryen and V8 all work in proportion to a function's length times its variables.
test('a long behavior needs few variables', async () => {
  const steps = lines(120, (step) => `$total += ${step}; log << endl << "step " << total;$; wait(1, 0);`);
  const { wasm, source } = await build({
    'm.sitar': `module Top decl $long total = 0;$ behavior ${steps} end behavior end module`,
  });
  expect(longestIn(source).match(/: [if]\d\d = 0/g).length).toBeLessThan(30);
  expect((await run(wasm, { cycles: 200 })).output).toContain(':step 7260');
});

test('locals that share variables keep their values around loops', async () => {
  const step = (n) => `{ unsigned kept = next(); for (unsigned i = 0; i < 2 + sum % 2; i++) { sum += kept;
    unsigned later = next(); sum = sum * ${2 * n + 1} + next() + later; } }`;
  const { output } = await buildAndRun({
    'm.cpp': `#include <cstdio>
      unsigned count, sum;
      unsigned next(int depth = 1) { return depth ? next(depth - 1) : ++count; }
      int main() { ${lines(100, step)} printf("%u", sum); }`,
  });
  let [count, sum] = [0, 0];
  for (let n = 1; n <= 100; n++)
    for (let kept = ++count, i = 0; i < 2 + (sum % 2); i++)
      sum = (Math.imul(sum + kept, 2 * n + 1) + ++count + ++count) >>> 0;
  expect(output).toBe(String(sum));
});

// A pass that searches a block would otherwise search each statement once for each one after it.
test('statements with clean-ups for exceptions do not nest in each other', async () => {
  const { wasm, source } = await build({
    'm.cpp': `int ended, caught;
      struct Guard { ~Guard() { ended++; } };
      void fail(int n) { if (n > 4) fail(n - 4); else if (n == 4) throw 1; }
      int main() { ${lines(120, (n) => `{ Guard guard; try { fail(${n}); } catch (int) { caught++; } }`)} return ended + caught; }`,
  });
  let depth = 0;
  const depths = longestIn(source)
    .match(/flow\.(block|loop|choose|end)/g)
    .map((marker) => (depth += marker === 'flow.end' ? -1 : 1));
  expect(Math.max(...depths)).toBeLessThan(80);
  expect((await run(wasm)).exitCode).toBe(150);
});

const program = (first) => ({
  'm.cpp': `#include <cmath>
    #include <cstdio>
    #include <map>
    #include <string>
    extern "C" int fromHost(int);
    struct Shape { virtual double area() { return 0; } };
    struct Disc : Shape { double radius = fromHost(2); double area() override { return std::exp(radius) + std::sin(radius); } };
    int main() {
      ${first}
      std::map<std::string, Shape*> shapes{{"disc", new Disc}, {"dot", new Shape}};
      for (auto& [name, shape] : shapes) printf("%s %.6f\\n", name.c_str(), shape->area());
      shapes.at("none");
    }`,
});

test('a rebuild compiles only what changed, and gives the bytes of a fresh build', async () => {
  let [earlier, compiled] = [undefined, 0];
  const functionStore = {
    load: () => earlier,
    save(functions) {
      compiled = [...functions.keys()].filter((text) => !earlier?.has(text)).length;
      earlier = structuredClone(functions);
    },
  };
  await build(program(''), { separately: true, functionStore });
  expect(compiled).toBeGreaterThan(20);
  // This moves every later string and site.
  const edited = program('printf("%s %.6f\\n", "edited", 1.0);');
  const { wasm } = await build(edited, { separately: true, functionStore });
  expect(compiled).toBe(1);
  expect(Buffer.from(wasm).equals((await build(edited, { separately: true })).wasm)).toBe(true);

  let output = '';
  const options = { imports: { fromHost: (n) => n + 1 }, onBytes: (_, bytes) => (output += Buffer.from(bytes)) };
  await expect(run(wasm, options)).rejects.toMatchObject({ place: { line: 12 } });
  expect(output).toBe('edited 1.000000\ndisc 20.226657\ndot 0.000000\n');
});
