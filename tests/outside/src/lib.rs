//! One driver from a build script, and one from the macro.

#![no_std]
#![deny(warnings, missing_docs)]

use embedded_hal::delay::DelayNs;
use lcd_runtime::{bus::BlockingBus, checked, mode::Text, position, text, Config, Error, Lcd};

include!(concat!(env!("OUT_DIR"), "/display.rs"));
lcd_macros::module!("specs/SIGN-8.toml");

/// Full brightness.
pub const BRIGHT: Config<Sign8> =
    checked!(Sign8::config().brightness(16).boost(sign_8::controller::Boost::On).try_build());

/// Writes on the last row.
pub fn greet<B: BlockingBus>(
    lcd: &mut Lcd<Rc2004a, Text, B, impl DelayNs>,
) -> Result<(), Error<B::Error>> {
    lcd.write_at(position!(Rc2004a, 2, 3), text!(Rc2004a, "Café"))
}
