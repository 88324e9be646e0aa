use super::{Call, Context, Controller, Module, Reconfigurable, Sequence, Step};
use core::{fmt, marker::PhantomData};

/// Controller settings for module `M` in mode `K` that meet every rule of the spec.
///
/// Start from the module's `config()`, and finish with `try_build()`, inside
/// [`checked!`](crate::checked) where the values are constant.
pub struct Config<M: Module, K = <M as Module>::DefaultMode> {
    pub(crate) context: Context<M::Controller>,
    pub(crate) shape: Shape,
    mode: PhantomData<K>,
}

/// What the settings make of the panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
// Aligned, it is copied in registers rather than by a call.
#[cfg_attr(not(target_pointer_width = "16"), repr(align(4)))]
pub struct Shape {
    pub columns: u8,
    pub rows: u8,
    pub glyph_slots: u8,
    pub glyph_rows: u8,
    pub dots_per_byte: u8,
    pub cursor: bool,
    pub blink: bool,
    /// The bytes from one row of a grid to the next, where `Layout::has_text_pitch`.
    pub pitch: u8,
    pub __grows: (),
}

impl Shape {
    /// The shape of a module whose settings change nothing.
    pub const fn of<M: Module>() -> Self {
        Self {
            columns: M::PANEL.columns,
            rows: M::PANEL.rows,
            glyph_slots: 0,
            glyph_rows: 8,
            dots_per_byte: 8,
            cursor: false,
            blink: false,
            pitch: 0,
            __grows: (),
        }
    }
}

impl<M: Module, K> Config<M, K> {
    #[doc(hidden)]
    pub const fn new(
        settings: <M::Controller as Controller>::Settings,
        graphic: bool,
        shape: Shape,
    ) -> Self {
        Self { context: Context { settings, graphic }, shape, mode: PhantomData }
    }

    #[doc(hidden)]
    pub const fn context(&self) -> &Context<M::Controller> {
        &self.context
    }

    /// The values, with a method to read each.
    pub const fn settings(&self) -> &<M::Controller as Controller>::Settings {
        &self.context.settings
    }

    /// A builder that starts from these values.
    pub fn edit(&self) -> <M::Controller as Reconfigurable>::Builder<M, K>
    where
        M::Controller: Reconfigurable,
    {
        M::Controller::edit(self.settings())
    }

    /// Calls `each` with every step of the controller's init sequence, for a bus of 4 or 8 bits.
    ///
    /// It leaves out the power-on wait before and the switching on after, which drivers add.
    #[inline]
    pub fn init_steps(&self, bus_width: u8, mut each: impl FnMut(Step<M::Controller>)) {
        let Ok(()) = self.context.emit::<M, _>(Call::new(Sequence::Init), bus_width, &mut each);
    }
}

impl<M: Module, K> Clone for Config<M, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M: Module, K> Copy for Config<M, K> {}

impl<M: Module, K> fmt::Debug for Config<M, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.context.settings.fmt(f)
    }
}

/// Division as formulas define it.
#[inline]
pub const fn div(a: i32, b: i32) -> i32 {
    if let Some(quotient) = a.checked_div(b) { quotient } else { 0 }
}

/// The remainder as formulas define it.
#[inline]
pub const fn rem(a: i32, b: i32) -> i32 {
    if let Some(remainder) = a.checked_rem(b) { remainder } else { 0 }
}

/// Holds a formula's result to what the drivers can count.
pub const fn small(value: i32, least: u8, most: u8) -> u8 {
    match value {
        _ if value < least as i32 => least,
        _ if value > most as i32 => most,
        _ => value as u8,
    }
}
