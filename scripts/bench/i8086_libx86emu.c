// Runs a program at 1000:0100 on libx86emu until it halts, and prints AX.

#include <stdio.h>
#include <x86emu.h>

static unsigned char memory[0x100000];

// Flat memory, which is quicker than the library's own paged memory.
static unsigned access_memory(x86emu_t *emu, u32 at, u32 *value,
                              unsigned type) {
  unsigned size = type & 0xff;
  int wide = size == X86EMU_MEMIO_16;
  if ((type & ~0xff) == X86EMU_MEMIO_W) {
    memory[at & 0xfffff] = *value;
    if (wide) memory[(at + 1) & 0xfffff] = *value >> 8;
  } else {
    *value = memory[at & 0xfffff];
    if (wide) *value |= memory[(at + 1) & 0xfffff] << 8;
  }
  return 0;
}

int main(int argc, char **argv) {
  FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
  if (!file || !fread(memory + 0x10100, 1, 0xff00, file)) return 1;

  x86emu_t *emu = x86emu_new(X86EMU_PERM_RWX, 0);
  x86emu_set_memio_handler(emu, access_memory);
  x86emu_set_seg_register(emu, emu->x86.R_CS_SEL, 0x1000);
  emu->x86.R_EIP = 0x100;
  x86emu_run(emu, 0);
  printf("AX: %04X\n", emu->x86.R_AX);
  return 0;
}
