//! What a module has, as traits, so that a wrong bus, pin or call is a type error.
//!
//! Only generated code implements them. Name them in code that is generic over modules.

use crate::{
    Config, Module,
    mode::{Graphics, Text},
};

/// The module can show text.
#[diagnostic::on_unimplemented(
    message = "rule `text_mode`: `{Self}` cannot show text",
    label = "no character mode"
)]
pub trait HasText: Module {
    /// The default settings for text.
    const TEXT: Config<Self, Text>;
}

/// The module can show dots.
#[diagnostic::on_unimplemented(
    message = "rule `graphic_mode`: `{Self}` cannot show graphics",
    label = "no graphic mode"
)]
pub trait HasGraphics: Module {
    /// The default settings for graphics.
    const GRAPHICS: Config<Self, Graphics>;
}

/// In mode `K` with default settings, the panel takes `N` bytes of memory.
pub trait HasMemory<K, const N: usize>: Module {}

/// The module accepts a data bus of this [`Count`](crate::bus::Count) of bits.
#[diagnostic::on_unimplemented(
    message = "rule `bus_width`: `{Self}` has no data bus of `{W}` bits",
    label = "this bus has the wrong width",
    note = "`Gpio8` has 8 bits; `Gpio4` and every `Backpack` have 4"
)]
pub trait HasBusWidth<W>: Module {}

/// The module has this [`Count`](crate::bus::Count) of E pins.
#[diagnostic::on_unimplemented(
    message = "rule `enable_pins`: `{Self}` does not have `{N}` E pins",
    note = "a module with two controllers needs `second_enable`, and no other takes it"
)]
pub trait HasEnables<N>: Module {}

/// The module works with this [`Count`](crate::bus::Count) of chip selects under the driver's control.
#[diagnostic::on_unimplemented(
    message = "rule `chip_selects`: `{Self}` does not work with `{N}` chip-select pins",
    note = "give `chip_selects` one pin for each of the module's; only a single one may be tied instead"
)]
pub trait HasSelects<N>: Module {}

/// The module has a reset pin.
#[diagnostic::on_unimplemented(message = "rule `reset_pin`: `{Self}` has no reset pin")]
pub trait HasReset: Module {}

/// The module has a display-off pin.
#[diagnostic::on_unimplemented(message = "rule `display_off_pin`: `{Self}` has no display-off pin")]
pub trait HasDisplayOff: Module {}

/// The controller can scroll dots.
#[diagnostic::on_unimplemented(message = "rule `scroll`: `{Self}` has no hardware scroll")]
pub trait HasScroll: Module {}

/// The module can change single dots through bus `B` without a buffer: by bit instructions, or by
/// reading memory back.
#[diagnostic::on_unimplemented(
    message = "rule `unbuffered`: `{Self}` cannot change single dots through this bus",
    note = "draw through `buffered()`, or wire R/W so that memory can be read back"
)]
pub trait HasDotAccess<B>: Module {}

// With a single implementation, rustc infers the count from it and reports a bare type mismatch
// instead of the rule. No bus has `()` for a count.
#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<M: Module> HasBusWidth<()> for M {}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<M: Module> HasEnables<()> for M {}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<M: Module> HasSelects<()> for M {}
