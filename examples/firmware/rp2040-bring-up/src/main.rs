//! The bring-up firmware on a Raspberry Pi Pico. The wiring is in the folder above.

#![no_std]
#![no_main]

#[path = "../../../bring_up/steps.rs"]
mod steps;

use core::fmt;
use embassy_executor::Spawner;
use embassy_rp::{
    i2c::{self, I2c},
    uart::{self, Blocking, Uart},
};
use embassy_time::Delay;
use panic_halt as _;
use steps::Console;

struct Serial(Uart<'static, Blocking>);

impl fmt::Write for Serial {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for byte in text.bytes() {
            let bytes: &[u8] = if byte == b'\n' { b"\r\n" } else { &[byte] };
            self.0.blocking_write(bytes).map_err(|_| fmt::Error)?;
        }
        Ok(())
    }
}

impl Console for Serial {
    fn key(&mut self) -> u8 {
        let mut byte = [0];
        while self.0.blocking_read(&mut byte).is_err() {}
        byte[0]
    }
}

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let chip = embassy_rp::init(Default::default());
    let (mut standard_mode, mut line) = (i2c::Config::default(), uart::Config::default());
    // The most that a PCF8574 is rated for.
    standard_mode.frequency = 100_000;
    line.baudrate = 9600;
    let mut i2c = I2c::new_blocking(chip.I2C0, chip.PIN_5, chip.PIN_4, standard_mode);
    let mut serial = Serial(Uart::new_blocking(chip.UART0, chip.PIN_0, chip.PIN_1, line));
    loop {
        steps::run(&mut i2c, &mut Delay, &mut serial);
        serial.say("press a key to start again\n");
        serial.key();
    }
}
