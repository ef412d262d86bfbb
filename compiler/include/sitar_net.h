// A net is a ring of tokens. The layout is NET in contract/layout.ts, where an address takes 32 bits. A port's
// code doesn't know its net, so in a model with latency every net asks the kernel whether a slot can be used yet.
#pragma once
#define SITAR_NET_H
#include <sitar_object.h>
#include <sitar_token.h>

namespace sitar {

inline unsigned __to_address(const void* pointer) {
  return static_cast<unsigned>(reinterpret_cast<unsigned long>(pointer));
}
inline void* __from_address(unsigned address) { return reinterpret_cast<void*>(static_cast<unsigned long>(address)); }

class base_net : public object {
 public:
#ifdef SITAR_HAS_LATENCY
  // The first two are as the reader sees the net, and the others as the writer does.
  [[sitar::trusted]] bool empty() const { return __watched(__count) == 0 || !__kernel_hasArrived(__buffer, __front); }
  [[sitar::trusted]] unsigned numTokens() const {
    return __kernel_countArrived(__buffer, __capacity, __front, __watched(__count));
  }
  [[sitar::trusted]] bool full() const {
    return __watched(__count) >= __capacity || !__kernel_hasArrived(__buffer, __back);
  }
  [[sitar::trusted]] unsigned remainingCapacity() const {
    return __kernel_countArrived(__buffer, __capacity, __back, __capacity - __watched(__count));
  }
#else
  bool empty() const { return numTokens() == 0; }
  bool full() const { return numTokens() >= __capacity; }
  [[sitar::trusted]] unsigned numTokens() const {
    __kernel_watchNet(this, false);
    return __count;
  }
  unsigned remainingCapacity() const { return __capacity - numTokens(); }
#endif
  [[sitar::effect("name")]] unsigned capacity() const { return __capacity; }
  [[sitar::effect("name")]] unsigned width() const { return __width; }

  // `_capacity`, `_num_tokens`, `_front` and `_back`, which can only be read.
  unsigned __get__capacity() const { return capacity(); }
  unsigned __get__num_tokens() const { return numTokens(); }
  [[sitar::effect("everything")]] unsigned __get__front() const { return __watched(__front); }
  [[sitar::effect("everything")]] unsigned __get__back() const { return __watched(__back); }

  [[sitar::effect("unaliased")]] unsigned __count = 0;
  [[sitar::effect("unaliased")]] unsigned __capacity = 0;
  [[sitar::effect("unaliased"), sitar::effect("progress")]] unsigned __front = 0;
  [[sitar::effect("unaliased"), sitar::effect("progress")]] unsigned __back = 0;
  [[sitar::effect("unaliased"), sitar::effect("token_ring")]] unsigned __buffer = 0;
  unsigned __width;
  [[sitar::effect("unaliased"), sitar::effect("volatile")]] unsigned __sleepingReader = 0;
  [[sitar::effect("unaliased"), sitar::effect("volatile")]] unsigned __sleepingWriter = 0;

 protected:
  explicit base_net(unsigned bytes) : __width(bytes) {}

  // A failed pull or push tells the kernel, which may let the module sleep until the net changes.
  bool __refuse() const {
    __kernel_watchNet(this, false);
    return false;
  }
  bool __refusePush() const {
    __kernel_countRefusal(this);
    __kernel_watchNet(this, true);
    return false;
  }
  unsigned __watched(unsigned value) const {
    __kernel_watchNet(this, false);
    return value;
  }
  unsigned __after(unsigned index) const { return index + 1 == __capacity ? 0 : index + 1; }
};

template <unsigned Width = 0>
class net : public base_net {
 public:
  net() : base_net(Width) {}

  [[sitar::effect("uses_net")]] bool push(const token<Width>& item) {
    unsigned count = __count;
    if (count >= __capacity) return __refusePush();
    unsigned back = __back;
#ifdef SITAR_HAS_LATENCY
    if (!__kernel_hasArrived(__buffer, back)) return __refusePush();
    __kernel_noteFlight(__buffer, back, true, __unfinished_count > 0);
#endif
    __back = __after(back);
    __count = count + 1;
    __slot_at(back)->store(item);
    if (unsigned sleeper = __sleepingReader) __kernel_noteMove(this, sleeper, true, 0);
    return true;
  }

  [[sitar::effect("uses_net")]] bool pull(token<Width>& item) {
    unsigned count = __count;
    if (count == 0) return __refuse();
    unsigned front = __front;
#ifdef SITAR_HAS_LATENCY
    if (!__kernel_hasArrived(__buffer, front)) return __refuse();
    __kernel_noteFlight(__buffer, front, false, false);
#endif
    __front = __after(front);
    __count = count - 1;
    __slot_at(front)->load(item);
    if (unsigned sleeper = __sleepingWriter) __kernel_noteMove(this, sleeper, false, count);
    return true;
  }

  [[sitar::effect("uses_net")]] bool peek(token<Width>& item) const {
    if (__count == 0) return __refuse();
#ifdef SITAR_HAS_LATENCY
    if (!__kernel_hasArrived(__buffer, __front)) return __refuse();
#endif
    __slot_at(__front)->load(item);
    return true;
  }

  // The caller's tokens serve only as memory. The net keeps slots there, which are smaller than tokens.
  [[sitar::effect("everything"), sitar::effect("sets_buffer")]] void setBuffer(token<Width>* tokens, unsigned count) {
    if (!tokens || count == 0) __kernel_fail("a net's buffer must hold at least one token", __builtin_sitar_site());
#ifdef SITAR_HAS_LATENCY
    if (__buffer && *static_cast<unsigned*>(__from_address(__buffer - __RING_LATENCY)) != 1)
      __kernel_fail("a net with latency can't be given another buffer; declare it with the capacity that it needs",
                    __builtin_sitar_site());
    *reinterpret_cast<unsigned*>(tokens) = 1;
    __buffer = __to_address(tokens) + __RING_LATENCY;
#else
    __buffer = __to_address(tokens);
#endif
    __capacity = count;
  }

  // `_buffer`, which can only be read. Slots aren't laid out as tokens, so an element is a copy.
  struct __tokens {
    const net* owner;
    [[sitar::effect("everything")]] const token<Width> operator[](unsigned index) const {
      if (index >= owner->capacity()) __kernel_fail("this subscript is beyond the net's capacity", __builtin_sitar_site());
      __kernel_watchNet(owner, false);
      token<Width> item;
      owner->__slot_at(index)->load(item);
      return item;
    }
  };
  __tokens __get__buffer() const { return {this}; }

 private:
  __slot<Width>* __slot_at(unsigned index) const { return static_cast<__slot<Width>*>(__from_address(__buffer)) + index; }
};

// Divides a buffer among the nets of one declaration, which is a single net or an array. Sizes are in bytes.
[[sitar::trusted]] inline void __attach_buffers(void* nets, size_t netsSize, void* buffer, size_t bufferSize,
                                                unsigned capacity) {
  size_t count = netsSize / sizeof(base_net);
  size_t share = count ? bufferSize / count : 0;
  for (size_t index = 0; index < count; index++) {
    base_net* one = static_cast<base_net*>(nets) + index;
    one->__buffer = __to_address(static_cast<char*>(buffer) + index * share);
    one->__capacity = capacity;
  }
}

}  // namespace sitar
