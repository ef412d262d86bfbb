// Templates whose definitions, specializations and instantiations are spread over three units.
#pragma once

template <class T> struct Queue {
  int depth() const;
  static int made;
  template <class U> int convert(U) const;
};
extern template struct Queue<int>;
template <> int Queue<char>::depth() const;
template <> int Queue<char>::made;

template <class T> int width(T);
template <> int width(char);
template <class T> int& counter() {
  static int count;
  return count;
}
template <class T> inline int total = 0;
template <class T> static int own() {
  static int count;
  return ++count;
}
template <class T> int describe(T value) { return code(value); }
template <class T> struct Traits {
  static int id() { return 0; }
};
template <class T> int idOf() { return Traits<T>::id(); }

struct Word {
  int bits;
  friend int parity(Word);
};
template <class T> struct Box {
  T value;
  friend int unbox(Box);
};

int first(), second();
