// A container runs its allocator's code and lives in its allocator's memory, so both count for sharing.
import { expect, test } from 'vitest';
import { analysisOf, filesOf, groupsOf } from './helpers.js';

const allocator = (members: string) =>
  `template <class T> struct A@ { typedef T value_type; A@() = default; ${members}
     bool operator==(const A@&) const { return true; } };`;
const COUNTING = `inline long bytes@; ${allocator(`template <class U> A@(const A@<U>&) {}
  T* allocate(size_t k) { bytes@ += k; return (T*)malloc(k * sizeof(T)); } void deallocate(T* p, size_t) { free(p); }`)}`;
const ARENA = `struct Arena@ { alignas(16) char room[4096]; size_t used = 0; }; ${allocator(`Arena@* arena;
  A@(Arena@* a) : arena(a) {} template <class U> A@(const A@<U>& o) : arena(o.arena) {} void deallocate(T*, size_t) {}
  T* allocate(size_t k) { void* p = arena->room + arena->used; arena->used += k * sizeof(T); return (T*)p; }`)}`;
const PLAIN = allocator(`template <class U> A@(const A@<U>&) {}
  T* allocate(size_t k) { return (T*)malloc(k * sizeof(T)); } void deallocate(T* p, size_t) { free(p); }`);

/** Each cell keeps a pointer to its parent's counter in a container that it made in `init`, and counts through it. */
const throughElement = (type: string, made: string) => ({
  decl: `std::optional<${type}> held;`,
  parentDecl: 'int total = 0;',
  setUp: `c.held.emplace(${made}); c.held->push_back(&total);`,
  run: '++*held->front();',
});

const SCENARIOS = {
  'an allocator that counts in a global': [
    'a b',
    { shared: COUNTING, decl: 'std::list<int, A@<int>> v;', run: 'v.push_back(n);' },
  ],
  'an allocator without state': ['', { shared: PLAIN, decl: 'std::list<int, A@<int>> v;', run: 'v.push_back(n);' }],
  'one arena for both': [
    'a b',
    {
      shared: `${ARENA} inline Arena@ arena@;`,
      decl: 'std::vector<int, A@<int>> v{A@<int>(&arena@)};',
      run: 'v.push_back(n);',
    },
  ],
  'a pointer that is kept in an arena': [
    'a b',
    { shared: ARENA, ...throughElement('std::list<int*, A@<int*>>', 'A@<int*>(new Arena@)') },
  ],
  'the default resource': ['', { decl: 'std::pmr::vector<int> v;', run: 'v.push_back(n);' }],
  'one resource for both': [
    'a b',
    {
      shared: 'inline std::pmr::unsynchronized_pool_resource pool@;',
      decl: 'std::pmr::list<int> v{&pool@};',
      run: 'v.push_back(n);',
    },
  ],
  'a resource each': [
    '',
    { decl: 'std::pmr::unsynchronized_pool_resource pool; std::pmr::list<int> v{&pool};', run: 'v.push_back(n);' },
  ],
  'a pointer that is kept in a resource': [
    'a b',
    throughElement('std::pmr::list<int*>', 'new std::pmr::monotonic_buffer_resource'),
  ],
  'a pointer that a behavior puts in a buffer of bytes': [
    'a b',
    {
      shared: 'inline int count@;',
      decl: 'char room[999]; std::pmr::monotonic_buffer_resource r{room, 999}; std::pmr::list<int*> v{&r};',
      run: 'if (v.empty()) v.push_back(&count@); else ++*v.front();',
    },
  ],
};

// Each is a model of its own, since a call of one memory resource may reach any that the model has.
test.each(Object.entries(SCENARIOS))('%s', async (_, [bound, scenario]) => {
  expect((await groupsOf([scenario]))[0].bound).toBe(bound);
});

test('a replaced operator new keeps the model on one worker', () => {
  const shared = 'inline void* operator new(size_t size) { return malloc(size); }';
  expect(analysisOf(filesOf([{ shared }])).obstacle?.reason).toBe('replaces the global operator new');
});
