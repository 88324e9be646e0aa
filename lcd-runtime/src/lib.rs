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
//! | `fonts` | A terminal on a graphic panel, in the fonts of embedded-graphics |
//! | `async` | `init_async` and the same drivers on embedded-hal-async |
//! | `bring-up` | `bring_up`, which finds a display and tests its wiring |
//! | `display-interface` | `bus::DisplayInterface`, for the buses of that crate |
//! | `ufmt` | `uWrite` for text |
//! | `defmt` | `Format` for errors |
//! | A controller's name, such as `hd44780`, or `all-panels` | The usual [`panels`] with that controller, or all of them |

#![no_std]
// `facts/flash.rs` reads an AVR's flash, and its macro expands wherever a table stands.
#![cfg_attr(target_arch = "avr", feature(asm_experimental_arch))]
#![cfg_attr(not(target_arch = "avr"), forbid(unsafe_code))]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![cfg_attr(doc, recursion_limit = "2048", allow(unused_imports))]
#![deny(clippy::indexing_slicing, clippy::panic, clippy::unwrap_used, clippy::expect_used)]

// Generated code names this crate in the same way here as in a user's crate.
extern crate self as lcd_runtime;

// The layers from the top. Each uses only those below it.
#[rustfmt::skip]
#[cfg_attr(target_arch = "avr", allow(unsafe_code, reason = "it calls `in_flash!`"))]
mod generated;

mod declare;

#[cfg(feature = "bring-up")]
pub mod bring_up;

pub mod any_display;

mod driver;

pub mod text;

#[cfg_attr(not(feature = "graphics"), doc(hidden))]
pub mod graphics;

mod link;

pub mod bus;

mod checks;

mod facts;

mod flavour;

pub use {
    checks::{Error, Violation, board},
    driver::{Builder, advice, names::blocking::Buffered},
    facts::{
        Command, Config, Controller, FixedTiming, Module, Query, Register, Reply, Step, Timing,
        datasheet,
    },
    generated::{controllers, modules, panels},
    link::{extras, lcd::blocking::Lcd},
};

/// The drivers on embedded-hal-async, with the same methods as the blocking ones.
///
/// ```
/// use embedded_hal_async::{delay::DelayNs, i2c::I2c};
/// use lcd_runtime::{Error, bus::{Backpack, Wiring}, modules::Rc1602b};
///
/// async fn greet<I: I2c>(i2c: I, delay: impl DelayNs) -> Result<(), Error<I::Error>> {
///     let bus = Backpack::pcf8574(i2c, 0x27, Wiring::PCF8574_COMMON);
///     let mut lcd = Rc1602b::builder(bus, delay).init_async().await?;
///     lcd.write_str("Hello").await
/// }
/// ```
///
/// A future may be dropped, and the next call brings the display back into step. If that happens
/// inside an I²C or SPI transfer, the HAL must leave its own peripheral usable, which not all do.
#[cfg(feature = "async")]
pub mod asynch {
    pub use crate::{driver::names::asynch::Buffered, link::lcd::asynch::Lcd};
}

/// Contrast, backlight, sleep and `resync` for code that is generic over drivers. The traits of
/// [`any_display`] include them.
pub mod controls {
    #[cfg(feature = "async")]
    pub use crate::driver::knobs::asynch::Controls as AsyncControls;
    pub use crate::driver::knobs::blocking::Controls;
}

/// What a module has, as traits, so that a wrong bus, pin or call is a type error.
///
/// Only generated code implements them. Name them in code that is generic over modules.
pub mod capability {
    pub use crate::{
        checks::capability::*,
        facts::Reconfigurable,
        graphics::mode::{HasGraphics, HasTextLayer},
        text::mode::HasText,
    };
}

/// What an [`Lcd`] is set up for, which decides the methods it has.
pub mod mode {
    #[cfg(feature = "graphics")]
    pub use crate::graphics::buffer::{BufferedGraphics, Changes, Frames, OneFrame, TwoFrames};
    pub use crate::{
        facts::{Configured, Mode, Raw},
        graphics::{
            characters::Characters,
            depth::{Depth, Grey2, Grey4, Monochrome},
            mode::{DotMode, Graphics},
        },
        text::{buffer::BufferedText, mode::Text},
    };
}

/// What macros and generated code build on. Files written by `lcdgen gen` use it, so it only grows.
#[doc(hidden)]
pub mod __private {
    pub use crate::{
        __lcd_in_flash as in_flash, __lcd_rom as rom, __lcd_start_up as start_up, Builder, Command,
        Config, Controller, Module, Query, Register, Reply, Step, Violation,
        bus::{Bus, Count, Readable, protocol},
        capability::*,
        checked,
        checks::{
            macros::Fits,
            violation::{Part, Rule},
        },
        datasheet::*,
        declare::*,
        driver::usual_builder,
        facts::{
            Burst, Call, Context, Dots, Flash, Layout, MemoryAccess, OperandPlace, Rom, Run,
            Segment, Sequence, Serial, Shape, Sink, StartUp, byte_at, count_chars, div, pack, rem,
            small, unpack,
        },
        generated::charsets,
        link::start_up::{lowered, lowered_len},
        mode::{Graphics, Grey2, Grey4, Mode, Raw, Text},
        text::TextPanel,
    };
    pub use core::{marker::PhantomData, ops::RangeInclusive};

    #[cfg(feature = "graphics")]
    pub use crate::graphics::stamp::Stamp;

    /// The shapes of letters, for content specs and the simulator.
    pub mod letters {
        pub use crate::{
            facts::narrow,
            text::{
                cell_font::{draw_listed, joining_font},
                unicode::{
                    plain,
                    slots::{Source, listed, rows, twin},
                },
            },
        };
    }
}

#[cfg(test)]
mod tests;
