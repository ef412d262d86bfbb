// Converting between encodings: declared so that programs build, but unsupported.
#pragma once
#include <cstddef>

typedef void* iconv_t;

#define __NO_ICONV [[sitar::unsupported("the library has no tables of encodings; use <codecvt> for those of Unicode")]]
__NO_ICONV iconv_t iconv_open(const char* to, const char* from);
__NO_ICONV size_t iconv(iconv_t converter, char** input, size_t* inputLeft, char** output, size_t* outputLeft);
__NO_ICONV int iconv_close(iconv_t converter);
