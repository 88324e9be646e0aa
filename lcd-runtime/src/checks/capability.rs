//! What a module has, as traits. Only generated code implements them.

use crate::facts::Module;
use core::ops::RangeInclusive;

/// In mode `K` with default settings, the panel takes `N` bytes of memory.
pub trait HasMemory<K, const N: usize>: Module {}

/// The module has a buffer for mode `K` that [`Buffered`](crate::Buffered) can name.
pub trait HasBuffer<K>: Module {
    #[doc(hidden)]
    type Size;
}

/// The module's connector offers a bus: the 6800 bus with this [`Count`](crate::bus::Count) of
/// data lines, or this [protocol](crate::bus::protocol).
#[diagnostic::on_unimplemented(
    message = "rule `bus_width`: `{Self}` has no data bus of `{W}` bits",
    label = "this bus has the wrong width or protocol",
    note = "`Gpio8` has 8 bits; `Gpio4` and every `Backpack` have 4"
)]
pub trait HasBusWidth<W>: Module {}

/// The module has this [`Count`](crate::bus::Count) of E pins.
#[diagnostic::on_unimplemented(
    message = "rule `enable_pins`: `{Self}` does not have `{N}` E pins",
    note = "a module with a pin E2 needs `second_enable`, one with E3 also `third_enable`, and no other takes them"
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

/// The module's panel takes a supply of its own from the board.
#[diagnostic::on_unimplemented(
    message = "rule `panel_supply_pin`: `{Self}` takes no panel supply",
    note = "if your module does, add `electrical.panel_supply` to its spec"
)]
pub trait HasPanelSupply: Module {}

/// The controller can scroll dots.
#[diagnostic::on_unimplemented(message = "rule `scroll`: `{Self}` has no hardware scroll")]
pub trait HasScroll: Module {}

/// The controller's contrast or brightness can be set.
#[diagnostic::on_unimplemented(
    message = "rule `contrast`: `{Self}` has no contrast instruction",
    note = "its contrast is the voltage on VO, if it has that pin"
)]
pub trait HasContrast: Module {
    /// The levels that `set_contrast` takes.
    const CONTRAST: RangeInclusive<u8>;
    /// The levels that `set_fine_contrast` takes. They are the same unless the controller has over 256.
    const FINE_CONTRAST: RangeInclusive<u16> =
        *Self::CONTRAST.start() as u16..=*Self::CONTRAST.end() as u16;
}

/// The controller can swap lit and dark dots.
#[diagnostic::on_unimplemented(message = "rule `inversion`: `{Self}` cannot invert its picture")]
pub trait HasInversion: Module {}

/// The controller can mirror its picture.
#[diagnostic::on_unimplemented(
    message = "rule `mirror`: `{Self}` cannot mirror its picture",
    note = "`set_rotation` turns the drawing on any graphic module"
)]
pub trait HasMirror: Module {}

/// The controller can stop the panel's supply.
#[diagnostic::on_unimplemented(
    message = "rule `sleep`: `{Self}` has no sleep",
    note = "`set_display_on(false)` blanks any panel"
)]
pub trait HasSleep: Module {}

/// The controller has icons beside its picture.
#[diagnostic::on_unimplemented(message = "rule `icons`: `{Self}` has no icons")]
pub trait HasIcons: Module {
    /// How many addresses `set_icons` takes.
    const ICON_ADDRESSES: u8 = Self::LAYOUT.icon_addresses;
}

/// The module can change single dots through bus `B` without a buffer: by bit instructions, or by
/// reading memory back.
#[diagnostic::on_unimplemented(
    message = "rule `unbuffered`: `{Self}` cannot change single dots through this bus",
    note = "draw through `buffered()` or `draw_in_bands`, or wire R/W so that memory can be read back"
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
