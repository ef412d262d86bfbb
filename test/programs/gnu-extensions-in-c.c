#include "gnu-extensions.h"
