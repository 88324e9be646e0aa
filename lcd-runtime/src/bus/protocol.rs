//! The protocols as types, so that a bus can be matched against a module's connector.

use super::{
    Count,
    step::{Batch, Few, Single},
};
use crate::facts::Sealed;

/// A way of talking to a controller.
pub trait Protocol: Sealed {
    #[doc(hidden)]
    type Width;
    #[doc(hidden)]
    type Gathered: Few;
    #[doc(hidden)]
    const READS: bool = false;
    #[doc(hidden)]
    const OVERHEAD: u8 = 0;
}

/// A [`Protocol`] with reads.
pub trait ReadProtocol: Protocol {}

/// The 6800 bus with eight data lines, with reads or without.
#[derive(Clone, Copy, Debug)]
pub struct Motorola6800<const READS: bool = false>;

/// The 8080 bus, with reads or without.
#[derive(Clone, Copy, Debug)]
pub struct Intel8080<const READS: bool = false>;

impl<const READS: bool> Sealed for Motorola6800<READS> {}
impl<const READS: bool> Protocol for Motorola6800<READS> {
    type Width = Count<8>;
    type Gathered = Single;
    const READS: bool = READS;
}

impl<const READS: bool> Sealed for Intel8080<READS> {}
impl<const READS: bool> Protocol for Intel8080<READS> {
    type Width = Self;
    type Gathered = Single;
    const READS: bool = READS;
}

impl ReadProtocol for Motorola6800<true> {}
impl ReadProtocol for Intel8080<true> {}

macro_rules! serial {
    ($($(#[$doc:meta])* $name:ident: $overhead:literal,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $name;

        impl Sealed for $name {}
        impl Protocol for $name {
            type Width = Self;
            type Gathered = Batch;
            const OVERHEAD: u8 = $overhead;
        }
    )*};
}

serial! {
    /// SPI with a D/C pin.
    Spi4: 1,
    /// SPI with D/C as a bit before each byte.
    Spi9: 1,
    /// SPI with a start byte and padded nibbles.
    StartByte: 0,
    /// I²C with a control byte.
    I2c: 2,
}
