// sitar::toString. The file's name is spelt as in the reference implementation, since models may include it.
#pragma once
#define SITAR_ANCILLIARY_H
#include <string>

namespace sitar {

// Returns the text that `<<` prints for a value, in the default format.
template <class Value>
std::string toString(const Value& value) {
  std::ostringstream text;
  text << value;
  return text.str();
}

}  // namespace sitar
