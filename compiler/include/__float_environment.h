// The floating-point environment: one rounding mode and one set of exception flags, in the values of <cfenv>'s macros.
// They are ordinary globals, so modules that share them are kept on one worker, and a checkpoint saves them.
//
// A model pays for each only if it can reach the function below that sets the mode or reads the flags. Until then the
// rest of the library must not touch them, and so it calls functions that are marked "follows_rounding" or
// "raises_flags". Such a function is written for the default environment. In a model that sets the mode, or reads the
// flags, the compiler replaces its body with a call of its namesake in the namespace __with_environment, which
// <__float_operations.h> declares. Constant expressions are evaluated before that, and so never see the environment.
#pragma once

[[sitar::called("the rounding mode"), sitar::way_out("call fesetround in init")]]
inline int __float_rounding = 0;
[[sitar::called("the floating-point flags"), sitar::way_out("test results in place of calling fetestexcept")]]
inline int __float_flags = 0;

[[sitar::effect("sets_rounding")]] inline void __setRoundingMode(int mode) { __float_rounding = mode; }
[[sitar::effect("reads_flags")]] inline int __readFloatFlags() { return __float_flags; }

[[sitar::effect("follows_rounding")]] constexpr int __roundingMode() { return 0; }
[[sitar::effect("raises_flags")]] constexpr void __raiseFloatFlags(int flags) {}
[[sitar::effect("raises_flags")]] constexpr void __clearFloatFlags(int flags) {}
// Whether raising these flags would change what the model can see.
[[sitar::effect("raises_flags")]] constexpr bool __wouldNoticeFloatFlags(int flags) { return false; }
