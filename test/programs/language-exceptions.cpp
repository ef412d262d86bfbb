// Which handler takes an exception, what is destroyed on the way and in which order, and what the library throws.
#include <array>
#include <cstdio>
#include <cstdlib>
#include <deque>
#include <exception>
#include <functional>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <typeinfo>
#include <unordered_map>
#include <vector>

int fuse = -1;
void tick() {
  if (fuse >= 0 && fuse-- == 0) throw std::runtime_error("fuse");
}

struct Noisy {
  static int next;
  int id;
  Noisy() : id((tick(), ++next)) { std::printf("+%d ", id); }
  Noisy(const Noisy& other) : id((tick(), ++next)) { std::printf("+%d(%d) ", id, other.id); }
  ~Noisy() { std::printf("-%d%s ", id, std::uncaught_exceptions() ? "!" : ""); }
};
int Noisy::next;

// Runs the code with an exception at its first step, then at its second, and so on until it finishes.
template <class Code> void failEverywhere(const char* name, Code code) {
  for (int step = 0;; step++) {
    std::printf("%s %d: ", name, step);
    Noisy::next = 0;
    fuse = step;
    try {
      code();
      fuse = -1;
      std::puts("done");
      return;
    } catch (const std::exception& error) {
      std::puts(error.what());
    }
  }
}

struct Pair {
  Noisy first, second;
};
struct Shared {
  Noisy shared;
};
struct Left : virtual Shared {
  Noisy left;
  Left() { tick(); }
};
struct Right : virtual Shared {
  Noisy right[2];
};
struct Whole : Left, Right {
  Noisy own;
  Whole() { tick(); }
  explicit Whole(int) : Whole() { tick(); }
};
struct Counted : Noisy {
  static void* operator new(size_t size) { return std::printf("new "), std::malloc(size); }
  static void operator delete(void* block) { std::printf("delete "), std::free(block); }
  static void* operator new(size_t size, int tag) { return std::printf("new%d ", tag), std::malloc(size); }
  static void operator delete(void* block, int tag) { std::printf("delete%d ", tag), std::free(block); }
};
struct Reporting {
  Noisy part;
  Reporting() try : part() { tick(); } catch (const std::exception&) { std::printf("handler "); }
};

Noisy named() {
  Noisy result;
  Noisy other;
  tick();
  return result;
}
int take(Noisy, const Noisy&) { return tick(), 1; }
int early(int way) {
  Noisy outer;
  for (int turn = 0; turn < 2; turn++) {
    Noisy each;
    try {
      Noisy inner;
      if (way == 0) continue;
      if (way == 1) break;
      if (way == 2) return tick(), 5;
      goto out;
    } catch (int) {
      std::printf("wrong ");
    }
  }
out:
  return tick(), 0;
}
void guardedStatic() {
  static Noisy* made = new Noisy;
  std::printf("static %d ", made->id);
}

void unwinding() {
  failEverywhere("locals", [] { Noisy a; { Noisy b; } Noisy c; tick(); });
  failEverywhere("temporaries", [] { Noisy a; take(a, Noisy()) && take(Noisy(), a); });
  failEverywhere("extended", [] { const Noisy& kept = Noisy(static_cast<const Noisy&>(Noisy())); tick(), (void)kept; });
  failEverywhere("aggregate", [] { Pair pair{Noisy(), Noisy()}; tick(); });
  failEverywhere("array", [] { Noisy grid[2][2]; });
  failEverywhere("bases", [] { Whole whole(1); });
  failEverywhere("copy", [] { Right a; Right b(a); });
  failEverywhere("new", [] { delete new Counted; });
  failEverywhere("placement", [] { delete new (7) Counted; });
  failEverywhere("new[]", [] { delete[] new Noisy[3]; });
  failEverywhere("function try", [] { Reporting reporting; });
  failEverywhere("result", [] { named(); });
  failEverywhere("captures", [] { Noisy a, b; auto both = [a, b] { tick(); }; both(); });
  failEverywhere("thrown", [] { try { Noisy a; throw a; } catch (Noisy&) { tick(); } });
  failEverywhere("static", guardedStatic);
  for (int way = 0; way < 4; way++) failEverywhere("jumps", [way] { early(way); });
}

struct Base {
  int code = 1;
  virtual ~Base() {}
  virtual const char* name() const { return "Base"; }
};
struct Other {
  int other = 2;
};
struct Derived : Other, virtual Base {
  const char* name() const override { return "Derived"; }
};
struct Twice1 : Other {};
struct Twice2 : Other {};
struct Ambiguous : Twice1, Twice2 {};
struct Secretive : private Base {};
enum Level { LOW = 4 };

void classify(std::function<void()> thrower) {
  try {
    try {
      thrower();
    } catch (long value) {
      std::printf("long %ld\n", value);
    } catch (Other& other) {
      std::printf("other %d, ", other.other++);
      throw;
    } catch (Base* base) {
      std::printf("pointer to %s\n", base ? base->name() : "nothing");
    } catch (const char* text) {
      std::printf("text %s\n", text);
    } catch (const void* pointer) {
      std::printf("pointer %d\n", *static_cast<const int*>(pointer));
    } catch (Level level) {
      std::printf("level %d\n", level);
    }
  } catch (Base sliced) {
    std::printf("sliced %s %d\n", sliced.name(), sliced.code);
  } catch (const int& value) {
    std::printf("int %d\n", value);
  } catch (long double value) {
    std::printf("wide %.1Lf\n", value);
  } catch (const std::string& text) {
    std::printf("string %s\n", text.c_str());
  } catch (...) {
    std::puts("anything");
  }
}

void matching() {
  static Derived derived;
  static const int number = 9;
  classify([] { throw 1L; });
  classify([] { throw 2; });
  classify([] { throw 'c'; });
  classify([] { throw 2.5L; });
  classify([] { throw LOW; });
  classify([] { throw "literal"; });
  classify([] { throw std::string("made"); });
  classify([] { throw Derived(); });
  classify([] { throw static_cast<Base&>(derived); });
  classify([] { throw &derived; });
  classify([] { throw static_cast<Derived*>(nullptr); });
  classify([] { throw nullptr; });
  classify([] { throw &number; });
  classify([] { throw Ambiguous(); });
  classify([] { throw Secretive(); });
}

struct Recovering {
  ~Recovering() {
    try {
      throw 3;
    } catch (int inner) {
      std::printf("inner %d with %d flying\n", inner, std::uncaught_exceptions());
    }
  }
};
struct Failing {
  ~Failing() noexcept(false) { throw 8; }
};
void explain(const std::exception& error, int depth = 0) {
  std::printf("%*s%s\n", depth, "", error.what());
  try {
    std::rethrow_if_nested(error);
  } catch (const std::exception& inner) {
    explain(inner, depth + 1);
  }
}
int dispatch() try { throw; } catch (int value) { return value; } catch (...) { return -1; }

void nesting() {
  try {
    Recovering recovering;
    throw 1;
  } catch (int outer) {
    try {
      throw 2.0;
    } catch (...) {
      std::printf("%d ", dispatch());
    }
    std::printf("%d %d\n", outer, dispatch());
  }
  try {
    Noisy before;
    Failing failing;
    Noisy after;
  } catch (int value) {
    std::printf("destructor threw %d\n", value);
  }
  try {
    [] {
      Failing failing;
      return Noisy();
    }();
  } catch (int) {
    std::puts("the result is destroyed");
  }
  std::exception_ptr kept;
  try {
    throw Noisy();
  } catch (...) {
    kept = std::current_exception();
  }
  for (int turn = 0; turn < 2; turn++) try {
      std::rethrow_exception(kept);
    } catch (Noisy& noisy) {
      std::printf("again %d %d ", noisy.id++, std::current_exception() == kept);
    }
  kept = nullptr;
  std::printf("%d\n", !std::current_exception());
  try {
    try {
      std::rethrow_exception(std::make_exception_ptr(std::out_of_range("row")));
    } catch (...) {
      std::throw_with_nested(std::logic_error("bank"));
    }
  } catch (const std::exception& error) {
    explain(error);
  }
  try {
    throw std::unique_ptr<int>(new int(6));
  } catch (std::unique_ptr<int>& owned) {
    std::printf("owned %d\n", *owned);
  }
}

template <class Expected, class Code> void expect(Code code) {
  try {
    code();
    std::puts("nothing thrown");
  } catch (const Expected& error) {
    std::puts(error.what());
  }
}

void library() {
  Base base;
  static long negative = -1, huge = 1L << 60;
  expect<std::bad_cast>([&] { (void)dynamic_cast<Derived&>(base); });
  expect<std::bad_typeid>([] { static Base* none; std::puts(typeid(*none).name()); });
  expect<std::bad_weak_ptr>([] { std::shared_ptr<int>(std::weak_ptr<int>()); });
  expect<std::bad_array_new_length>([] { std::printf("%p", (void*)new int[negative]); });
  expect<std::out_of_range>([] { std::vector<int>(3).at(5); });
  expect<std::out_of_range>([] { std::vector<bool>(3).at(5); });
  expect<std::out_of_range>([] { std::deque<int>(3).at(5); });
  expect<std::out_of_range>([] { std::array<int, 3>().at(5); });
  expect<std::logic_error>([] { std::map<int, int>().at(1); });
  expect<std::logic_error>([] { std::unordered_map<int, int>().at(1); });
  expect<std::length_error>([] { std::vector<int> many(negative); });
  expect<std::bad_alloc>([] { std::vector<int> many(huge); });
  expect<std::bad_alloc>([] { std::printf("%p", (void*)new char[huge]); });
}

int main() {
  unwinding();
  matching();
  nesting();
  library();
  std::set_terminate([] {
    std::printf("terminated by %d\n", dispatch());
    std::exit(0);
  });
  try {
    []() noexcept { std::function<void()>([] { throw 11; })(); }();
  } catch (...) {
    std::puts("wrong");
  }
}
