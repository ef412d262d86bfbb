# Needs a C++ compiler, wabt and SystemC.
SITAR ?= sitar
CFLAGS ?= -O2

testbench: testbench.cpp memory_wasm.o
	$(CXX) -std=c++17 $(CFLAGS) -o $@ $^ -lsystemc -lwasm-rt-impl -lm

memory_wasm.c: memory.wasm
	wasm2c $< -n memory_wasm -o $@

# Also writes memory_sitar.h.
memory.wasm: memory.sitar
	$(SITAR) build $< --target embed
