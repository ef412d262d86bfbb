// The control blocks of shared pointers that were given an allocator.
#pragma once
#include <__allocator_heap.h>
#include <__shared_ptr.h>

namespace std {

template <class Base, class Allocator> struct __allocated_ownership final : Base {
  typedef __heap_of<Allocator> Heap;
  Heap heap;

  template <class... Args> __allocated_ownership(const Heap& from, Args&... args) : Base(args...), heap(from) {}
  template <class... Args> static __allocated_ownership* make(const Allocator& allocator, Args&... args) {
    Heap from(allocator);
    return ::new ((void*)from.template __allocate<__allocated_ownership>(1)) __allocated_ownership(from, args...);
  }
  void dispose() override { Base::disposeWith(heap); }
  void discard() override {
    Heap from(heap);
    this->~__allocated_ownership();
    from.__deallocate(this, 1);
  }
};

template <class T> struct __room_for_object : __ownership {
  union {
    T object;
  };

  __room_for_object() {}
  ~__room_for_object() {}
  template <class Heap> void disposeWith(Heap& heap) { heap.__destroy(__builtin_addressof(object)); }
};

template <class T, class Allocator, class... Args>
shared_ptr<T> allocate_shared(const Allocator& allocator, Args&&... args) {
  typedef remove_cv_t<T> Object;
  typedef typename allocator_traits<Allocator>::template rebind_alloc<Object> Rebound;
  typedef __allocated_ownership<__room_for_object<Object>, Rebound> Ownership;
  auto discard = [](Ownership* unused) { unused->discard(); };
  unique_ptr<Ownership, decltype(discard)> made(Ownership::make(Rebound(allocator)), discard);
  made->heap.__construct(__builtin_addressof(made->object), static_cast<Args&&>(args)...);
  shared_ptr<T> owner;
  owner.__own(__builtin_addressof(made->object), made.get());
  made.release();
  return owner;
}

template <class Base, class Allocator, class... Args>
__ownership* __allocate_ownership(const Allocator& allocator, Args&... args) {
  typedef typename allocator_traits<Allocator>::template rebind_alloc<char> Rebound;
  return __allocated_ownership<Base, Rebound>::make(Rebound(allocator), args...);
}

}  // namespace std
