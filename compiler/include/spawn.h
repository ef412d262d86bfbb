// Starting a process: declared so that programs build, but unsupported.
#pragma once
#include <cstdlib>

struct posix_spawn_file_actions_t {};
struct posix_spawnattr_t {};

__NO_PROCESSES int posix_spawn(pid_t* process, const char* path, const posix_spawn_file_actions_t* actions,
                               const posix_spawnattr_t* attributes, char* const* words, char* const* variables),
    posix_spawnp(pid_t* process, const char* name, const posix_spawn_file_actions_t* actions,
                 const posix_spawnattr_t* attributes, char* const* words, char* const* variables),
    posix_spawn_file_actions_init(posix_spawn_file_actions_t* actions),
    posix_spawn_file_actions_destroy(posix_spawn_file_actions_t* actions),
    posix_spawn_file_actions_addclose(posix_spawn_file_actions_t* actions, int file),
    posix_spawn_file_actions_adddup2(posix_spawn_file_actions_t* actions, int file, int copy),
    posix_spawnattr_init(posix_spawnattr_t* attributes), posix_spawnattr_destroy(posix_spawnattr_t* attributes);
