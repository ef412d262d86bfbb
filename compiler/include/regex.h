// POSIX's regular expressions: declared so that programs build, but unsupported.
#pragma once
#include <cstddef>

#define REG_EXTENDED 1
#define REG_ICASE 2
#define REG_NEWLINE 4
#define REG_NOSUB 8
#define REG_NOTBOL 1
#define REG_NOTEOL 2
#define REG_NOMATCH 1
#define REG_BADPAT 2
#define REG_ESPACE 12

typedef int regoff_t;
struct regex_t {
  size_t re_nsub;
};
struct regmatch_t {
  regoff_t rm_so, rm_eo;
};

#define __NO_POSIX_REGEX [[sitar::unsupported("the library lacks it; use std::regex, with std::regex::extended or basic")]]
__NO_POSIX_REGEX int regcomp(regex_t* compiled, const char* pattern, int flags),
    regexec(const regex_t* compiled, const char* text, size_t room, regmatch_t* matches, int flags);
__NO_POSIX_REGEX size_t regerror(int code, const regex_t* compiled, char* message, size_t size);
__NO_POSIX_REGEX void regfree(regex_t* compiled);
