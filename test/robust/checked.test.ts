// What --checked catches in the library's containers.
import { beforeAll, expect, it } from 'vitest';
import { build, run } from '../compiler/run.js';

const MISUSES = [
  ['vector<int>(3)[3] = 1', 'vector::operator[]: index 3 is out of range for size 3'],
  ['vector<bool>(3)[-1] = true', 'vector::operator[]: index -1 is out of range for size 3'],
  ['vector<int>().back() = 1', 'vector::back: it is empty'],
  ['vector<int>().pop_back()', 'vector::pop_back: it is empty'],
  ['array<int, 2>()[2] = 1', 'array::operator[]: index 2'],
  ['deque<int>(2)[2] = 1', 'deque::operator[]: index 2'],
  ['deque<int>().pop_front()', 'deque::pop_front: it is empty'],
  ['string("ab")[3] = 1', 'string::operator[]: index 3'],
  ['cout << string_view().front()', 'string_view::front: it is empty'],
  ['bitset<4>()[4] = true', 'bitset::operator[]: index 4'],
  ['list<int>().pop_back()', 'list::pop_back: it is empty'],
  ['forward_list<int>().front() = 1', 'forward_list::front: it is empty'],
  ['stack<int>().top() = 1', 'stack::top: it is empty'],
  ['queue<int>().pop()', 'queue::pop: it is empty'],
  ['cout << priority_queue<int>().top()', 'priority_queue::top: it is empty'],
  ['cout << *optional<int>()', 'optional::operator*: it is empty'],
];
const HEADERS = 'array bitset forward_list list optional queue stack vector'.split(' ');
const start = `module Top include $${HEADERS.map((name) => `#include <${name}>\n`).join('')}$
  behavior $using namespace std; int which; cin >> which; switch (which) {\n`;
const model = `${start}${MISUSES.map(([code], index) => `case ${index}: ${code}; break;\n`).join('')}
  default: vector<bool> bits; bits.push_back(true); bits.resize(70); cout << bits[0] << int(string("ab")[2]);
  }$ end behavior end module`;

let wasm;
beforeAll(async () => ({ wasm } = await build({ 'm.sitar': model }, { checked: true })));

it.each(MISUSES)('fails on %s', async (code, message) => {
  const index = MISUSES.findIndex(([other]) => other === code);
  const error = await run(wasm, { input: String(index), workers: 1 }).catch((failure) => failure);
  expect(error.message).toContain(message);
  expect(error.message).toContain(`m.sitar:${start.split('\n').length + index}:`);
});

it('lets right uses through', async () => {
  expect((await run(wasm, { input: '-1', workers: 1 })).output).toBe('10');
});
