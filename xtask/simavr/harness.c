/* Runs ATmega328P firmware against simavr's own models of displays.
 *
 * Usage: harness FIRMWARE.elf MILLISECONDS DISPLAY RECORDING
 *
 * DISPLAY   Wiring                                             Result
 * hd44780   PB0 to PB3 are DB4 to DB7, PB4 is RS, PB5 is E     "row TEXT"; RECORDING is a VCD
 * ssd1306   I2C at 0x3C                                        "row DOTS"
 * console   The same, and the UART, which answers y n n y n     "row DOTS" and "said LINE"
 * parallel  Port D is DB0 to DB7, PB3 /WR, PB4 RS, PB5 E       RECORDING has "NANOSECONDS PIN LEVEL"
 *
 * It also prints "mark CYCLE" for each write to GPIOR0, "stack BYTES" for the deepest that the
 * stack got, and "halted" if the firmware stopped in time. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <simavr/sim_vcd_file.h>
#include <simavr/avr_ioport.h>
#include <simavr/avr_twi.h>
#include <simavr/avr_uart.h>
#include <simavr/parts/hd44780.h>
#include <simavr/parts/ssd1306_virt.h>

enum { CLOCK_HZ = 16000000, GPIOR0 = 0x3E, TWCR = 0xBC, TWINT = 0x80 };
/* The instructions that write each half of the stack pointer, without their source register. */
enum { OUT_MASK = 0xFE0F, OUT_SPL = 0xBE0D, OUT_SPH = 0xBE0E };

static avr_t *avr;
static hd44780_t hd44780;
static avr_vcd_t waveform;
static ssd1306_t ssd1306;
static FILE *changes;

static avr_irq_t *pin(char port, int bit) {
    return avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ(port), bit);
}

static void attach_hd44780(const char *recording) {
    static const struct { const char *name; int input; } PINS[] = {
        {"DB4", IRQ_HD44780_D4}, {"DB5", IRQ_HD44780_D5}, {"DB6", IRQ_HD44780_D6},
        {"DB7", IRQ_HD44780_D7}, {"RS", IRQ_HD44780_RS},  {"E", IRQ_HD44780_E},
    };
    hd44780_init(avr, &hd44780, 16, 2);
    avr_vcd_init(avr, recording, &waveform, 100);
    for (int bit = 0; bit < 6; bit++) {
        avr_connect_irq(pin('B', bit), hd44780.irq + PINS[bit].input);
        avr_vcd_add_signal(&waveform, pin('B', bit), 1, PINS[bit].name);
    }
    avr_vcd_start(&waveform);
}

static void report_hd44780(void) {
    avr_vcd_stop(&waveform);
    printf("row %.16s\nrow %.16s\n", (char *)hd44780.vram, (char *)hd44780.vram + 0x40);
}

static void attach_ssd1306(const char *recording) {
    (void)recording;
    ssd1306_init(avr, &ssd1306, SSD1306_VIRT_COLUMNS, 8 * SSD1306_VIRT_PAGES);
    /* The model's reset is a falling edge. Its memory then gets noise, as a real one has. */
    avr_raise_irq(ssd1306.irq + IRQ_SSD1306_RESET, 1);
    avr_raise_irq(ssd1306.irq + IRQ_SSD1306_RESET, 0);
    memset(ssd1306.vram, 0xA5, sizeof ssd1306.vram);
    uint32_t twi = AVR_IOCTL_TWI_GETIRQ(0);
    avr_connect_irq(avr_io_getirq(avr, twi, TWI_IRQ_OUTPUT), ssd1306.irq + IRQ_SSD1306_TWI_OUT);
    avr_connect_irq(ssd1306.irq + IRQ_SSD1306_TWI_IN, avr_io_getirq(avr, twi, TWI_IRQ_INPUT));
}

/* The glass of a WEA012864D is upright with both segments and commons reversed. */
static void report_ssd1306(void) {
    int on = ssd1306_get_flag(&ssd1306, SSD1306_FLAG_DISPLAY_ON);
    int inverted = ssd1306_get_flag(&ssd1306, SSD1306_FLAG_DISPLAY_INVERTED);
    int mirrored = ssd1306_get_flag(&ssd1306, SSD1306_FLAG_SEGMENT_REMAP_0);
    int flipped = ssd1306_get_flag(&ssd1306, SSD1306_FLAG_COM_SCAN_NORMAL);
    for (int y = 0; y < ssd1306.rows; y++) {
        fputs("row ", stdout);
        for (int x = 0; x < ssd1306.columns; x++) {
            int column = mirrored ? ssd1306.columns - 1 - x : x;
            int line = flipped ? ssd1306.rows - 1 - y : y;
            int bit = ssd1306.vram[line / 8][column] >> line % 8 & 1;
            putchar(on && bit != inverted ? '#' : '.');
        }
        putchar('\n');
    }
}

static avr_irq_t *uart(int irq) {
    return avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), irq);
}

static void hear(avr_irq_t *irq, uint32_t byte, void *context) {
    static const char *answers = "ynnyn";
    static char line[200];
    static size_t length;
    (void)irq, (void)context;
    if (byte == '\n') {
        line[length] = 0;
        length = 0;
        printf("said %s\n", line);
        if (strstr(line, "y/n") && *answers) {
            avr_raise_irq(uart(UART_IRQ_INPUT), *answers++);
        }
    } else if (byte != '\r' && length + 1 < sizeof line) {
        line[length++] = byte;
    }
}

/* Writing a one clears TWINT on the chip. simavr 1.6 leaves it set, so firmware would take the last
 * status for the next and never see a missing acknowledge. */
static void clear_twint(avr_t *mcu, avr_io_addr_t address, uint8_t value, void *context) {
    (void)context;
    mcu->data[address] &= ~(value & TWINT);
}

static void attach_console(const char *recording) {
    /* By default simavr prints the lines itself, and sleeps while firmware polls. */
    uint32_t flags = 0;
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &flags);
    avr_irq_register_notify(uart(UART_IRQ_OUTPUT), hear, NULL);
    avr_register_io_write(avr, TWCR, clear_twint, NULL);
    attach_ssd1306(recording);
}

static void note_change(avr_irq_t *irq, uint32_t level, void *name) {
    (void)irq;
    unsigned long long ns = avr->cycle * 1000 / (CLOCK_HZ / 1000000);
    fprintf(changes, "%llu %s %u\n", ns, (char *)name, level & 1);
}

static void attach_parallel(const char *recording) {
    static char *const DATA[] = {"DB0", "DB1", "DB2", "DB3", "DB4", "DB5", "DB6", "DB7"};
    changes = fopen(recording, "w");
    if (!changes) {
        perror(recording);
        exit(2);
    }
    for (int bit = 0; bit < 8; bit++) {
        avr_irq_register_notify(pin('D', bit), note_change, DATA[bit]);
    }
    avr_irq_register_notify(pin('B', 3), note_change, "WR");
    avr_irq_register_notify(pin('B', 4), note_change, "RS");
    avr_irq_register_notify(pin('B', 5), note_change, "E");
}

static void report_parallel(void) {
    fclose(changes);
}

static const struct display {
    const char *name;
    void (*attach)(const char *recording);
    void (*report)(void);
} DISPLAYS[] = {
    {"hd44780", attach_hd44780, report_hd44780},
    {"ssd1306", attach_ssd1306, report_ssd1306},
    {"console", attach_console, report_ssd1306},
    {"parallel", attach_parallel, report_parallel},
};

static void mark(avr_t *mcu, avr_io_addr_t address, uint8_t value, void *context) {
    (void)address, (void)value, (void)context;
    printf("mark %llu\n", (unsigned long long)mcu->cycle);
}

/* Runs up to a cycle, prints the depth of the stack, and returns the CPU's state. */
static int run(avr_cycle_count_t last_cycle) {
    int state = cpu_Running, lowest = avr->ramend, is_half_written = 0;
    while (state != cpu_Done && state != cpu_Crashed && avr->cycle < last_cycle) {
        int instruction = (avr->flash[avr->pc] | avr->flash[avr->pc + 1] << 8) & OUT_MASK;
        state = avr_run(avr);
        is_half_written = instruction == OUT_SPH || (is_half_written && instruction != OUT_SPL);
        int pointer = avr->data[R_SPL] | avr->data[R_SPH] << 8;
        if (!is_half_written && pointer < lowest) {
            lowest = pointer;
        }
    }
    printf("stack %d\n", avr->ramend - lowest);
    return state;
}

int main(int argc, char **argv) {
    static elf_firmware_t firmware;
    const struct display *display = NULL;
    for (size_t index = 0; argc == 5 && index < sizeof DISPLAYS / sizeof *DISPLAYS; index++) {
        if (strcmp(argv[3], DISPLAYS[index].name) == 0) {
            display = DISPLAYS + index;
        }
    }
    if (!display || elf_read_firmware(argv[1], &firmware) != 0) {
        fputs("usage: harness FIRMWARE.elf MILLISECONDS DISPLAY RECORDING\n", stderr);
        return 2;
    }
    avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    firmware.frequency = CLOCK_HZ;
    avr_load_firmware(avr, &firmware);
    avr_register_io_write(avr, GPIOR0, mark, NULL);

    display->attach(argv[4]);
    int state = run(strtoull(argv[2], NULL, 10) * (CLOCK_HZ / 1000));
    display->report();
    if (state == cpu_Done) {
        puts("halted");
    } else if (state == cpu_Crashed) {
        fputs("the firmware crashed\n", stderr);
    }
    return state == cpu_Crashed;
}
