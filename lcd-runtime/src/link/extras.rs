//! The optional parts of a driver: control pins and adjusted timing.

pub use crate::bus::{
    absent::NoPin,
    tuned::{Datasheet, Tuned},
};
use crate::{
    bus::{Count, Port, waits::Timed},
    checks::can_occur,
    facts::{FixedTiming, Sealed, Timing},
};
use core::marker::PhantomData;
use embedded_hal::digital::{Error, ErrorKind, OutputPin};

/// The optional parts that a [`Builder`](crate::Builder) was given. `release` hands them back.
#[derive(Debug)]
#[non_exhaustive]
pub struct Extras<R = NoPin, S = NoPin, O = NoPin, T = Datasheet, V = NoPin> {
    /// The reset pin.
    pub reset_pin: R,
    /// The chip selects.
    pub chip_selects: S,
    /// The display-off pin.
    pub display_off_pin: O,
    /// The pin that switches the panel's supply.
    pub panel_supply_pin: V,
    pub(crate) timing: T,
}

/// A reset, display-off or panel-supply pin.
#[derive(Debug)]
pub struct ControlPin<P>(pub P);

/// `N` chip-select pins.
#[derive(Debug)]
pub struct ChipSelects<P, const N: usize>(pub P);

/// Control pins, present or not.
#[doc(hidden)]
pub trait Lines {
    type Count;
    const PRESENT: bool;
    const FALLIBLE: bool;
    fn set(&mut self, levels: u8) -> Result<(), ErrorKind>;
}

impl Lines for NoPin {
    type Count = Count<0>;
    const PRESENT: bool = false;
    const FALLIBLE: bool = false;

    fn set(&mut self, _: u8) -> Result<(), ErrorKind> {
        Ok(())
    }
}

impl<P: OutputPin> Lines for ControlPin<P> {
    type Count = Count<1>;
    const PRESENT: bool = true;
    const FALLIBLE: bool = can_occur::<P::Error>();

    fn set(&mut self, levels: u8) -> Result<(), ErrorKind> {
        self.0.set_state((levels != 0).into()).map_err(|error| error.kind())
    }
}

impl<P: Port<N, Error: Error>, const N: usize> Lines for ChipSelects<P, N> {
    type Count = Count<N>;
    const PRESENT: bool = true;
    const FALLIBLE: bool = can_occur::<P::Error>();

    fn set(&mut self, levels: u8) -> Result<(), ErrorKind> {
        self.0.write(levels).map_err(|error| error.kind())
    }
}

/// The timing of a driver with a [`FixedTiming`], which takes no RAM.
#[derive(Debug)]
pub struct Fixed<M, F>(pub(crate) PhantomData<(M, F)>);

impl<M, F: FixedTiming> Timed for Fixed<M, F> {
    const TIMING: Option<Timing> = Some(F::TIMING);
}

/// Any [`Extras`]: the bound for code that is generic over drivers.
pub trait Options: Sealed {
    /// The [`Count`] of chip selects.
    type Selects;
    #[doc(hidden)]
    const HAS_RESET: bool;
    #[doc(hidden)]
    const HAS_SELECTS: bool;
    #[doc(hidden)]
    const HAS_DISPLAY_OFF: bool;
    #[doc(hidden)]
    const HAS_PANEL_SUPPLY: bool;
    #[doc(hidden)]
    type Timing: Timed;
    #[doc(hidden)]
    const FALLIBLE: bool;
    #[doc(hidden)]
    fn tuned(&self) -> Option<&Tuned>;
    #[doc(hidden)]
    fn retune(extras: &mut Self, tuned: Tuned);
    #[doc(hidden)]
    fn set_reset(&mut self, high: bool) -> Result<(), ErrorKind>;
    #[doc(hidden)]
    fn set_selects(&mut self, levels: u8) -> Result<(), ErrorKind>;
    #[doc(hidden)]
    fn set_display_off(&mut self, high: bool) -> Result<(), ErrorKind>;
    #[doc(hidden)]
    fn set_panel_supply(&mut self, on: bool) -> Result<(), ErrorKind>;
}

impl<R, S, O, T, V> Sealed for Extras<R, S, O, T, V> {}
#[doc(hidden)]
impl<R: Lines, S: Lines, O: Lines, T: Timed, V: Lines> Options for Extras<R, S, O, T, V> {
    type Selects = S::Count;
    const HAS_RESET: bool = R::PRESENT;
    const HAS_SELECTS: bool = S::PRESENT;
    const HAS_DISPLAY_OFF: bool = O::PRESENT;
    const HAS_PANEL_SUPPLY: bool = V::PRESENT;
    type Timing = T;
    const FALLIBLE: bool = R::FALLIBLE || S::FALLIBLE || O::FALLIBLE || V::FALLIBLE;

    fn tuned(&self) -> Option<&Tuned> {
        self.timing.tuned()
    }

    fn retune(extras: &mut Self, tuned: Tuned) {
        extras.timing.retune(tuned);
    }

    fn set_reset(&mut self, high: bool) -> Result<(), ErrorKind> {
        self.reset_pin.set(high.into())
    }

    fn set_selects(&mut self, levels: u8) -> Result<(), ErrorKind> {
        self.chip_selects.set(levels)
    }

    fn set_display_off(&mut self, high: bool) -> Result<(), ErrorKind> {
        self.display_off_pin.set(high.into())
    }

    fn set_panel_supply(&mut self, on: bool) -> Result<(), ErrorKind> {
        self.panel_supply_pin.set(on.into())
    }
}
