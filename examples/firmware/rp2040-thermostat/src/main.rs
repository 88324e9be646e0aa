//! The thermostat on a Raspberry Pi Pico. The wiring is in the folder above.

#![no_std]
#![no_main]

#[path = "../../../thermostat/app/mod.rs"]
mod app;

mod content {
    lcd_content_macros::content!("../../thermostat/app/content.toml");
}

use embassy_embedded_hal::shared_bus::asynch::i2c::I2cDevice;
use embassy_executor::Spawner;
use embassy_rp::{
    bind_interrupts,
    gpio::{Input, Level, Output, Pull},
    i2c,
    peripherals::I2C0,
};
use embassy_sync::{blocking_mutex::raw::NoopRawMutex, mutex::Mutex};
use panic_halt as _;

bind_interrupts!(struct Interrupts { I2C0_IRQ => i2c::InterruptHandler<I2C0>; });

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let chip = embassy_rp::init(Default::default());
    let mut fast_mode = i2c::Config::default();
    fast_mode.frequency = 400_000;
    let i2c = i2c::I2c::new_async(chip.I2C0, chip.PIN_5, chip.PIN_4, Interrupts, fast_mode);
    let bus = Mutex::<NoopRawMutex, _>::new(i2c);

    let board = app::Board {
        display: I2cDevice::new(&bus),
        sensor: I2cDevice::new(&bus),
        knob: [Input::new(chip.PIN_10, Pull::Up), Input::new(chip.PIN_11, Pull::Up)],
        button: Input::new(chip.PIN_12, Pull::Up),
        heater: Output::new(chip.PIN_25, Level::Low),
    };
    // Without a display there is nowhere to show the error, and the heater has never been on.
    app::run(board).await;
}
