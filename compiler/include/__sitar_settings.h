// Gives a `setting` its value while its module is being constructed. The host is asked for it by its whole name: see
// `QUESTION` in contract/imports.ts. Only a module that has one includes this header.
#pragma once
#include <sitar_module.h>

namespace sitar {

// The name of the module that is being constructed at this depth. It is empty for one that is no part of a Top.
inline std::string __name_being_made(unsigned level) {
  const __extent& own = __unfinished[level];
  if (level == 0 || !__unfinished[level - 1].holds(own.start)) return own.describe == __top_describer() ? "TOP" : "";
  const __extent& parent = __unfinished[level - 1];
  unsigned offset = static_cast<unsigned>(own.start - parent.start);
  const __component* component = __component_at(parent.describe(), offset);
  std::string name = component ? __name_being_made(level - 1) : "";
  if (name.empty()) return name;
  name += '.';
  name += __declared_name(*component, (offset - component->offset) / component->size);
  return name;
}

// Whether the run sets any setting: 1 or 0, once the host has been asked.
inline int __has_given_settings = -1;

// Returns the length of the value that the run gives, which is stored if there is room. It is negative if there is none.
inline int __ask_setting(const char* member, int type, void* value, unsigned room) {
  if (__has_given_settings < 0) __has_given_settings = __kernel_ask(__ASK_ANY_SETTING, nullptr, 0, nullptr, 0) > 0;
  std::string name = __has_given_settings ? __name_being_made(__unfinished_count - 1) : "";
  if (name.empty()) return -1;
  name += '.';
  name += member;
  int length = __kernel_ask(__ASK_SETTING, name.c_str(), type, value, room);
  if (length == -EINVAL) {
    name.insert(0, "the setting '");
    name += "' can't take the value that is given";
    __kernel_fail(name.c_str(), __builtin_sitar_site());
  }
  return length;
}

template <class Value>
Value __setting(const char* member, int type, Value fallback) {
  Value given = 0;
  return __ask_setting(member, type, &given, sizeof given) < 0 ? fallback : given;
}

inline std::string __string_setting(const char* member, int type, std::string fallback) {
  int length = __ask_setting(member, type, nullptr, 0);
  if (length < 0) return fallback;
  std::string given(length, '\0');
  __ask_setting(member, type, &given[0], length);
  return given;
}

}  // namespace sitar
