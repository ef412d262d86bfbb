// In C++, what this header defines for C is built in.
#pragma once
