// For C, whose part is in __c/stdnoreturn.h.
#pragma once
