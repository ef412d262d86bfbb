// Overriders whose results are derived classes, where the conversion needs an offset.
#include <cstdio>
struct View {
  int x = 1;
};
struct Pad {
  virtual ~Pad() {}
};
struct Full : Pad, View {};
struct Source {
  virtual View* get() { return nullptr; }
};
struct Store : Source {
  Full full;
  Full* get() override { return &full; }
};
struct Heir : Store {};
struct Empty : Store {
  Full* get() override { return nullptr; }
};
struct Abstract {
  virtual View& get() = 0;
};
struct Concrete : Pad, Abstract {
  Full full;
  Full& get() override { return full; }
};
struct Direct : Abstract {
  Full full;
  Full& get() override { return full; }
};

int main() {
  Store store;
  Heir heir;
  Empty empty;
  heir.full.x = 2;
  Source* sources[] = {&store, &heir, &empty};
  for (Source* source : sources) printf("%d\n", source->get() ? source->get()->x : -1);
  Concrete concrete;
  Direct direct;
  concrete.full.x = 3;
  direct.full.x = 4;
  Abstract* abstracts[] = {&concrete, &direct};
  for (Abstract* abstract : abstracts) printf("%d\n", abstract->get().x);
}
