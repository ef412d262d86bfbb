// wcout, wcerr and wclog, which write UTF-8 in any locale to the channels of cout and cerr.
#pragma once
#include <ostream>

namespace std {
template <class C> void __writeWideToChannel(int channel, const C* text, size_t count) {
  __Text bytes;
  for (size_t i = 0; i < count; i++) bytes.addWide(text[i]);
  __kernel_write(channel, bytes.chars, (unsigned)bytes.length);
}

[[sitar::trusted, sitar::effect("standard_stream")]] inline wostream wcout(__Channel{1}, wcout);
[[sitar::trusted, sitar::effect("standard_stream")]] inline wostream wcerr(__Channel{2, ios_base::unitbuf}, wcerr);
[[sitar::trusted, sitar::effect("standard_stream")]] inline wostream wclog(__Channel{2}, wclog);
}  // namespace std
