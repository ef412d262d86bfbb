// <elf.h> is the one header of glibc's that simulators need and that we don't replace: it has only layouts and constants.
#include <elf.h>
#include <cstddef>
#include <cstdio>
#include <cstring>

int main() {
  Elf64_Ehdr header{};
  std::memcpy(header.e_ident, ELFMAG, SELFMAG);
  header.e_machine = EM_RISCV;
  std::printf("%s %d\n", reinterpret_cast<char*>(header.e_ident + 1), header.e_machine);
  std::printf("%zu %zu %zu %zu\n", sizeof(Elf32_Ehdr), sizeof header, sizeof(Elf64_Phdr), offsetof(Elf64_Shdr, sh_size));
  Elf64_Rela relocation{8, ELF64_R_INFO(7, R_RISCV_JAL), -4};
  std::printf("%lu %lu\n", ELF64_R_SYM(relocation.r_info), ELF64_R_TYPE(relocation.r_info));
}
