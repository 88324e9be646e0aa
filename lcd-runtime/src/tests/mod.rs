//! The deciders against a script that only writes their steps down. Expected bytes come from the
//! controllers' datasheets.

#![allow(clippy::indexing_slicing, clippy::unwrap_used)]

extern crate std;

mod dots;
mod recovery;
mod tables;
mod text;

use crate::{
    Config, Module, Timing,
    bus::{
        Kind, Spi4,
        limits::{Limits, Promises},
    },
    facts::Mode,
    link::{Chips, Push, Script, Wired, start_up},
};
use std::{format, string::String, vec::Vec};

/// A script for a bus of `WIDTH` bits that can fail, and has no control pins.
#[derive(Default)]
struct Notes<const WIDTH: u8 = 8>(Vec<String>);

impl<const WIDTH: u8> Notes<WIDTH> {
    /// The steps since the last look: `i` and `d` for the registers, `s` for a bare strobe.
    fn take(&mut self) -> String {
        core::mem::take(&mut self.0).join(" ")
    }
}

impl<const WIDTH: u8> Push for Notes<WIDTH> {
    fn push(&mut self, kind: Kind, byte: u8) {
        self.0.push(match kind {
            _ if kind.is(Kind::INSTRUCTION) => format!("i{byte:02X}"),
            _ if kind.is(Kind::DATA) => format!("d{byte:02X}"),
            _ if kind.is(Kind::STROBE) => format!("s{byte:02X}"),
            _ if kind.is_pause() => "wait".into(),
            Kind::IDLE => "idle".into(),
            Kind::CHOOSE => format!("chip{byte}"),
            _ => format!("{kind:?}"),
        });
    }
}

impl<M: Module, const WIDTH: u8> Script<M> for Notes<WIDTH> {
    const WIRED: Wired = Wired {
        bus_width: WIDTH,
        idle_steps: 1,
        can_read: false,
        gathers: true,
        has_reset: false,
        has_display_off: false,
        has_panel_supply: false,
        has_selects: false,
        can_fail: true,
    };

    fn promises(&self) -> Promises {
        Limits::new::<M>(Timing::new()).promises
    }

    fn is_due(&self) -> bool {
        false
    }

    fn repeat(&mut self, kind: Kind, byte: u8, count: usize) {
        self.push(kind, byte);
        self.0.last_mut().unwrap().push_str(&format!("x{count}"));
    }
}

/// Stands for the devices and the pin of buses that are only named.
struct Unwired;

impl embedded_hal::spi::ErrorType for Unwired {
    type Error = core::convert::Infallible;
}

impl embedded_hal::i2c::ErrorType for Unwired {
    type Error = core::convert::Infallible;
}

impl embedded_hal::digital::ErrorType for Unwired {
    type Error = core::convert::Infallible;
}

impl embedded_hal::digital::OutputPin for Unwired {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}

type Wide = Spi4<Unwired, Unwired>;

/// The state after a start with a default config.
fn started<M: Module, K: Mode>(config: Config<M, K>) -> (Chips<M>, K, Notes) {
    let chips = Chips::new(config.context, config.shape, start_up::from_table::<M, K, Wide>);
    (chips, K::start::<M>(config.shape), Notes::default())
}

#[test]
fn each_rom_gives_the_same_codes_at_run_time_as_in_constants() {
    assert!(crate::generated::charsets::ALL.iter().all(|rom| rom.forms_agree()));
}
