// Declares the templates that other headers name but seldom use. The checker reads a definition when it needs one.
#pragma once
#include <__pair.h>

namespace std {

template <class T> struct allocator;
template <class T> struct less;
template <class Key, class T, class Less = less<Key>, class Allocator = allocator<pair<const Key, T>>> class map;

}  // namespace std
