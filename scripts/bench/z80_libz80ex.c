// Runs a program at 100h on libz80ex until it halts, and prints HL.

#include <stdio.h>
#include <z80ex/z80ex.h>

static Z80EX_BYTE memory[0x10000];

static Z80EX_BYTE peek(Z80EX_CONTEXT *cpu, Z80EX_WORD at, int m1, void *data) {
  return memory[at];
}

static void poke(Z80EX_CONTEXT *cpu, Z80EX_WORD at, Z80EX_BYTE value,
                 void *data) {
  memory[at] = value;
}

int main(int argc, char **argv) {
  FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
  if (!file || !fread(memory + 0x100, 1, sizeof memory - 0x100, file)) return 1;

  Z80EX_CONTEXT *cpu =
      z80ex_create(peek, NULL, poke, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
  z80ex_set_reg(cpu, regPC, 0x100);
  // Asking after every step would charge the library for our extra call.
  while (!z80ex_doing_halt(cpu)) {
    for (int i = 0; i < 1000; i++) z80ex_step(cpu);
  }
  printf("HL: %04X\n", z80ex_get_reg(cpu, regHL));
  return 0;
}
