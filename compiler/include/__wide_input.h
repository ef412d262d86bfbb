// wcin, which reads UTF-8 in any locale from the buffer of cin.
#pragma once
#include <__conversions.h>
#include <__wide_iostream.h>
#include <codecvt>
#include <iostream>

namespace std {
struct [[sitar::effect("file")]] __WideInput
    : __ConvertingBuffer<wchar_t, char_traits<wchar_t>, codecvt_utf8<wchar_t>> {
  codecvt_utf8<wchar_t> utf8;
  constexpr __WideInput() : __ConvertingBuffer(&__standard_input, &utf8) {}
};

[[sitar::called("standard input"),
  sitar::way_out("read it in one module, or in init")]] inline __WideInput __wide_input;
[[sitar::called("standard input"), sitar::way_out("read it in one module, or in init")]]
inline wistream wcin{__wide_input, wcout, wcin};
}  // namespace std
