// The facet that converts between wide characters and bytes. One loop each way serves it and the forms in <codecvt>.
#pragma once
#include <__locale.h>
#include <__utf8.h>
#include <__wide_types.h>

namespace std {
struct codecvt_base {
  enum result { ok, partial, error, noconv };
};

struct __Encoding {
  enum Bytes { ascii, utf8, utf16 } bytes;
  bool hasPairs;  // the wide characters are UTF-16
  unsigned long largest;
  bool isLittleEndian, writesMark, readsMark;

  // Both return a count of bytes; `decode` gives 0 if they end too soon, and -1 if they are wrong.
  int encode(char* out, unsigned code) const {
    if (bytes != utf16) return __encodeUtf8(out, code);
    if (code > 0xffff) return encode(out, __highSurrogate(code)) + encode(out + 2, __lowSurrogate(code));
    out[isLittleEndian] = (char)(code >> 8);
    out[!isLittleEndian] = (char)code;
    return 2;
  }
  int decode(const char* in, size_t count, unsigned& code) const {
    if (bytes == ascii) return (code = (unsigned char)*in) < 128 ? 1 : -1;
    if (bytes == utf8) return __decodeUtf8(in, count, code);
    if (count < 2) return 0;
    code = unitAt(in);
    if (!__isSurrogate(code)) return 2;
    if (code >= 0xdc00) return -1;
    if (count < 4) return 0;
    code = __fromSurrogates(code, unitAt(in + 2));
    return unitAt(in + 2) >> 10 == 0x37 ? 4 : -1;
  }

 private:
  unsigned unitAt(const char* in) const {
    return (unsigned char)in[isLittleEndian] << 8 | (unsigned char)in[!isLittleEndian];
  }
};

template <class Wide, class Byte, class State>
class [[sitar::effect("one_array")]] codecvt : public locale::facet, public codecvt_base {
  static constexpr bool convertsNothing = __is_same(Wide, Byte);
  static constexpr bool isImplemented = !convertsNothing && __is_same(Byte, char) && __is_same(State, mbstate_t);

 public:
  typedef Wide intern_type;
  typedef Byte extern_type;
  typedef State state_type;
  typedef conditional_t<__is_same(Byte, char) && __is_same(State, mbstate_t), codecvt, void> __Standard;
  static inline locale::id id;

  constexpr explicit codecvt(size_t references = 0) : facet(references) {}
  void __describe(__FacetEntry& entry) const { entry.category = locale::ctype; }

  result out(State& state, const Wide* from, const Wide* fromEnd, const Wide*& fromNext, Byte* to, Byte* toEnd,
             Byte*& toNext) const {
    return do_out(state, from, fromEnd, fromNext, to, toEnd, toNext);
  }
  result in(State& state, const Byte* from, const Byte* fromEnd, const Byte*& fromNext, Wide* to, Wide* toEnd,
            Wide*& toNext) const {
    return do_in(state, from, fromEnd, fromNext, to, toEnd, toNext);
  }
  result unshift(State& state, Byte* to, Byte* toEnd, Byte*& toNext) const {
    return do_unshift(state, to, toEnd, toNext);
  }
  int length(State& state, const Byte* from, const Byte* end, size_t limit) const {
    return do_length(state, from, end, limit);
  }
  int encoding() const noexcept { return do_encoding(); }
  int max_length() const noexcept { return do_max_length(); }
  bool always_noconv() const noexcept { return do_always_noconv(); }

 protected:
  virtual __Encoding __encoding() const {
    if (__is_same(Wide, wchar_t))
      return {__isUtf8 ? __Encoding::utf8 : __Encoding::ascii, false, __isUtf8 ? 0x7fffffffu : 127};
    return {__Encoding::utf8, sizeof(Wide) == 2, 0x10ffff};
  }

  virtual result do_out(State& state, const Wide* from, const Wide* fromEnd, const Wide*& fromNext, Byte* to,
                        Byte* toEnd, Byte*& toNext) const {
    fromNext = from;
    toNext = to;
    if constexpr (isImplemented) return encode(state, fromNext, fromEnd, toNext, toEnd);
    else return noconv;
  }
  virtual result do_in(State& state, const Byte* from, const Byte* fromEnd, const Byte*& fromNext, Wide* to,
                       Wide* toEnd, Wide*& toNext) const {
    fromNext = from;
    toNext = to;
    if constexpr (isImplemented)
      return decode(state, fromNext, fromEnd, toEnd - to, [&](unsigned unit) { *toNext++ = (Wide)unit; });
    else return noconv;
  }
  virtual result do_unshift(State&, Byte* to, Byte*, Byte*& toNext) const { return toNext = to, noconv; }
  virtual int do_length(State& state, const Byte* from, const Byte* end, size_t limit) const {
    const Byte* next = from;
    if constexpr (isImplemented) decode(state, next, end, limit, [](unsigned) {});
    else next = (size_t)(end - from) < limit ? end : from + limit;
    return (int)(next - from);
  }
  virtual int do_encoding() const noexcept { return convertsNothing || __encoding().bytes == __Encoding::ascii; }
  virtual int do_max_length() const noexcept {
    __Encoding form = __encoding();
    char bytes[6];
    return convertsNothing
               ? 1
               : form.encode(bytes, form.largest) + (form.readsMark ? form.encode(bytes, byteOrderMark) : 0);
  }
  virtual bool do_always_noconv() const noexcept { return convertsNothing; }

 private:
  // A state notes that the place for this has been passed, and whether it came with its bytes swapped.
  static constexpr unsigned byteOrderMark = 0xfeff;

  result encode(mbstate_t& state, const Wide*& from, const Wide* fromEnd, char*& to, char* toEnd) const {
    __Encoding form = __encoding();
    while (from < fromEnd) {
      bool isMark = form.writesMark && !state.__missing;
      unsigned code = isMark ? byteOrderMark : *from, units = !isMark;
      if (form.hasPairs && code >> 10 == 0x36) {
        if (from + 1 == fromEnd) return partial;
        if (from[units++] >> 10 != 0x37) return error;
        code = __fromSurrogates(code, from[1]);
      }
      if (!isMark && (code > form.largest || __isSurrogate(code))) return error;
      char bytes[6];
      int count = form.encode(bytes, code);
      if (count > toEnd - to) return partial;
      to = (char*)memcpy(to, bytes, count) + count;
      from += units;
      if (isMark) state.__missing = true;
    }
    return ok;
  }

  template <class Store>
  result decode(mbstate_t& state, const char*& from, const char* end, size_t room, Store store) const {
    __Encoding form = __encoding();
    for (int used; from < end; from += used) {
      form.isLittleEndian = __encoding().isLittleEndian != (state.__gathered != 0);
      unsigned code;
      if ((used = form.decode(from, end - from, code)) <= 0) return used ? error : partial;
      if (form.readsMark && !state.__missing) {
        state = {true, form.bytes == __Encoding::utf16 && code == 0xfffe};
        if (code == byteOrderMark || state.__gathered) continue;
      }
      if (code > form.largest) return error;
      bool isPair = form.hasPairs && code > 0xffff;
      if (room < 1u + isPair) return partial;
      room -= 1 + isPair;
      if (isPair) store(__highSurrogate(code));
      store(isPair ? __lowSurrogate(code) : code);
    }
    return ok;
  }
};

template <class Wide, class Byte, class State> class codecvt_byname : public __NamedFacet<codecvt<Wide, Byte, State>> {
 public:
  using __NamedFacet<codecvt<Wide, Byte, State>>::__NamedFacet;
};
}  // namespace std
