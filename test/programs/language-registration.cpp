// Static variables of templates that register something, though no code that runs names them.
#include <cstdio>
#include <set>
#include <string>

std::set<std::string>& names() {
  static std::set<std::string> all;
  return all;
}
bool note(const char* name) { return names().insert(name).second; }
#define NAMED(text) \
  static const char* name() { return text; }

template <class T> struct Registered {
  static bool done;
  Registered() { (void)done; }
};
template <class T> bool Registered<T>::done = note(T::name());
struct ByConstructor : Registered<ByConstructor> {
  ByConstructor() {}
  NAMED("constructor")
};
struct NeverMade : Registered<NeverMade> {
  NAMED("never")
};
struct ByInstantiation {
  NAMED("instantiation")
};
template struct Registered<ByInstantiation>;

template <class T> struct Virtual {
  static inline bool done = note(T::name());
  virtual bool isDone() { return done; }
};
struct ByVirtual : Virtual<ByVirtual> {
  ByVirtual() {}
  NAMED("virtual")
};

template <void (*)()> struct Use {};
template <class T> struct Argument {
  static void touch() { (void)Registered<T>::done; }
  using Used = Use<touch>;
};
struct ByArgument : Argument<ByArgument> {
  NAMED("argument")
};

template <class T> struct Hook;
template <> struct Hook<int> {
  static inline bool done = note("specialization");
};

struct ByHook {
  NAMED("hook")
};
template <> struct Hook<ByHook> {
  static bool isDone() { return Registered<ByHook>::done; }
};

template <class T> bool registered = note(T::name());
struct ByVariable {
  NAMED("variable")
};
bool neverCalled() {
  static bool local = note("local");
  return local && registered<ByVariable>;
}

int main() {
  for (const std::string& name : names()) std::puts(name.c_str());
}
