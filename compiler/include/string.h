#pragma once
#include <strings.h>
