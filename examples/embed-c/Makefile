# Needs a C compiler and wabt.
SITAR ?= sitar
CFLAGS ?= -O2

testbench: main.c accumulator_wasm.c
	$(CC) $(CFLAGS) -o $@ $^ -lwasm-rt-impl -lm

accumulator_wasm.c: accumulator.wasm
	wasm2c $< -n accumulator_wasm -o $@

# Also writes accumulator_sitar.h.
accumulator.wasm: accumulator.sitar
	$(SITAR) build $< --target embed
