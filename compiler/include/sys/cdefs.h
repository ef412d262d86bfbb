// What users' own headers take from glibc's.
#pragma once
#include <features.h>

// The library's macros are the same for C and C++, so these look at __cplusplus where they are used.
#define __BY_LANGUAGE(name, version) __BY_LANGUAGE_OF(name, version)
#define __BY_LANGUAGE_OF(name, version) name##version
#define __BEGIN_DECLS __BY_LANGUAGE(__BEGIN_DECLS_, __cplusplus)
#define __BEGIN_DECLS_201703L extern "C" {
#define __BEGIN_DECLS___cplusplus
#define __END_DECLS __BY_LANGUAGE(__END_DECLS_, __cplusplus)
#define __END_DECLS_201703L }
#define __END_DECLS___cplusplus
#define __THROW
#define __P(parameters) parameters
#define __CONCAT(a, b) a##b
#define __STRING(x) #x
#define __always_inline inline
#define __attribute_used__
#define __wur
