// Every container gets its memory from its allocator, makes its elements through it, and passes it on as it is told to.
#include <cstdio>
#include <deque>
#include <forward_list>
#include <list>
#include <map>
#include <memory>
#include <queue>
#include <set>
#include <stack>
#include <unordered_map>
#include <unordered_set>
#include <vector>

using namespace std;

struct Arena {
  int id;
  long bytes = 0, objects = 0;
};

template <class T, bool Follows> struct FromArena {
  typedef T value_type;
  typedef bool_constant<Follows> propagate_on_container_copy_assignment, propagate_on_container_move_assignment,
      propagate_on_container_swap;
  template <class U> struct rebind { typedef FromArena<U, Follows> other; };
  Arena* arena;

  FromArena(Arena& from) : arena(&from) {}
  template <class U> FromArena(const FromArena<U, Follows>& other) : arena(other.arena) {}
  T* allocate(size_t count) { return arena->bytes += count * sizeof(T), allocator<T>().allocate(count); }
  void deallocate(T* block, size_t count) { arena->bytes -= count * sizeof(T), allocator<T>().deallocate(block, count); }
  template <class U, class... Args> void construct(U* at, Args&&... args) {
    new (at) U(forward<Args>(args)...);
    arena->objects++;
  }
  template <class U> void destroy(U* at) { at->~U(), arena->objects--; }
  template <class U> bool operator==(const FromArena<U, Follows>& other) const { return arena == other.arena; }
  template <class U> bool operator!=(const FromArena<U, Follows>& other) const { return arena != other.arena; }
};

template <class C> long lengthOf(const C& c) { return distance(c.begin(), c.end()); }

template <class C, class Fill> void exercise(const char* name, Fill fill) {
  Arena one{1}, two{2};
  auto show = [&](const C& c) { printf(" %d/%ld", c.get_allocator().arena->id, lengthOf(c)); };
  printf("%s:", name);
  {
    typedef typename C::allocator_type Allocator;
    C a{Allocator(one)}, b{Allocator(two)}, c{Allocator(two)};
    for (int i = 0; i < 70; i++) fill(a, i);
    fill(b, 1);
    printf(" %d %ld", one.bytes > 0, one.objects);
    C copy(a), elsewhere(a, Allocator(two));
    show(copy), show(elsewhere);
    b = a;
    show(b);
    c = move(copy);
    show(c);
    C moved(move(elsewhere), Allocator(one)), taken(move(a), Allocator(one));
    show(moved), show(taken);
    swap(moved, taken);
    copy.clear(), elsewhere.clear();
    printf(" %d %ld %ld", moved == taken, one.objects, two.objects);
  }
  printf(" | %ld %ld %ld %ld\n", one.bytes, two.bytes, one.objects, two.objects);
}

template <bool Follows> void exerciseAll() {
  typedef FromArena<int, Follows> A;
  typedef FromArena<pair<const int, int>, Follows> P;
  auto append = [](auto& c, int i) { c.push_back(i); };
  auto insert = [](auto& c, int i) { c.insert(i); };
  auto subscript = [](auto& c, int i) { c[i] = i; };
  exercise<vector<int, A>>("vector", append);
  exercise<deque<int, A>>("deque", append);
  exercise<list<int, A>>("list", append);
  exercise<map<int, int, less<int>, P>>("map", subscript);
  exercise<unordered_multiset<int, hash<int>, equal_to<int>, A>>("unordered_multiset", insert);
  if constexpr (!Follows) {
    exercise<vector<bool, FromArena<bool, Follows>>>("vector<bool>", append);
    exercise<forward_list<int, A>>("forward_list", [](auto& c, int i) { c.push_front(i); });
    exercise<set<int, less<int>, A>>("set", insert);
    exercise<unordered_map<int, int, hash<int>, equal_to<int>, P>>("unordered_map", subscript);
  }
}

// The least that an allocator can be.
int minimalBlocks = 0;
template <class T> struct Minimal {
  typedef T value_type;
  Minimal() = default;
  template <class U> Minimal(const Minimal<U>&) {}
  T* allocate(size_t count) { return minimalBlocks++, static_cast<T*>(::operator new(count * sizeof(T))); }
  void deallocate(T* block, size_t) { minimalBlocks--, ::operator delete(block); }
  friend bool operator==(Minimal, Minimal) { return true; }
  friend bool operator!=(Minimal, Minimal) { return false; }
};

struct Handle {
  int number = 0;
  Handle(nullptr_t = nullptr) {}
  explicit Handle(int given) : number(given) {}
  explicit operator bool() const { return number; }
  friend bool operator==(Handle a, Handle b) { return a.number == b.number; }
  friend bool operator!=(Handle a, Handle b) { return a.number != b.number; }
};
struct Closer {
  typedef Handle pointer;
  void operator()(Handle handle) const { printf("closed %d\n", handle.number); }
};
struct Counting {
  int calls = 0;
  void operator()(int* number) { calls++, delete number; }
};

void smartPointers() {
  Arena arena{3};
  {
    FromArena<char, false> from(arena);
    auto made = allocate_shared<pair<int, int>>(from, 4, 5);
    shared_ptr<int> given(new int(6), Counting{10}, from);
    weak_ptr<pair<int, int>> observer = made;
    printf("shared: %d %ld %d %d", made->second, arena.objects, get_deleter<Counting>(given)->calls,
           get_deleter<Closer>(given) == nullptr);
    made.reset();
    printf(" %ld %d", arena.objects, arena.bytes > 0);
  }
  printf(" %ld\n", arena.bytes);
  Counting counting;
  {
    unique_ptr<int, Counting&> first(new int, counting), second(new int, counting);
    first = move(second);
    shared_ptr<int> shared(move(first));
    unique_ptr<void, Closer> file(Handle(7));
    printf("unique: %zu %d %d\n", sizeof file, file.get().number, file != nullptr);
  }
  printf("deleted %d\n", counting.calls);
}

int main() {
  exerciseAll<false>();
  exerciseAll<true>();
  {
    vector<int, Minimal<int>> numbers(5);
    map<int, int, less<int>, Minimal<pair<const int, int>>> from{{1, 2}, {3, 4}}, to;
    auto handle = from.extract(1);
    handle.key() = 9;
    printf("minimal: %zu %d", sizeof numbers, minimalBlocks);
    printf(" %d", to.insert(to.end(), move(handle))->first);
    to.merge(from);
    to.extract(to.begin());
    printf(" %d %zu", minimalBlocks, to.size());
    typedef allocator_traits<Minimal<int>> Traits;
    printf(" %d %d %zu", Traits::is_always_equal::value, is_same_v<Traits::rebind_alloc<char>, Minimal<char>>,
           Traits::max_size({}));
  }
  printf(" %d\n", minimalBlocks);

  Arena arena{4};
  typedef FromArena<int, false> A;
  priority_queue<int, vector<int, A>> heap{A(arena)};
  stack<int, list<int, A>> pile{A(arena)};
  heap.push(1), pile.push(2);
  printf("adaptors: %ld %ld %d\n", arena.bytes, arena.objects, uses_allocator_v<decltype(pile), A>);
  smartPointers();
}
