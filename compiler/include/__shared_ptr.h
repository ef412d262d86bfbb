// shared_ptr and weak_ptr, for <memory>. The counts aren't atomic: modules that share an object share a worker.
#pragma once
#include <__unique_ptr.h>
#include <exception>

namespace std {

class bad_weak_ptr : public exception {
 public:
  const char* what() const noexcept override { return "bad_weak_ptr"; }
};

struct __ownership {
  int owners = 1;
  int observers = 1;  // the weak pointers, and one for all the owners

  virtual void dispose() = 0;
  // Destroys and frees this block as its most derived class, because a program's `operator delete` may need the size.
  virtual void discard() = 0;
  void dropOwner() {
    if (--owners != 0) return;
    dispose();
    dropObserver();
  }
  void dropObserver() {
    if (--observers == 0) discard();
  }
};
template <class Deleter> struct __deleting_ownership : __ownership {
  Deleter deleter;

  explicit __deleting_ownership(Deleter& how) : deleter(std::move(how)) {}
};
template <class Pointer, class Deleter> struct __pointer_ownership : __deleting_ownership<Deleter> {
  Pointer object;

  __pointer_ownership(Pointer pointer, Deleter& how) : __deleting_ownership<Deleter>(how), object(pointer) {}
  void dispose() override { this->deleter(object); }
  void discard() override { delete this; }
  template <class Heap> void disposeWith(Heap&) { this->deleter(object); }
};
// Deletes an object if there turns out to be no memory for its counts.
template <class Pointer, class Deleter> struct __unowned {
  Pointer object;
  Deleter* deleter;

  ~__unowned() {
    if (deleter) (*deleter)(object);
  }
};
template <class T> struct __embedded_ownership final : __ownership {
  union {
    T object;
  };

  template <class... Args> explicit __embedded_ownership(int, Args&&... args) {
    ::new ((void*)__builtin_addressof(object)) T(static_cast<Args&&>(args)...);
  }
  ~__embedded_ownership() {}
  void discard() override { delete this; }
  void dispose() override { object.~T(); }
};

template <class T> class weak_ptr;
template <class T> class reference_wrapper;
template <class T> class enable_shared_from_this;

template <class T, class U>
void __tell_object(const enable_shared_from_this<T>* base, U* object, __ownership* ownership) {
  if (base && base->__self.expired()) base->__self = weak_ptr<T>(const_cast<remove_cv_t<U>*>(object), ownership);
}
// Only a base that is public and unambiguous counts.
template <class U, class = void> inline constexpr bool __shares_itself = false;
template <class U>
inline constexpr bool __shares_itself<U, decltype(std::__tell_object((U*)nullptr, (U*)nullptr, nullptr))> = true;

// An array of one type may also be held as an array of that type made const.
template <class U, class T> inline constexpr bool __compatible = __converts<U*, T*>;
template <class U, class T> inline constexpr bool __compatible<U[], T[]> = __is_same(U, T) || __is_same(const U, T);

template <class T> class shared_ptr : public __smart_pointer<remove_extent_t<T>> {
  typedef remove_extent_t<T> Element;
  template <class U> using IfCompatible = enable_if_t<__compatible<U, T>, int>;
  template <class U> using IfOwnable = enable_if_t<__converts<U*, Element*>, int>;
  template <class U> using DefaultDeleter = default_delete<conditional_t<is_array_v<T>, T, U>>;

 public:
  typedef weak_ptr<T> weak_type;
  __ownership* __shared = nullptr;

  constexpr shared_ptr() noexcept {}
  constexpr shared_ptr(nullptr_t) noexcept {}
  template <class U, IfOwnable<U> = 0> explicit shared_ptr(U* object) : shared_ptr(object, DefaultDeleter<U>()) {}
  template <class U, class Deleter, class... Allocator, IfOwnable<U> = 0>
  shared_ptr(U* object, Deleter deleter, Allocator... allocator) {
    __unowned<U*, Deleter> unowned{object, __builtin_addressof(deleter)};
    typedef __pointer_ownership<U*, Deleter> Ownership;
    if constexpr (sizeof...(Allocator) == 0) __own(object, new Ownership(object, deleter));
    else __own(object, std::__allocate_ownership<Ownership>(allocator..., object, deleter));
    unowned.deleter = nullptr;
  }
  template <class Deleter, class... Allocator>
  shared_ptr(nullptr_t, Deleter deleter, Allocator... allocator)
      : shared_ptr(static_cast<Element*>(nullptr), std::move(deleter), allocator...) {}
  template <class U> shared_ptr(const shared_ptr<U>& owner, Element* part) noexcept { share(part, owner.__shared); }
  shared_ptr(const shared_ptr& other) noexcept { share(other.get(), other.__shared); }
  shared_ptr(shared_ptr&& other) noexcept { take(other); }
  template <class U, IfCompatible<U> = 0> shared_ptr(const shared_ptr<U>& other) noexcept {
    share(other.get(), other.__shared);
  }
  template <class U, IfCompatible<U> = 0> shared_ptr(shared_ptr<U>&& other) noexcept { take(other); }
  template <class U, class D, IfCompatible<U> = 0> shared_ptr(unique_ptr<U, D>&& other) {
    if (!other) return;
    conditional_t<is_reference_v<D>, reference_wrapper<remove_reference_t<D>>, D&> deleter(other.get_deleter());
    typedef __pointer_ownership<decltype(other.get()), remove_reference_t<decltype(deleter)>> Ownership;
    __own(other.get(), new Ownership(other.get(), deleter));
    other.release();
  }
  template <class U, IfCompatible<U> = 0> explicit shared_ptr(const weak_ptr<U>& observer) {
    if (observer.expired()) std::__throw_explained(bad_weak_ptr(), "no shared_ptr owns this object");
    share(observer.__pointer, observer.__shared);
  }
  ~shared_ptr() {
    if (__shared) __shared->dropOwner();
  }

  shared_ptr& operator=(const shared_ptr& other) noexcept {
    shared_ptr(other).swap(*this);
    return *this;
  }
  shared_ptr& operator=(shared_ptr&& other) noexcept {
    shared_ptr(std::move(other)).swap(*this);
    return *this;
  }
  template <class... Args> void reset(Args... args) { shared_ptr(std::move(args)...).swap(*this); }
  void swap(shared_ptr& other) noexcept {
    std::swap(this->__pointer, other.__pointer);
    std::swap(__shared, other.__shared);
  }

  long use_count() const noexcept { return __shared ? __shared->owners : 0; }
  bool unique() const noexcept { return use_count() == 1; }
  template <class Other> bool owner_before(const Other& other) const noexcept { return __shared < other.__shared; }

  template <class U> void __own(U* object, __ownership* ownership) {
    this->__pointer = object;
    __shared = ownership;
    if constexpr (__shares_itself<U>) std::__tell_object(object, object, ownership);
  }

 private:
  void share(Element* object, __ownership* ownership) {
    this->__pointer = object;
    __shared = ownership;
    if (ownership) ++ownership->owners;
  }
  template <class U> void take(shared_ptr<U>& other) {
    this->__pointer = other.__pointer;
    __shared = other.__shared;
    other.__pointer = nullptr;
    other.__shared = nullptr;
  }
};

template <class T> class weak_ptr {
 public:
  typedef remove_extent_t<T> element_type;
  element_type* __pointer = nullptr;
  __ownership* __shared = nullptr;

  constexpr weak_ptr() noexcept {}
  weak_ptr(element_type* object, __ownership* ownership) noexcept : __pointer(object), __shared(ownership) {
    if (ownership) ++ownership->observers;
  }
  weak_ptr(const weak_ptr& other) noexcept : weak_ptr(other.__pointer, other.__shared) {}
  weak_ptr(weak_ptr&& other) noexcept { swap(other); }
  // Converting to a virtual base reads the object, which may be gone.
  template <class U, enable_if_t<__compatible<U, T>, int> = 0>
  weak_ptr(const weak_ptr<U>& other) noexcept : weak_ptr(other.expired() ? nullptr : other.__pointer, other.__shared) {}
  template <class U, enable_if_t<__compatible<U, T>, int> = 0>
  weak_ptr(weak_ptr<U>&& other) noexcept : weak_ptr(other) {
    other.reset();
  }
  template <class U, enable_if_t<__compatible<U, T>, int> = 0>
  weak_ptr(const shared_ptr<U>& owner) noexcept : weak_ptr(owner.__pointer, owner.__shared) {}
  ~weak_ptr() {
    if (__shared) __shared->dropObserver();
  }

  weak_ptr& operator=(weak_ptr other) noexcept {
    swap(other);
    return *this;
  }
  void reset() noexcept { weak_ptr().swap(*this); }
  void swap(weak_ptr& other) noexcept {
    std::swap(__pointer, other.__pointer);
    std::swap(__shared, other.__shared);
  }

  long use_count() const noexcept { return __shared ? __shared->owners : 0; }
  bool expired() const noexcept { return use_count() == 0; }
  shared_ptr<T> lock() const noexcept { return expired() ? shared_ptr<T>() : shared_ptr<T>(*this); }
  template <class Other> bool owner_before(const Other& other) const noexcept { return __shared < other.__shared; }
};

template <class T> shared_ptr(weak_ptr<T>) -> shared_ptr<T>;
template <class T, class D> shared_ptr(unique_ptr<T, D>) -> shared_ptr<T>;
template <class T> weak_ptr(shared_ptr<T>) -> weak_ptr<T>;
template <class T> void swap(shared_ptr<T>& a, shared_ptr<T>& b) noexcept { a.swap(b); }
template <class T> void swap(weak_ptr<T>& a, weak_ptr<T>& b) noexcept { a.swap(b); }

template <class T> class enable_shared_from_this {
 public:
  mutable weak_ptr<T> __self;

  shared_ptr<T> shared_from_this() { return shared_ptr<T>(__self); }
  shared_ptr<const T> shared_from_this() const { return shared_ptr<const T>(__self); }
  weak_ptr<T> weak_from_this() noexcept { return __self; }
  weak_ptr<const T> weak_from_this() const noexcept { return __self; }

 protected:
  enable_shared_from_this() noexcept {}
  enable_shared_from_this(const enable_shared_from_this&) noexcept {}
  enable_shared_from_this& operator=(const enable_shared_from_this&) noexcept { return *this; }
};

template <class T, class... Args> [[sitar::effect("makes_owned")]] shared_ptr<T> make_shared(Args&&... args) {
  __embedded_ownership<T>* ownership = new __embedded_ownership<T>(0, static_cast<Args&&>(args)...);
  shared_ptr<T> owner;
  owner.__own(__builtin_addressof(ownership->object), ownership);
  return owner;
}

template <class Deleter, class T> Deleter* get_deleter(const shared_ptr<T>& p) noexcept {
  auto* ownership = dynamic_cast<__deleting_ownership<remove_cv_t<Deleter>>*>(p.__shared);
  return ownership ? __builtin_addressof(ownership->deleter) : nullptr;
}

template <class T, class U> shared_ptr<T> static_pointer_cast(const shared_ptr<U>& p) noexcept {
  return shared_ptr<T>(p, static_cast<remove_extent_t<T>*>(p.get()));
}
template <class T, class U> shared_ptr<T> const_pointer_cast(const shared_ptr<U>& p) noexcept {
  return shared_ptr<T>(p, const_cast<remove_extent_t<T>*>(p.get()));
}
template <class T, class U> shared_ptr<T> reinterpret_pointer_cast(const shared_ptr<U>& p) noexcept {
  return shared_ptr<T>(p, reinterpret_cast<remove_extent_t<T>*>(p.get()));
}
template <class T, class U> shared_ptr<T> dynamic_pointer_cast(const shared_ptr<U>& p) noexcept {
  T* object = dynamic_cast<T*>(p.get());
  return object ? shared_ptr<T>(p, object) : shared_ptr<T>();
}

// The atomic functions are plain ones too. `Orders` are memory orders.
template <class T> bool atomic_is_lock_free(const shared_ptr<T>*) { return false; }
#define __SHARED_ACCESS(suffix)                                                                                   \
  template <class T, class... Orders> shared_ptr<T> atomic_load##suffix(const shared_ptr<T>* p, Orders...) {      \
    return *p;                                                                                                    \
  }                                                                                                               \
  template <class T, class... Orders> void atomic_store##suffix(shared_ptr<T>* p, shared_ptr<T> value, Orders...) { \
    p->swap(value);                                                                                               \
  }                                                                                                               \
  template <class T, class... Orders>                                                                             \
  shared_ptr<T> atomic_exchange##suffix(shared_ptr<T>* p, shared_ptr<T> value, Orders...) {                       \
    return p->swap(value), value;                                                                                 \
  }                                                                                                               \
  template <class T, class... Orders>                                                                             \
  bool atomic_compare_exchange_strong##suffix(shared_ptr<T>* p, shared_ptr<T>* expected, shared_ptr<T> value,     \
                                              Orders...) {                                                        \
    bool same = *p == *expected && p->__shared == expected->__shared;                                             \
    return same ? p->swap(value) : void(*expected = *p), same;                                                    \
  }                                                                                                               \
  template <class T, class... Orders>                                                                             \
  bool atomic_compare_exchange_weak##suffix(shared_ptr<T>* p, shared_ptr<T>* expected, shared_ptr<T> value,       \
                                            Orders...) {                                                          \
    return std::atomic_compare_exchange_strong(p, expected, std::move(value));                                    \
  }
__SHARED_ACCESS()
__SHARED_ACCESS(_explicit)
#undef __SHARED_ACCESS

template <class T = void> struct owner_less {
  typedef void is_transparent;
  typedef T first_argument_type, second_argument_type;
  typedef bool result_type;
  template <class A, class B> bool operator()(const A& a, const B& b) const noexcept { return a.owner_before(b); }
};
template <class T> struct hash<shared_ptr<T>> {
  size_t operator()(const shared_ptr<T>& p) const noexcept { return hash<remove_extent_t<T>*>()(p.get()); }
};

}  // namespace std
