// unique_ptr, for <memory>.
#pragma once
#include <__compact.h>
#include <__hash.h>
#include <iosfwd>
#include <new>
#include <type_traits>

namespace std {

template <class T> struct default_delete {
  default_delete() = default;
  template <class U, enable_if_t<__converts<U*, T*>, int> = 0> default_delete(const default_delete<U>&) noexcept {}
  void operator()(T* object) const {
    static_assert(sizeof(T) > 0, "the type must be complete where it is deleted");
    delete object;
  }
};
template <class T> struct default_delete<T[]> {
  default_delete() = default;
  template <class U, enable_if_t<__is_same(const U, T), int> = 0> default_delete(const default_delete<U[]>&) noexcept {}
  void operator()(T* objects) const { delete[] objects; }
};

// What unique_ptr and shared_ptr have in common. They compare by it.
template <class Element, class Pointer = Element*> struct __smart_pointer {
  typedef Element element_type;
  Pointer __pointer = Pointer();

  [[sitar::effect("gives_owned")]] Pointer get() const noexcept { return __pointer; }
  [[sitar::effect("gives_owned")]] Pointer operator->() const noexcept { return __pointer; }
  [[sitar::effect("gives_owned")]] add_lvalue_reference_t<Element> operator*() const noexcept { return *__pointer; }
  add_lvalue_reference_t<Element> operator[](ptrdiff_t index) const { return __pointer[index]; }
  explicit operator bool() const noexcept { return __pointer != nullptr; }
};

#define __POINTER_COMPARISON(op)                                                                       \
  template <class... A, class... B>                                                                    \
  bool operator op(const __smart_pointer<A...>& a, const __smart_pointer<B...>& b) noexcept {          \
    return a.__pointer op b.__pointer;                                                                 \
  }                                                                                                    \
  template <class T, class P> bool operator op(const __smart_pointer<T, P>& a, nullptr_t) noexcept {   \
    return a.__pointer op P();                                                                         \
  }                                                                                                    \
  template <class T, class P> bool operator op(nullptr_t, const __smart_pointer<T, P>& b) noexcept {   \
    return P() op b.__pointer;                                                                         \
  }
__EACH_COMPARISON(__POINTER_COMPARISON)
#undef __POINTER_COMPARISON
template <class T, class P> ostream& operator<<(ostream& out, const __smart_pointer<T, P>& p) { return out << p.get(); }

template <class T, class Deleter, class = void> struct __pointer_for {
  typedef T* type;
};
template <class T, class Deleter> struct __pointer_for<T, Deleter, void_t<typename Deleter::pointer>> {
  typedef typename Deleter::pointer type;
};
template <class T, class Deleter>
using __unique_pointer = typename __pointer_for<remove_extent_t<T>, remove_reference_t<Deleter>>::type;

template <class T, class Deleter = default_delete<T>>
class unique_ptr : public __smart_pointer<remove_extent_t<T>, __unique_pointer<T, Deleter>>, public __compact<Deleter> {
  typedef __compact<Deleter> Slot;
  template <class U, class D>
  using IfCompatible = enable_if_t<is_array_v<U> == is_array_v<T> && __converts<D, Deleter> &&
                                       __converts<__unique_pointer<U, D>, __unique_pointer<T, Deleter>>,
                                   int>;

 public:
  typedef __unique_pointer<T, Deleter> pointer;
  typedef Deleter deleter_type;

  constexpr unique_ptr() noexcept {}
  // A template, so that `unique_ptr<T> p(NULL)` has one best constructor.
  template <class = void> constexpr unique_ptr(nullptr_t) noexcept {}
  explicit unique_ptr(pointer object) noexcept { this->__pointer = object; }
  unique_ptr(pointer object, Deleter deleter) noexcept : Slot(in_place, static_cast<Deleter&&>(deleter)) {
    this->__pointer = object;
  }
  unique_ptr(unique_ptr&& other) noexcept : Slot(static_cast<Slot&&>(other)) { this->__pointer = other.release(); }
  template <class U, class D, IfCompatible<U, D> = 0>
  unique_ptr(unique_ptr<U, D>&& other) noexcept : Slot(in_place, static_cast<D&&>(other.get_deleter())) {
    this->__pointer = other.release();
  }
  unique_ptr(const unique_ptr&) = delete;
  ~unique_ptr() {
    if (*this) get_deleter()(this->__pointer);
  }

  unique_ptr& operator=(unique_ptr&& other) noexcept {
    Slot incoming(static_cast<Slot&&>(other));  // `other` may be part of the object that is deleted
    reset(other.release());
    if constexpr (!__holds_nothing<Deleter>) get_deleter() = static_cast<Deleter&&>(incoming.__get());
    return *this;
  }
  unique_ptr& operator=(nullptr_t) noexcept {
    reset();
    return *this;
  }
  unique_ptr& operator=(const unique_ptr&) = delete;

  Deleter& get_deleter() noexcept { return this->__get(); }
  const Deleter& get_deleter() const noexcept { return this->__get(); }
  pointer release() noexcept {
    pointer object = this->__pointer;
    this->__pointer = pointer();
    return object;
  }
  void reset(pointer object = pointer()) noexcept {
    pointer old = this->__pointer;
    this->__pointer = object;
    if (old != nullptr) get_deleter()(old);
  }
  void swap(unique_ptr& other) noexcept {
    std::swap(this->__pointer, other.__pointer);
    if constexpr (!__holds_nothing<Deleter>) std::__swap_values(get_deleter(), other.get_deleter());
  }
};
template <class T, class D> void swap(unique_ptr<T, D>& a, unique_ptr<T, D>& b) noexcept { a.swap(b); }

template <class T, class... Args> [[sitar::effect("makes_owned")]] unique_ptr<T> make_unique(Args&&... args) {
  if constexpr (is_array_v<T>) return unique_ptr<T>(new remove_extent_t<T>[(args, ...)]());
  else return unique_ptr<T>(new T(static_cast<Args&&>(args)...));
}

template <class T, class D> struct hash<unique_ptr<T, D>> {
  size_t operator()(const unique_ptr<T, D>& p) const noexcept { return hash<__unique_pointer<T, D>>()(p.get()); }
};

}  // namespace std
