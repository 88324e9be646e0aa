/* Runs Cortex-M0+ firmware in Unicorn until it ends in an empty loop.
 *
 * Usage: harness FIRMWARE
 *
 * It prints the cycle count at each write to the stamp register. Cycles are added up by kind of
 * instruction, as the core's Technical Reference Manual lists them, with no wait states. */

#include <elf.h>
#include <stdio.h>
#include <stdlib.h>
#include <unicorn/unicorn.h>

/* The addresses of bench/targets/src/cortex_m.rs. */
#define TIMERS 0x40058000u
#define STAMP 0x40058010u
#define GPIO 0xD0000000u
enum { PAGE = 0x1000, MEMORY = 0x100000, MOST_CYCLES = 1000000000, EMPTY_LOOP = 0xE7FE };

static uint8_t memory[MEMORY];
static uint64_t cycles, next_address;

static void fail(const char *why) {
    fprintf(stderr, "%s\n", why);
    exit(1);
}

static void count(uc_engine *mcu, uint64_t address, uint32_t size, void *context) {
    unsigned op = memory[address] | memory[address + 1] << 8;
    int was_branch = address != next_address, is_load_or_store = op >= 0x4800 && op < 0xA000;
    cycles += 1 + was_branch + (size == 4 || is_load_or_store);
    if ((op & 0xF600) == 0xB400) cycles += __builtin_popcount(op & 0x1FF); /* PUSH and POP */
    if ((op & 0xF000) == 0xC000) cycles += __builtin_popcount(op & 0xFF);  /* LDM and STM */
    next_address = address + size;
    if (cycles > MOST_CYCLES) fail("the firmware does not end");
    if (op == EMPTY_LOOP) uc_emu_stop(mcu);
}

static void on_write(uc_engine *mcu, uint64_t offset, unsigned size, uint64_t value, void *context) {
    if (offset == STAMP - TIMERS) printf("%llu\n", (unsigned long long)cycles);
}

/* Copies the firmware into memory, and returns its entry point. */
static uint32_t load(const char *path) {
    FILE *file = fopen(path, "rb");
    Elf32_Ehdr header;
    if (!file || !fread(&header, sizeof header, 1, file)) fail("cannot read the firmware");
    for (int index = 0; index < header.e_phnum; index++) {
        Elf32_Phdr part;
        fseek(file, header.e_phoff + index * sizeof part, SEEK_SET);
        if (!fread(&part, sizeof part, 1, file)) fail("the firmware is cut short");
        if (part.p_type != PT_LOAD) continue;
        if ((uint64_t)part.p_vaddr + part.p_memsz > MEMORY) fail("the firmware does not fit");
        fseek(file, part.p_offset, SEEK_SET);
        if (fread(memory + part.p_vaddr, 1, part.p_filesz, file) < part.p_filesz)
            fail("the firmware is cut short");
    }
    return header.e_entry;
}

int main(int argc, char **argv) {
    if (argc != 2) fail("usage: harness FIRMWARE");
    uint32_t entry = load(argv[1]), stack = MEMORY;
    uc_engine *mcu;
    uc_hook hook;
    if (uc_open(UC_ARCH_ARM, UC_MODE_THUMB | UC_MODE_MCLASS, &mcu)) fail("cannot start Unicorn");
    uc_mem_map_ptr(mcu, 0, MEMORY, UC_PROT_ALL, memory);
    uc_mem_map(mcu, GPIO, PAGE, UC_PROT_READ | UC_PROT_WRITE);
    uc_mmio_map(mcu, TIMERS, PAGE, NULL, NULL, on_write, NULL);
    uc_reg_write(mcu, UC_ARM_REG_SP, &stack);
    uc_hook_add(mcu, &hook, UC_HOOK_CODE, count, NULL, 1, 0);
    uc_err error = uc_emu_start(mcu, entry | 1, 0, 0, 0);
    if (error) fail(uc_strerror(error));
}
