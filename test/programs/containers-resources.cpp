// <memory_resource> and <scoped_allocator>: allocators that pass themselves on to the elements that they make.
#include <cstdio>
#include <deque>
#include <list>
#include <map>
#include <memory_resource>
#include <scoped_allocator>
#include <string>
#include <tuple>
#include <unordered_map>
#include <vector>

using namespace std;

struct Counted : pmr::memory_resource {
  long bytes = 0, calls = 0;
  void* do_allocate(size_t size, size_t alignment) override {
    return bytes += size, calls++, pmr::new_delete_resource()->allocate(size, alignment);
  }
  void do_deallocate(void* block, size_t size, size_t alignment) override {
    bytes -= size, pmr::new_delete_resource()->deallocate(block, size, alignment);
  }
  bool do_is_equal(const memory_resource& other) const noexcept override { return this == &other; }
};

template <class T> struct Tagged : allocator<T> {
  typedef false_type is_always_equal;
  template <class U> struct rebind { typedef Tagged<U> other; };
  int tag;
  Tagged(int given = 0) : tag(given) {}
  template <class U> Tagged(const Tagged<U>& other) : tag(other.tag) {}
};

int main() {
  Counted counted;
  const char* longText = "a text that is too long to be kept in the string itself";
  {
    pmr::map<pmr::string, pmr::vector<pmr::string>> index(&counted);
    index["key"].emplace_back(longText);
    index.emplace(longText, 2);
    index.insert({"other", {}});
    for (auto& [key, list] : index)
      printf("%zu %d %d %d\n", list.size(), key.get_allocator().resource() == &counted, list.get_allocator() == &counted,
             list.empty() || list[0].get_allocator() == &counted);
    auto copy = index;
    pmr::vector<tuple<int, pmr::string>> rows(2, &counted);
    pmr::unordered_map<pmr::string, int> counts({{"a", 1}}, 4, &counted);
    printf("%d %d %d\n", copy.begin()->first.get_allocator() == pmr::get_default_resource(),
           get<1>(rows[1]).get_allocator() == &counted, counts.at("a"));
  }
  printf("left %ld\n", counted.bytes);

  {
    alignas(16) char buffer[256];
    pmr::monotonic_buffer_resource arena(buffer, sizeof buffer, &counted);
    counted.calls = 0;
    pmr::vector<int> numbers({1, 2, 3}, &arena);
    printf("%d %ld", (void*)numbers.data() == buffer, counted.calls);
    printf(" %ld", (char*)arena.allocate(1, 8) - buffer);
    numbers.resize(1000);
    printf(" %d %d\n", counted.calls > 0, (size_t)arena.allocate(8, 256) % 256 == 0);
  }
  {
    pmr::unsynchronized_pool_resource pool({16, 256}, &counted);
    pmr::list<long> numbers(100, 7, &pool);
    long calls = counted.calls, sum = 0;
    for (int i = 0; i < 1000; i++) numbers.pop_front(), numbers.push_back(i);
    printf("%d", calls == counted.calls);
    pmr::deque<long> copy(numbers.begin(), numbers.end(), &pool);
    for (long number : copy) sum += number;
    pool.deallocate(pool.allocate(5000), 5000);
    (void)pool.allocate(6000);
    printf(" %ld\n", sum);
  }
  printf("left %ld\n", counted.bytes);
  pmr::set_default_resource(pmr::null_memory_resource());
  try {
    pmr::vector<int> none(1);
  } catch (const bad_alloc& error) {
    printf("%s\n", error.what());
  }

  typedef vector<int, Tagged<int>> Row;
  typedef scoped_allocator_adaptor<Tagged<Row>, Tagged<int>> Two;
  vector<Row, Two> table(2, Two(1, 2));
  table.push_back(Row(3, 4, 9));
  map<int, Row, less<int>, scoped_allocator_adaptor<Tagged<pair<const int, Row>>>> byKey(Tagged<int>(5));
  printf("%d %d %d %d %d\n", table.get_allocator().tag, table[0].get_allocator().tag, table[2].get_allocator().tag,
         table[2][0], byKey[1].get_allocator().tag);
}
