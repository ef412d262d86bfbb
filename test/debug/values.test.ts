// The debugger's expressions, on one model that holds a value of every kind.
import fs from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { DebugError } from '../../host/core/api/debugging.js';
import * as values from '../../host/core/values/index.js';
import { library } from '../run-model.js';

let seed = 18;
const random = (bound: number) => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0), (seed >>> 8) % bound);
const pick = (text: string) => text.split(' ')[random(text.split(' ').length)];

const OPERANDS = `negative large wide far letter byte yes both bits.low bits.middle`.replace(/\S+/g, 'numbers.$&');
const LITERALS = `0 3 255 0x80000000 4000000000 7u 9L 010 0b101 'z' true WRITE sizeof(Line)`;

/** An integer expression without parentheses of its own, so that precedence is tested too. */
function integerExpression(depth: number): string {
  if (depth === 0) return pick(random(3) ? OPERANDS : LITERALS);
  const inner = () => integerExpression(random(depth));
  return [
    () => `${inner()} ${pick('+ - * & | ^ < > <= >= == != && ||')} ${inner()}`,
    () => `${inner()} ${pick('+ - *')} (${inner()})`,
    () => `(${inner()}) ${pick('/ %')} ((${inner()}) & 0xffff | 2)`,
    () => `((${inner()}) ${pick('<< >>')} ${random(31)})`,
    () => `${pick('- ~ !')} ${inner()}`,
    () => `(${pick('uint8_t short unsigned Address int64_t bool char')}) ${inner()}`,
    () => `(long)((${inner()}) % 1000 ${pick('* / -')} ${pick('numbers.third numbers.half 2.5f')} / 1024)`,
  ][random(7)]();
}

const COMPUTED = Array.from({ length: 120 }, () => `+(${integerExpression(4)})`);
const computed = `#pragma once
struct Computed {
  long results[${COMPUTED.length}], sizes[${COMPUTED.length}];
  Computed(const Numbers& numbers) : results{${COMPUTED.map((each) => `(long)${each}`)}},
    sizes{${COMPUTED.map((each) => `sizeof(${each})`)}} {}
};`;

const read = (name: string) => fs.readFileSync(new URL(`values/${name}`, import.meta.url), 'utf8');
const files = { 'values.sitar': read('values.sitar'), 'values.h': read('values.h'), 'computed.h': computed };
const { wasm, diagnostics } = await library.compile({ files, debug: true });
expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
const simulation = await library.load(wasm, { workers: 1 });
afterAll(() => simulation.close());
await simulation.run(2);

const design = simulation.design('the tests');
const { description, memory } = design;
const outside: values.Scope = { description, memory, design, now: 5, variables: [] };
const valueOf = (text: string, scope = outside) => values.evaluate(scope, values.parseExpression(text));
const variable = (name: string, text: string) => ({ name, type: valueOf(text).type, address: valueOf(text).address });

const masked = (text: string) => text.replace(/0x[\da-f]{5,7}\b|0x\w+(?= <)/g, '@');

/** As `print` would answer, with each address but null written as `@`. */
function print(line: string, scope = outside): string {
  const [, format, text] = /^(?:\/(.) )?(.*)$/.exec(line);
  try {
    const shown = values.show(scope, valueOf(text, scope), format);
    return format ? shown : masked(shown);
  } catch (error) {
    if (error instanceof DebugError) return `error: ${masked(error.message)}`;
    throw error;
  }
}

test('each expression in values.txt prints what follows it there', async () => {
  const lines = read('values.txt').split('\n');
  const printed = lines.map((line) => line.replace(/^(?!#)(.*?) {2}=>.*/, (_, text) => `${text}  => ${print(text)}`));
  await expect(printed.join('\n')).toMatchFileSnapshot('values/values.txt');
});

test('arithmetic gives the values and the sizes that compiled code does', () => {
  const ours = COMPUTED.map((text) => [text, print(`(long)${text}`), print(`sizeof(${text})`)]);
  expect(ours).toEqual(
    COMPUTED.map((text, at) => [text, print(`computed.results[${at}]`), print(`computed.sizes[${at}]`)]),
  );
  expect(new Set(ours.map(([, result]) => result)).size).toBeGreaterThan(30);
});

describe('names', () => {
  const inCore = { ...outside, variables: [variable('this', 'second')] };

  test('within a module, they are its members, parameters and enumerators', () => {
    const texts = ['lines[N - 1].tag', 'this->fetch.pc', 'stage == BUSY', 'WAYS', 'this_index', 'parent()', '(Stage)0'];
    expect(texts.map((text) => print(text, inCore))).toEqual([
      '66',
      '4096',
      'true',
      '8',
      '2',
      '(Top*) @ <TOP>',
      'IDLE',
    ]);
  });

  test('the innermost variable hides the others, a member and a type', () => {
    const variables = [
      variable('sent', 'numbers.negative'),
      variable('sent', 'numbers.large'),
      variable('Line', 'hits'),
    ];
    const scope = { ...inCore, variables: [...variables, ...inCore.variables] };
    expect(['sent', 'this->sent', '(Line) - 1'].map((text) => print(text, scope))).toEqual(['-7', '0', '4']);
  });

  test('the running function decides between two namespaces', () => {
    expect(print('level', { ...outside, functionName: 'cache::fill' })).toBe('2');
    expect(print('level')).toBe("error: 'level' could be 'memory::level' or 'cache::level'");
  });

  test('before Top is complete, there are only variables and globals', () => {
    const scope = { ...inCore, design: undefined };
    expect(['sent', 'memory::level', 'this'].map((text) => print(text, scope))).toEqual(['0', '1', '(Core<4>*) @']);
    expect(print('TOP.link', scope)).toMatch(/^error: TOP isn't complete yet/);
  });

  test('the history keeps a number as it was, while an expression follows the memory', () => {
    const live = valueOf('core[1].sent');
    const history = [values.settled(outside, live), valueOf('core[2]')];
    simulation.set('TOP.core[1].sent', 6);
    const printed = ['$1', '$$', '$.this_index', '$3'].map((text) => print(text, { ...outside, history }));
    expect([values.show(outside, live), ...printed]).toEqual([
      '6',
      '0',
      '0',
      '2',
      "error: no value '$3' has been printed yet",
    ]);
    simulation.set('TOP.core[1].sent', 0);
  });

  test.each([
    ['1 + numbers.b', ['bank', 'bits', 'both', 'byte']],
    ['TOP.core[1 + 1].li', ['lines']],
    ['pointers.device->', ['id', 'reads', 'sectors', 'writes']],
    ['all.stack.', ['empty()', 'size()', 'top()']],
    ['State::', ['Invalid', 'Modified', 'Shared']],
    ['this_', ['this_cycle', 'this_phase']],
    ['nothing.', []],
  ])('%s is completed', (text, names) => expect(values.completions(outside, text)).toEqual(names));
});

test('a value opens into its members, a page of its elements, or what it points to', () => {
  const opened = (text: string, start = 0, count = 3) => {
    const value = valueOf(text);
    const children = values.childrenOf(outside, value, start, count);
    const texts = children.map((child) => `${child.name}: ${values.show(outside, child.value, undefined, 20)}`);
    return [values.typeNameOf(outside, value), values.countChildren(outside, value), ...texts].join(' | ');
  };
  expect(opened('all.deque', 999)).toBe('std::deque<int> | 1001 | [999]: 998 | [1000]: 999');
  expect(opened('all.map', 1, 1)).toBe('std::map<std::string, int> | 3 | ["load"]: 2');
  expect(opened('*pointers.device', 2)).toBe('Disk | 4 | <Device>: {id = 1} | sectors: 4');
  expect(opened('pointers.owned')).toBe('std::unique_ptr<Line> | 2 | tag: 5 | state: Shared');
  expect(opened('pointers.shared')).toBe('std::shared_ptr<int> | 1 | *: 6');
  expect(opened('link[1]', 0, 1)).toBe('token<8> | 3 | ID: 11');
  expect(opened('pointers.wild')).toBe('Node* | 0');
  expect(['link', 'core[0]'].map((text) => values.hasElements(outside, valueOf(text)))).toEqual([true, false]);
});

test('the extents of a value hold all that it shows, and not its neighbours', () => {
  const covers = (whole: string, part: string) => {
    const { address } = valueOf(part);
    return values.extentsOf(outside, valueOf(whole)).some(({ start, end }) => address >= start && address < end);
  };
  const inside = [
    ['all.sets', 'all.sets[0][0].state'],
    ['all', 'all.list.back()[0]'],
    ['all.queue', 'all.queue.back()'],
    ['all.map', 'all.map["store"]'],
    ['all.flags', 'all.flags[2]'],
    ['all.variant', '(*all.variant)[5]'],
    ['sink', 'link.numTokens()'],
    ['link', 'link[1].payload[7]'],
    ['latency', 'latency.sum'],
    ['*pointers.device', 'pointers.disk.sectors'],
  ];
  const outsiders = [
    ['all.vector', 'all.none'],
    ['pointers.first', 'pointers.ring[0]'],
    ['numbers.bits.high', 'numbers.bits.low'],
    ['core[1]', 'core[2].sent'],
  ];
  expect(inside.filter(([whole, part]) => !covers(whole, part))).toEqual([]);
  expect(outsiders.filter(([whole, part]) => covers(whole, part))).toEqual([]);
  expect(() => values.extentsOf(outside, valueOf('1 + 2'))).toThrow(DebugError);
});

describe('damaged memory', () => {
  /** The memory is as before once `look` has run. */
  function withWords(words: [address: number, value: number][], look: () => void): void {
    const before = words.map(([address]) => memory.u32(address));
    for (const [address, value] of words) memory.setU32(address, value);
    try {
      look();
    } finally {
      words.forEach(([address], index) => memory.setU32(address, before[index]));
    }
  }

  test('a cycle of links, or ends in the wrong order, is reported, and the other members are shown', () => {
    const node = memory.u32(valueOf('all.forward').address);
    withWords(
      [
        [node, node],
        [valueOf('all.vector').address + 8, 0],
      ],
      () => {
        expect(print('all.forward')).toBe("<this std::forward_list is damaged, or isn't constructed>");
        expect(print('all.vector.size()')).toBe("error: this std::vector is damaged, or isn't constructed");
        expect(print('all')).toContain("isn't constructed>, none = std::vector of length 0");
      },
    );
  });

  test('whatever is overwritten, each answer is a short text or a message', () => {
    const roots = ['all', 'pointers', 'link', 'sink', 'held'].map((text) => valueOf(text));
    const members = roots.flatMap((root) => values.childrenOf(outside, root)).map(({ value }) => value);
    const lookups = [
      'all.map["store"]',
      'all.set.count(8)',
      'all.directory[64]',
      'all.list.back()',
      'all.deque[900]',
      'pointers.writer->id',
    ];
    for (let round = 0; round < 600; round++) {
      const value = round % 10 === 0 ? roots[2 + random(3)] : members[random(members.length)];
      const extents = values.extentsOf(outside, value);
      const word = () => {
        const { start, end } = extents[random(extents.length)];
        return (start + random(Math.min(end - start, 64))) & ~3;
      };
      const junk = () => [word(), 0, -1, random(100), random(2 ** 24), memory.u32(word())][random(6)];
      withWords(
        Array.from({ length: 1 + random(4) }, () => [word(), junk()]),
        () => {
          expect(values.show(outside, value).length).toBeLessThan(6000);
          expect(values.childrenOf(outside, value, 0, 20).length).toBeLessThanOrEqual(
            values.countChildren(outside, value),
          );
          for (const text of lookups) expect(print(text).length).toBeLessThan(6000);
          try {
            values.extentsOf(outside, value);
          } catch (error) {
            expect(error).toBeInstanceOf(DebugError);
          }
        },
      );
    }
  });
});

test("a debug build's members are the same to the host as any build's", () => {
  expect(simulation.get('TOP.core[2].lines[3]')).toEqual({ tag: 66, state: 2 });
  expect(() => simulation.get('TOP.all.vector')).toThrow("can't be read");
});
