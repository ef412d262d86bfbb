// The part of <iostream> that every model has. The checker reads the input, string and file streams when one is used.
#pragma once
#include <ostream>

namespace std {
// These are constant-initialised, and need no destruction.
[[sitar::trusted, sitar::effect("standard_stream")]] inline ostream cout(__Channel{1}, cout);
[[sitar::trusted, sitar::effect("standard_stream")]] inline ostream cerr(__Channel{2, ios_base::unitbuf}, cerr);
[[sitar::trusted, sitar::effect("standard_stream")]] inline ostream clog(__Channel{2}, clog);
}  // namespace std
