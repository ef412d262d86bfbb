/* Takes the place of wasm2c's loads and stores, and of some of its arithmetic. wasm2c keeps every load, used or not, and
 * moves each float through an integer register to do so. It also tests for NaNs that the processor treats as V8 does. */

#define SITAR_UNALIGNED(type) typedef type __attribute__((aligned(1), may_alias)) sitar_any_##type;
SITAR_UNALIGNED(u8) SITAR_UNALIGNED(u16) SITAR_UNALIGNED(u32) SITAR_UNALIGNED(u64) SITAR_UNALIGNED(f32)
SITAR_UNALIGNED(s8) SITAR_UNALIGNED(s16) SITAR_UNALIGNED(s32) SITAR_UNALIGNED(f64)

/* A load or a store gets `(u64)(variable) + offset`, which has no parentheses here so that the offset is added to a
 * pointer. GCC then keeps it in the instruction, and sees that two offsets from one pointer don't overlap. */
#if SITAR_BASE_IS_FIXED
#define SITAR_AT(type, address) (*(sitar_any_##type*)((u8*)(uintptr_t)address + (uintptr_t)SITAR_BASE))
#else
#define SITAR_AT(type, address) (*(sitar_any_##type*)(SITAR_BASE + address))
#endif

#define i32_load_default32(memory, address) SITAR_AT(u32, address)
#define i64_load_default32(memory, address) SITAR_AT(u64, address)
#define f32_load_default32(memory, address) SITAR_AT(f32, address)
#define f64_load_default32(memory, address) SITAR_AT(f64, address)
#define i32_load8_s_default32(memory, address) SITAR_AT(s8, address)
#define i64_load8_s_default32(memory, address) SITAR_AT(s8, address)
#define i32_load8_u_default32(memory, address) SITAR_AT(u8, address)
#define i64_load8_u_default32(memory, address) SITAR_AT(u8, address)
#define i32_load16_s_default32(memory, address) SITAR_AT(s16, address)
#define i64_load16_s_default32(memory, address) SITAR_AT(s16, address)
#define i32_load16_u_default32(memory, address) SITAR_AT(u16, address)
#define i64_load16_u_default32(memory, address) SITAR_AT(u16, address)
#define i64_load32_s_default32(memory, address) SITAR_AT(s32, address)
#define i64_load32_u_default32(memory, address) SITAR_AT(u32, address)

#define i32_store_default32(memory, address, value) (SITAR_AT(u32, address) = (value))
#define i64_store_default32(memory, address, value) (SITAR_AT(u64, address) = (value))
#define f32_store_default32(memory, address, value) (SITAR_AT(f32, address) = (value))
#define f64_store_default32(memory, address, value) (SITAR_AT(f64, address) = (value))
#define i32_store8_default32(memory, address, value) (SITAR_AT(u8, address) = (value))
#define i64_store8_default32(memory, address, value) (SITAR_AT(u8, address) = (value))
#define i32_store16_default32(memory, address, value) (SITAR_AT(u16, address) = (value))
#define i64_store16_default32(memory, address, value) (SITAR_AT(u16, address) = (value))
#define i64_store32_default32(memory, address, value) (SITAR_AT(u32, address) = (value))

#define wasm_fabs __builtin_fabs
#define wasm_fabsf __builtin_fabsf
#define wasm_sqrt __builtin_sqrt
#define wasm_sqrtf __builtin_sqrtf
