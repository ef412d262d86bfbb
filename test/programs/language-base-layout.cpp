// Where empty bases and virtual bases lie, and calls through a virtual base that shares its table with a derived class.
#include <cstdio>
#include <type_traits>
#include <typeinfo>

struct Empty {};
struct AlsoEmpty : Empty {};
struct TwoEmpties : Empty, AlsoEmpty {};
struct StartsEmpty {
  Empty empty;
  char c;
};
struct AfterEmpty : Empty, StartsEmpty {};
struct Nested : Empty {
  StartsEmpty rows[1];
};
struct Data {
  int value = 1;
};
struct SharesEmpty : virtual Empty {};
struct SharesData : virtual Data {
  char c;
};
static_assert(!std::is_polymorphic_v<SharesData> && !std::is_empty_v<SharesEmpty>);

struct Interface {
  Interface() { std::printf("%s ", name()); }
  virtual ~Interface() { std::printf("~%s ", name()); }
  virtual const char* name() { return "Interface"; }
  virtual int weight() { return 0; }
  virtual Interface* self() { return this; }
};
struct Reader : virtual Interface {
  Reader() { std::printf("%s/%d ", name(), static_cast<Interface*>(this)->weight()); }
  const char* name() override { return "Reader"; }
  virtual int read() { return 1; }
};
struct Writer : virtual Interface {
  int load = 20;
  Writer() { std::printf("%s/%d ", name(), static_cast<Interface*>(this)->weight()); }
  ~Writer() { std::printf("~%s/%d ", name(), weight()); }
  int weight() override { return load; }
  Writer* self() override { return this; }
};
struct Both : Reader, Writer {
  int read() override { return 2; }
};
struct Reversed : Data, Writer, Reader {};
struct AllVirtual : virtual Writer, virtual Reader, virtual SharesData {
  const char* name() override { return "AllVirtual"; }
};

template <class Base, class T> long offset(T& object) { return (char*)static_cast<Base*>(&object) - (char*)&object; }

template <class T> void exercise() {
  T* object = new T;
  Interface& shared = *object;
  Reader& reader = *object;
  Writer& writer = *object;
  std::printf("\n%zu: %ld %ld %ld; ", sizeof(T), offset<Interface>(*object), offset<Reader>(*object), offset<Writer>(*object));
  std::printf("%s %s %d %d %d; ", shared.name(), writer.name(), shared.weight(), reader.weight(), reader.read());
  std::printf("%d %d %d %d\n", reader.self() == &shared, writer.self() == &writer, dynamic_cast<Writer*>(&reader) == &writer,
              typeid(shared) == typeid(T));
  delete &shared;
  std::puts("");
}

int main() {
  std::printf("%zu %zu %zu %zu %zu\n", sizeof(TwoEmpties), sizeof(AfterEmpty), sizeof(Nested), sizeof(SharesEmpty), sizeof(SharesData));
  exercise<Both>();
  exercise<Reversed>();
  exercise<AllVirtual>();
}
