//! The bring-up firmware: it finds each display on I²C, tests it and shows a pattern. The same source
//! runs on the simulator, an RP2040 and an ATmega328P. Its words are few, since an AVR keeps them in RAM,
//! and it does without `write!`, which Rust 1.96 garbles there.

use core::fmt::Write;
use embedded_graphics::Drawable;
use embedded_hal::{delay::DelayNs, i2c::I2c};
use lcd_runtime::{
    Error,
    bring_up::{self, Device, LineFault, Ruler},
    bus::{Backpack, NativeI2c},
    panels::{Lcd20x4, Oled128x64Ssd1306},
};

/// The panels that the patterns are drawn for. Put your own here to see whether it is the right one.
type TextPanel = Lcd20x4;
type GraphicPanel = Oled128x64Ssd1306;

/// A serial port with a person at its other end.
pub trait Console: Write {
    /// Waits for a byte.
    fn key(&mut self) -> u8;

    fn say(&mut self, words: &str) {
        // There is nowhere else to report that the console has failed.
        self.write_str(words).ok();
    }

    /// Asks a question with a number in it.
    fn agrees(&mut self, before: &str, number: u8, after: &str) -> bool {
        self.say(before);
        for unit in [100, 10, 1].into_iter().filter(|unit| number >= *unit || *unit == 1) {
            self.write_char(char::from(b'0' + number / unit % 10)).ok();
        }
        self.say(after);
        self.say("? y/n\n");
        loop {
            match self.key().to_ascii_lowercase() {
                b'y' => return true,
                b'n' => return false,
                _ => {}
            }
        }
    }
}

/// Goes through all the steps once. It drives a device only after asking.
pub fn run(i2c: &mut impl I2c, delay: &mut impl DelayNs, console: &mut impl Console) {
    if test_all(i2c, delay, console).is_err() {
        console.say("the bus failed\n");
    }
    console.say("done\n");
}

fn test_all<I: I2c>(
    i2c: &mut I,
    delay: &mut impl DelayNs,
    console: &mut impl Console,
) -> Result<(), Error<I::Error>> {
    delay.delay_ms(200);
    let answers = bring_up::scan(i2c).map_err(Error::Bus)?;
    answers.write_to(console).ok();
    console.say("\n");
    for (&(address, device), number) in answers.devices().iter().zip(1u8..) {
        let mut is = |kind: &str| console.agrees("is device ", number, kind);
        match (address, device) {
            (_, Device::Pcf8574(_)) if is(" a backpack") => {
                test_backpack(i2c, address, delay, console)?
            }
            (_, Device::Pcf8574(_)) => {}
            (0x3C | 0x3D, _) if is(" an OLED") => test_oled(i2c, address, delay, console)?,
            _ => {}
        }
    }
    Ok(())
}

fn test_backpack<I: I2c>(
    i2c: &mut I,
    address: u8,
    delay: &mut impl DelayNs,
    console: &mut impl Console,
) -> Result<(), Error<I::Error>> {
    let Some(wiring) = bring_up::find_wiring(i2c, address, delay).map_err(Error::Bus)? else {
        report(LineFault::NoAnswer, console);
        return Ok(());
    };
    for words in ["wiring ", bring_up::wiring_name(wiring).unwrap_or_default(), "\n"] {
        console.say(words);
    }
    let fault = bring_up::check_backpack(i2c, address, wiring, delay).map_err(Error::Bus)?;
    if let Some(fault) = fault {
        report(fault, console);
        return Ok(());
    }
    console.say("the lines are good; turn the contrast knob\n");
    let bus = Backpack::pcf8574(i2c, address, wiring);
    bring_up::show_cells(&mut TextPanel::builder(bus, delay).init()?)
}

fn report(fault: LineFault, console: &mut impl Console) {
    fault.write_to(console).ok();
    console.say("\n");
}

fn test_oled<I: I2c>(
    i2c: &mut I,
    address: u8,
    delay: &mut impl DelayNs,
    console: &mut impl Console,
) -> Result<(), Error<I::Error>> {
    let mut oled = GraphicPanel::builder(NativeI2c::new(i2c, address), delay).init()?;
    oled.draw_in_bands(&mut [0; 128], |band| Ruler.draw(band))?;
    let ask = |_: &mut _, level| Ok(console.agrees("keep contrast ", level, ""));
    bring_up::step_contrast(&mut oled, ask).map(drop)
}
