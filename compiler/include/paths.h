#pragma once

#define _PATH_DEVNULL "/dev/null"
#define _PATH_TMP "/tmp/"
#define _PATH_BSHELL "/bin/sh"
