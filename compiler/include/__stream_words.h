// The words that xalloc, iword and pword add to a stream, and the callbacks that look after them.
#pragma once
#include <__ios_base.h>
#include <vector>

namespace std {
class __StreamWords final : public __StreamExtras {
 public:
  struct Word {
    long number;
    void* pointer;
  };

  Word& at(int index) {
    if (index < 0) __kernel_fail("iword and pword need an index that xalloc gave", __builtin_sitar_site());
    if ((size_t)index >= words.size()) words.resize(index + 8);
    return words[index];
  }
  void add(ios_base::event_callback function, int index) { callbacks.push_back({function, index}); }

  void notify(int event, ios_base& stream) const override {
    for (size_t i = callbacks.size(); i-- > 0;)
      callbacks[i].function(ios_base::event(event), stream, callbacks[i].index);
  }
  __StreamExtras* copy() const override { return new __StreamWords(*this); }
  void destroy() override { delete this; }

 private:
  struct Callback {
    ios_base::event_callback function;
    int index;
  };
  vector<Word> words;
  vector<Callback> callbacks;
};

inline __StreamWords& __wordsOf(ios_base& stream) {
  stream.__await();
  if (!stream.__extras) stream.__extras = new __StreamWords;
  return *static_cast<__StreamWords*>(stream.__extras);
}

// libstdc++ keeps the first four for itself.
[[sitar::called("the count of ios_base::xalloc"), sitar::way_out("call it in init")]] inline int __stream_word_count =
    4;
inline int __nextStreamWord() { return __stream_word_count++; }
}  // namespace std
