import { expect, it } from 'vitest';
import { buildAndRun } from '../compiler/run.js';

it('knows the type of an object whose class was complete before any unit included <typeinfo>', async () => {
  const shapes = `struct Shape { int size = 1; constexpr Shape() {} virtual void draw() const {} };
    struct Square : Shape { constexpr Square() {} };`;
  const { output } = await buildAndRun({
    'shapes.h': shapes,
    'a.cpp': `#include "shapes.h"
      constexpr Square square; static_assert(square.size == 1, ""); const Shape& get() { return square; }`,
    'b.cpp': `#include <cstdio>\n#include <typeinfo>\n#include "shapes.h"
      const Shape& get(); int main() { std::printf("%s", typeid(get()).name()); }`,
  });
  expect(output).toBe('6Square');
});
