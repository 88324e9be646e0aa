//! Drivers for Raystar and Winstar displays, generated from their datasheets. They are verified in
//! simulation, not on hardware.
//!
//! Pick a type from [`modules`], hand it a [`bus`] and a delay, and call `init`:
//!
//! ```
//! use embedded_hal::{delay::DelayNs, digital::OutputPin};
//! use lcd_runtime::{Error, bus::Gpio4, modules::Rc1602b, position, text};
//!
//! fn greet<P: OutputPin>(rs: P, e: P, data: [P; 4], delay: impl DelayNs) -> Result<(), Error<P::Error>> {
//!     let mut lcd = Rc1602b::builder(Gpio4::new(rs, e, data), delay).init()?;
//!     lcd.write_at(position!(Rc1602b, 0, 0), text!(Rc1602b, "Привет"))?;
//!     write!(lcd, "\n{} mV", 4980)
//! }
//! ```
//!
//! Whatever can be wrong has a `try_` form that returns a [`Violation`]. Wrap it in [`checked!`]
//! and the compiler reports the violation instead:
//!
//! ```
//! use lcd_runtime::{Config, checked, controllers::lc7981, modules::Rg160160b};
//!
//! const PANEL: Config<Rg160160b> = checked!(Rg160160b::config().hp(8).hn(20).nx(160).try_build());
//!
//! let duty = lc7981::time_division(checked!(lc7981::Nx::try_new(160)));
//! assert_eq!((duty.select(), duty.byte()), (Some(0x03), 159));
//! assert!(Rg160160b::config().hp(9).try_build().is_err());
//! ```
//!
//! | Feature | Adds |
//! |---|---|
//! | `graphics` | Drawing through embedded-graphics |
//! | `async` | `init_async` and the same drivers on embedded-hal-async |
//! | `ufmt` | `uWrite` for text |
//! | `defmt` | `Format` for errors |

#![no_std]
#![deny(clippy::indexing_slicing, clippy::panic, clippy::unwrap_used, clippy::expect_used)]

// Generated code names this crate in the same way here as in a user's crate.
extern crate self as lcd_runtime;

#[cfg(feature = "async")]
pub mod asynch;
mod blocking;
pub mod board;
mod builder;
pub mod bus;
pub mod capability;
mod command;
mod config;
pub mod datasheet;
mod dots;
mod error;
pub mod extras;
#[rustfmt::skip]
mod generated;
#[cfg(feature = "graphics")]
pub mod graphics;
mod macros;
mod memory;
pub mod mode;
mod module;
mod sequence;
pub mod text;
mod timing;
mod violation;

pub use {
    blocking::Lcd,
    builder::Builder,
    command::{Command, Query, Register, Reply},
    config::Config,
    error::Error,
    generated::{controllers, modules},
    module::{Controller, Module},
    sequence::Step,
    timing::Timing,
    violation::Violation,
};

/// What macros and generated code build on. Files written by `lcdgen gen` use it, so it only grows.
#[doc(hidden)]
pub mod __private {
    pub use crate::{
        Builder, Command, Config, Controller, Module, Query, Register, Reply, Step, Violation,
        bus::{Bus, Count, Readable},
        capability::*,
        checked,
        command::{pack, unpack},
        config::{Shape, div, rem, small},
        datasheet::*,
        generated::charsets,
        mode::{Graphics, Mode, Raw, Text},
        module::{Dots, Layout, MemoryAccess, Segment},
        sequence::{Call, Context, Sequence, Sink},
        text::{
            TextPanel,
            rom::{Rom, Run, count_chars},
        },
        violation::{Part, Rule},
    };
    pub use core::marker::PhantomData;
}

mod sealed {
    /// Keeps a trait's implementations in this crate, so that the trait can grow.
    pub trait Sealed {}
}
