// Smart pointers and callable objects.
#include <cstdio>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

struct Part : std::enable_shared_from_this<Part> {
  int id;
  std::weak_ptr<Part> parent;
  std::unique_ptr<Part> next;
  explicit Part(int number = 0) : id(number) { printf("+%d ", id); }
  virtual ~Part() { printf("~%d ", id); }
  int scaled(int factor) const { return id * factor; }
};
struct Tagged {
  long tag = 77;
  virtual ~Tagged() {}
};
struct Gear : Tagged, Part {
  using Part::Part;
};

static int subtract(int a, int b) { return a - b; }
static void bump(int& counter, int by) { counter += by; }
static void release(int* value) {
  printf("release %d ", *value);
  delete value;
}
static int kind(const std::function<int(int)>&) { return 1; }
static int kind(const std::function<int(int, int)>&) { return 2; }

static void uniqueOwners() {
  std::unique_ptr<Part> head = std::make_unique<Gear>(1);
  head->next.reset(new Part(2));
  head = std::move(head->next);
  head->next = std::make_unique<Gear>(3);
  auto numbers = std::make_unique<int[]>(4);
  numbers[2] = 5;
  std::unique_ptr<int, void (*)(int*)> custom(new int(8), release);
  auto taken = std::move(custom);
  printf("%d %d %d %d %zu ", head->id, numbers[2] + numbers[3], custom == nullptr, nullptr != taken, sizeof head);
  head = nullptr;
}

static void sharedOwners() {
  std::weak_ptr<Part> watcher;
  {
    std::shared_ptr<Part> gear = std::make_shared<Gear>(4), plain(new Part(5));
    watcher = gear;
    plain->parent = gear->shared_from_this();
    std::shared_ptr<const Part> view = plain->parent.lock();
    std::shared_ptr<int> id(gear, &gear->id);
    printf("%ld %d %d ", gear.use_count(), *id, view == gear);
    printf("%ld %d ", std::dynamic_pointer_cast<Gear>(gear)->tag, !std::dynamic_pointer_cast<Gear>(plain));
    plain = std::make_unique<Part>(6);
    printf("%d ", plain->shared_from_this()->id);
    std::shared_ptr<void> erased(new int(9), release);
    std::shared_ptr<Part[]> several(new Part[2]);
    gear.reset();
    printf("%d ", watcher.expired());
  }
  printf("%d %d", watcher.expired(), watcher.lock() == nullptr);
}

static void callables() {
  using namespace std::placeholders;
  Part part(7);
  int counter = 0;
  std::map<std::string, std::function<int(int)>> table{
      {"flipped", std::bind(subtract, 100, _1)},
      {"method", std::bind(&Part::scaled, &part, _1)},
      {"nested", std::bind(subtract, std::bind(&Part::scaled, std::cref(part), _1), _1)},
      {"stateful", [total = 0](int n) mutable { return total += n; }},
  };
  auto copy = table;
  for (auto& [name, f] : table) printf("%s %d ", name.c_str(), f(3) + f(4));
  printf("%d\n", copy["stateful"](1));
  std::function<void()> action = std::bind(bump, std::ref(counter), 5), nothing;
  action();
  nothing = action;
  action = nullptr;
  nothing();
  std::function<long(long)> factorial = [&](long n) { return n < 2 ? 1 : n * factorial(n - 1); };
  std::function<int(const Part&, int)> method = &Part::scaled;
  std::function<int(int, int)> null = static_cast<int (*)(int, int)>(nullptr);
  std::function<void(std::unique_ptr<int>)> sink = [](std::unique_ptr<int> p) { return printf("%d ", *p); };
  sink(std::make_unique<int>(11));
  printf("%d %d %d %ld %d ", counter, bool(action), null == nullptr, factorial(10), method(part, 2));
  printf("%d %d %d ", kind(subtract), kind([](int n) { return n; }), std::not_fn(std::less<>())(1, 2));
  std::vector<std::reference_wrapper<int>> references{counter};
  references[0].get() = std::mem_fn(&Part::id)(part) + std::invoke(&Part::scaled, part, 10);
  printf("%d ", counter);
}

int main() {
  for (auto section : {uniqueOwners, sharedOwners, callables}) {
    section();
    printf("\n");
  }
  return 0;
}
