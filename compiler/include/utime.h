// Setting a file's times: declared so that programs build, but unsupported.
#pragma once
#include <ctime>

struct utimbuf {
  time_t actime, modtime;
};

__NO_FILE_ATTRIBUTES int utime(const char* path, const utimbuf* times);
