// shared_ptr and weak_ptr, for <memory>. The counts aren't atomic: modules that share an object share a worker.
#pragma once
#include <__unique_ptr.h>

namespace std {

struct __ownership {
  int owners = 1;
  int observers = 1;  // the weak pointers, and one for all the owners

  virtual ~__ownership() {}
  virtual void dispose() = 0;
  void dropOwner() {
    if (--owners != 0) return;
    dispose();
    dropObserver();
  }
  void dropObserver() {
    if (--observers == 0) delete this;
  }
};
template <class Pointer, class Deleter> struct __pointer_ownership final : __ownership {
  Pointer object;
  Deleter deleter;

  __pointer_ownership(Pointer pointer, Deleter& how) : object(pointer), deleter(std::move(how)) {}
  void dispose() override { deleter(object); }
};
template <class T> struct __embedded_ownership final : __ownership {
  union {
    T object;
  };

  template <class... Args> explicit __embedded_ownership(int, Args&&... args) {
    ::new ((void*)__builtin_addressof(object)) T(static_cast<Args&&>(args)...);
  }
  ~__embedded_ownership() {}
  void dispose() override { object.~T(); }
};

template <class T> class weak_ptr;
template <class T> class enable_shared_from_this;

template <class T, class U>
void __tell_object(const enable_shared_from_this<T>* base, U* object, __ownership* ownership) {
  if (base && base->__self.expired()) base->__self = weak_ptr<T>(const_cast<remove_cv_t<U>*>(object), ownership);
}
inline void __tell_object(const volatile void*, const volatile void*, __ownership*) {}

template <class T> class shared_ptr : public __smart_pointer<remove_extent_t<T>> {
  typedef remove_extent_t<T> Element;
  template <class U> using IfCompatible = enable_if_t<__converts<U*, T*>, int>;
  template <class U> using DefaultDeleter = default_delete<conditional_t<is_array_v<T>, T, U>>;

 public:
  typedef weak_ptr<T> weak_type;
  __ownership* __shared = nullptr;

  shared_ptr() noexcept {}
  shared_ptr(nullptr_t) noexcept {}
  template <class U> explicit shared_ptr(U* object) : shared_ptr(object, DefaultDeleter<U>()) {}
  template <class U, class Deleter> shared_ptr(U* object, Deleter deleter) {
    __own(object, new __pointer_ownership<U*, Deleter>(object, deleter));
  }
  template <class Deleter>
  shared_ptr(nullptr_t, Deleter deleter) : shared_ptr(static_cast<Element*>(nullptr), std::move(deleter)) {}
  template <class U> shared_ptr(const shared_ptr<U>& owner, Element* part) noexcept { share(part, owner.__shared); }
  shared_ptr(const shared_ptr& other) noexcept { share(other.get(), other.__shared); }
  shared_ptr(shared_ptr&& other) noexcept { take(other); }
  template <class U, IfCompatible<U> = 0> shared_ptr(const shared_ptr<U>& other) noexcept {
    share(other.get(), other.__shared);
  }
  template <class U, IfCompatible<U> = 0> shared_ptr(shared_ptr<U>&& other) noexcept { take(other); }
  template <class U, class D, IfCompatible<U> = 0> shared_ptr(unique_ptr<U, D>&& other) {
    if (other) *this = shared_ptr(other.release(), std::move(other.get_deleter()));
  }
  template <class U> explicit shared_ptr(const weak_ptr<U>& observer) {
    if (observer.expired()) __kernel_fail("no shared_ptr owns this object", __builtin_sitar_site());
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
    std::__tell_object(object, object, ownership);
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

  weak_ptr() noexcept {}
  weak_ptr(element_type* object, __ownership* ownership) noexcept : __pointer(object), __shared(ownership) {
    if (ownership) ++ownership->observers;
  }
  weak_ptr(const weak_ptr& other) noexcept : weak_ptr(other.__pointer, other.__shared) {}
  weak_ptr(weak_ptr&& other) noexcept { swap(other); }
  template <class U, enable_if_t<__converts<U*, T*>, int> = 0>
  weak_ptr(const weak_ptr<U>& other) noexcept : weak_ptr(other.__pointer, other.__shared) {}
  template <class U, enable_if_t<__converts<U*, T*>, int> = 0>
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
template <class T, class Allocator, class... Args> shared_ptr<T> allocate_shared(const Allocator&, Args&&... args) {
  return std::make_shared<T>(static_cast<Args&&>(args)...);
}

template <class T, class U> shared_ptr<T> static_pointer_cast(const shared_ptr<U>& p) noexcept {
  return shared_ptr<T>(p, static_cast<T*>(p.get()));
}
template <class T, class U> shared_ptr<T> const_pointer_cast(const shared_ptr<U>& p) noexcept {
  return shared_ptr<T>(p, const_cast<T*>(p.get()));
}
template <class T, class U> shared_ptr<T> reinterpret_pointer_cast(const shared_ptr<U>& p) noexcept {
  return shared_ptr<T>(p, reinterpret_cast<T*>(p.get()));
}
template <class T, class U> shared_ptr<T> dynamic_pointer_cast(const shared_ptr<U>& p) noexcept {
  T* object = dynamic_cast<T*>(p.get());
  return object ? shared_ptr<T>(p, object) : shared_ptr<T>();
}

template <class T = void> struct owner_less {
  template <class A, class B> bool operator()(const A& a, const B& b) const noexcept { return a.owner_before(b); }
};
template <class T> struct hash<shared_ptr<T>> {
  size_t operator()(const shared_ptr<T>& p) const noexcept { return hash<remove_extent_t<T>*>()(p.get()); }
};

}  // namespace std
