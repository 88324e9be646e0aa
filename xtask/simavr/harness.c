/* Runs ATmega328P firmware against simavr's own HD44780 model.
 *
 * Usage: harness FIRMWARE.elf PINS.vcd
 * Wiring: PB0 to PB3 are DB4 to DB7, PB4 is RS, PB5 is E.
 * Prints "mark CYCLE" for each write to GPIOR0, then "row TEXT" for both rows. */
#include <stdio.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <simavr/sim_vcd_file.h>
#include <simavr/avr_ioport.h>
#include <simavr/parts/hd44780.h>

enum { CLOCK_HZ = 16000000, GPIOR0 = 0x3E };

static const struct { const char *name; int input; } PINS[] = {
    {"DB4", IRQ_HD44780_D4}, {"DB5", IRQ_HD44780_D5}, {"DB6", IRQ_HD44780_D6},
    {"DB7", IRQ_HD44780_D7}, {"RS", IRQ_HD44780_RS},  {"E", IRQ_HD44780_E},
};

static void mark(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context) {
    (void)address, (void)value, (void)context;
    printf("mark %llu\n", (unsigned long long)avr->cycle);
}

int main(int argc, char **argv) {
    static elf_firmware_t firmware;
    static hd44780_t display;
    static avr_vcd_t recording;
    if (argc != 3 || elf_read_firmware(argv[1], &firmware) != 0) {
        fputs("usage: harness FIRMWARE.elf PINS.vcd\n", stderr);
        return 2;
    }
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    firmware.frequency = CLOCK_HZ;
    avr_load_firmware(avr, &firmware);
    avr_register_io_write(avr, GPIOR0, mark, NULL);

    hd44780_init(avr, &display, 16, 2);
    avr_vcd_init(avr, argv[2], &recording, 100);
    for (int bit = 0; bit < 6; bit++) {
        avr_irq_t *pin = avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('B'), bit);
        avr_connect_irq(pin, display.irq + PINS[bit].input);
        avr_vcd_add_signal(&recording, pin, 1, PINS[bit].name);
    }
    avr_vcd_start(&recording);

    int state = cpu_Running;
    while (state != cpu_Done && state != cpu_Crashed && avr->cycle < 2 * CLOCK_HZ) {
        state = avr_run(avr);
    }
    avr_vcd_stop(&recording);
    printf("row %.16s\nrow %.16s\n", (char *)display.vram, (char *)display.vram + 0x40);
    if (state != cpu_Done) {
        fputs("the firmware crashed, or did not halt within two seconds\n", stderr);
    }
    return state != cpu_Done;
}
