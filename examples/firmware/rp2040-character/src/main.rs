//! An RC1602B on a Raspberry Pi Pico. The wiring is in the folder above.

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use lcd_runtime::{
    board::Board, bus::Gpio4, checked, glyph, modules::Rc1602b, position, text, text::Glyph,
};
use panic_halt as _;
use rp2040_hal::{self as hal, gpio::Pins};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

// The levels are those of the 74HCT245: with the Pico's own 3300 mV, this does not compile.
const _: Board = checked!(
    Board::new(5000)
        .tolerance_percent(5)
        .mcu_outputs_mv(100, 4400)
        .backlight_resistor(10)
        .strict()
        .try_for::<Rc1602b>()
);

const CLOCK: Glyph<Rc1602b> =
    glyph!(Rc1602b, 0, [".....", ".###.", "#.#.#", "#.###", "#...#", ".###.", ".....", "....."]);

#[hal::entry]
fn main() -> ! {
    let mut chip = hal::pac::Peripherals::take().unwrap();
    let watchdog = &mut hal::Watchdog::new(chip.WATCHDOG);
    let resets = &mut chip.RESETS;
    let clocks = hal::clocks::init_clocks_and_plls(
        12_000_000,
        chip.XOSC,
        chip.CLOCKS,
        chip.PLL_SYS,
        chip.PLL_USB,
        resets,
        watchdog,
    )
    .unwrap();
    let mut timer = hal::Timer::new(chip.TIMER, resets, &clocks);
    let pins =
        Pins::new(chip.IO_BANK0, chip.PADS_BANK0, hal::Sio::new(chip.SIO).gpio_bank0, resets);

    let data = (
        pins.gpio4.into_push_pull_output(),
        pins.gpio5.into_push_pull_output(),
        pins.gpio6.into_push_pull_output(),
        pins.gpio7.into_push_pull_output(),
    );
    let bus =
        Gpio4::new(pins.gpio2.into_push_pull_output(), pins.gpio3.into_push_pull_output(), data);
    let mut lcd = Rc1602b::builder(bus, timer).init().unwrap();
    lcd.define_glyph(&CLOCK).unwrap();
    lcd.write_at(position!(Rc1602b, 0, 0), text!(Rc1602b, "Привет, RP2040!", fit_from = 0))
        .unwrap();
    loop {
        lcd.set_position(position!(Rc1602b, 0, 1)).unwrap();
        write!(lcd, "{CLOCK} {} s", timer.get_counter().duration_since_epoch().to_secs()).unwrap();
        timer.delay_ms(200);
    }
}
