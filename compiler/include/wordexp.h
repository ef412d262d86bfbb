// A shell's expansion of words: declared so that programs build, but unsupported.
#pragma once
#include <cstdlib>

#define WRDE_DOOFFS 1
#define WRDE_APPEND 2
#define WRDE_NOCMD 4
#define WRDE_REUSE 8
#define WRDE_SHOWERR 16
#define WRDE_UNDEF 32
#define WRDE_NOSPACE 1

struct wordexp_t {
  size_t we_wordc;
  char** we_wordv;
  size_t we_offs;
};

__NO_PROCESSES int wordexp(const char* text, wordexp_t* words, int flags);
__NO_PROCESSES void wordfree(wordexp_t* words);
