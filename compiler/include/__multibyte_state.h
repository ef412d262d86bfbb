// mbstate_t, under a name that the streams can use without <cwchar>.
#pragma once

struct __MultibyteState {
  int __missing;        // how many bytes the character that is being read still lacks, and its length
  unsigned __gathered;  // its bits so far, or the other half of a surrogate pair
};
