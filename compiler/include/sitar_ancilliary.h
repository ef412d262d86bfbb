#pragma once
#include <string>

namespace sitar {

// What `<<` prints for a value, in the default format.
template <class Value>
std::string toString(const Value& value) {
  std::ostringstream text;
  text << value;
  return text.str();
}

}  // namespace sitar
