// unique_ptr, for <memory>.
#pragma once
#include <__hash.h>
#include <iosfwd>
#include <new>
#include <type_traits>

namespace std {

template <class T> struct default_delete {
  default_delete() = default;
  template <class U> default_delete(const default_delete<U>&) noexcept {}
  void operator()(T* object) const {
    static_assert(sizeof(T) > 0, "the type must be complete where it is deleted");
    delete object;
  }
};
template <class T> struct default_delete<T[]> {
  void operator()(T* objects) const { delete[] objects; }
};

// What unique_ptr and shared_ptr have in common. They compare by it.
template <class Element> struct __smart_pointer {
  typedef Element element_type;
  Element* __pointer = nullptr;

  [[sitar::effect("gives_owned")]] Element* get() const noexcept { return __pointer; }
  [[sitar::effect("gives_owned")]] Element* operator->() const noexcept { return __pointer; }
  [[sitar::effect("gives_owned")]] add_lvalue_reference_t<Element> operator*() const { return *__pointer; }
  add_lvalue_reference_t<Element> operator[](ptrdiff_t index) const { return __pointer[index]; }
  explicit operator bool() const noexcept { return __pointer != nullptr; }

  bool operator==(nullptr_t) const noexcept { return __pointer == nullptr; }
  bool operator!=(nullptr_t) const noexcept { return __pointer != nullptr; }
  template <class U> bool operator==(const __smart_pointer<U>& other) const noexcept {
    return __pointer == other.__pointer;
  }
  template <class U> bool operator!=(const __smart_pointer<U>& other) const noexcept {
    return __pointer != other.__pointer;
  }
  template <class U> bool operator<(const __smart_pointer<U>& other) const noexcept {
    return __pointer < other.__pointer;
  }
  template <class U> bool operator>(const __smart_pointer<U>& other) const noexcept {
    return __pointer > other.__pointer;
  }
  template <class U> bool operator<=(const __smart_pointer<U>& other) const noexcept {
    return __pointer <= other.__pointer;
  }
  template <class U> bool operator>=(const __smart_pointer<U>& other) const noexcept {
    return __pointer >= other.__pointer;
  }
};
template <class T> bool operator==(nullptr_t, const __smart_pointer<T>& p) noexcept { return !p; }
template <class T> bool operator!=(nullptr_t, const __smart_pointer<T>& p) noexcept { return bool(p); }
template <class T> ostream& operator<<(ostream& out, const __smart_pointer<T>& p) { return out << p.get(); }

// The default deleter takes no room.
template <class Deleter> struct __deleter_slot {
  Deleter __held;

  __deleter_slot() : __held() {}
  template <class D> __deleter_slot(int, D&& deleter) : __held(static_cast<D&&>(deleter)) {}
  Deleter& get_deleter() noexcept { return __held; }
  const Deleter& get_deleter() const noexcept { return __held; }
};
template <class T> struct __deleter_slot<default_delete<T>> {
  __deleter_slot() {}
  __deleter_slot(int, default_delete<T>) {}
  default_delete<T> get_deleter() const noexcept { return default_delete<T>(); }
};

template <class T, class Deleter = default_delete<T>>
class unique_ptr : public __smart_pointer<remove_extent_t<T>>, public __deleter_slot<Deleter> {
  typedef __deleter_slot<Deleter> Slot;

 public:
  typedef remove_extent_t<T>* pointer;
  typedef Deleter deleter_type;

  unique_ptr() noexcept {}
  // A template, so that `unique_ptr<T> p(NULL)` has one best constructor.
  template <class = void> unique_ptr(nullptr_t) noexcept {}
  explicit unique_ptr(pointer object) noexcept { this->__pointer = object; }
  unique_ptr(pointer object, Deleter deleter) noexcept : Slot(0, static_cast<Deleter&&>(deleter)) {
    this->__pointer = object;
  }
  unique_ptr(unique_ptr&& other) noexcept : Slot(static_cast<Slot&&>(other)) { this->__pointer = other.release(); }
  template <class U, class D, enable_if_t<__converts<U*, T*>, int> = 0>
  unique_ptr(unique_ptr<U, D>&& other) noexcept : Slot(0, other.get_deleter()) {
    this->__pointer = other.release();
  }
  unique_ptr(const unique_ptr&) = delete;
  ~unique_ptr() {
    if (this->__pointer) this->get_deleter()(this->__pointer);
  }

  unique_ptr& operator=(unique_ptr&& other) noexcept {
    Slot incoming(static_cast<Slot&&>(other));  // `other` may be part of the object that is deleted
    reset(other.release());
    static_cast<Slot&>(*this) = std::move(incoming);
    return *this;
  }
  unique_ptr& operator=(nullptr_t) noexcept {
    reset();
    return *this;
  }
  unique_ptr& operator=(const unique_ptr&) = delete;

  pointer release() noexcept {
    pointer object = this->__pointer;
    this->__pointer = nullptr;
    return object;
  }
  void reset(pointer object = nullptr) noexcept {
    pointer old = this->__pointer;
    this->__pointer = object;
    if (old) this->get_deleter()(old);
  }
  void swap(unique_ptr& other) noexcept { std::swap(*this, other); }
};

template <class T, class... Args> [[sitar::effect("makes_owned")]] unique_ptr<T> make_unique(Args&&... args) {
  if constexpr (is_array_v<T>) return unique_ptr<T>(new remove_extent_t<T>[(args, ...)]());
  else return unique_ptr<T>(new T(static_cast<Args&&>(args)...));
}

template <class T, class D> struct hash<unique_ptr<T, D>> {
  size_t operator()(const unique_ptr<T, D>& p) const noexcept { return hash<remove_extent_t<T>*>()(p.get()); }
};

}  // namespace std
