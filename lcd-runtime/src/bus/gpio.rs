use super::{Bus, Count, Port, ReadPort, Readable};
use crate::{extras::NoPin, sealed::Sealed};
use embedded_hal::digital::{OutputPin, PinState};

/// A bus of the MCU's own pins, with `N` data lines. The pins may be of different types.
#[derive(Debug)]
pub struct Gpio<const N: usize, RS, E, P, RW = NoPin> {
    pub(crate) rs: RS,
    pub(crate) enable: E,
    pub(crate) data: P,
    pub(crate) rw: RW,
}

/// A bus on DB4 to DB7.
pub type Gpio4<RS, E, P, RW = NoPin> = Gpio<4, RS, E, P, RW>;
/// A bus on DB0 to DB7.
pub type Gpio8<RS, E, P, RW = NoPin> = Gpio<8, RS, E, P, RW>;

/// The R/W pin of a [`Gpio`] bus.
#[derive(Debug)]
pub struct ReadWrite<P>(pub P);

/// The E pins of a module with two controllers.
#[derive(Debug)]
pub struct TwoEnables<A, B> {
    /// E1.
    pub first: A,
    /// E2.
    pub second: B,
    on_second: bool,
}

impl<const N: usize, RS: OutputPin, E: OutputPin, P: Port<N>> Gpio<N, RS, E, P> {
    /// A write-only bus, for a module whose R/W is tied low. `data` starts with its lowest line.
    #[inline(always)]
    pub fn new(rs: RS, enable: E, data: P) -> Self {
        Self { rs, enable, data, rw: NoPin }
    }
}

impl<const N: usize, RS, E, P, RW> Gpio<N, RS, E, P, RW> {
    /// Adds R/W: the driver then polls the busy flag instead of waiting, and can read.
    ///
    /// The display drives the data lines at its own supply voltage.
    pub fn read_write<W: OutputPin>(self, rw: W) -> Gpio<N, RS, E, P, ReadWrite<W>>
    where
        P: ReadPort<N>,
    {
        Gpio { rs: self.rs, enable: self.enable, data: self.data, rw: ReadWrite(rw) }
    }

    /// Adds the E pin of a second controller, as on a 40x4 module.
    pub fn second_enable<F: OutputPin>(self, second: F) -> Gpio<N, RS, TwoEnables<E, F>, P, RW> {
        let enable = TwoEnables { first: self.enable, second, on_second: false };
        Gpio { rs: self.rs, enable, data: self.data, rw: self.rw }
    }

    /// Gives back RS, E, the data lines and R/W.
    pub fn release(self) -> (RS, E, P, RW) {
        (self.rs, self.enable, self.data, self.rw)
    }
}

/// One E pin or two.
pub trait Enables {
    type Error;
    type Count;
    fn choose(&mut self, _chip: u8) {}
    fn set(&mut self, level: PinState) -> Result<(), Self::Error>;
    #[inline(always)]
    fn lower_all(&mut self) -> Result<(), Self::Error> {
        self.set(PinState::Low)
    }
}

impl<P: OutputPin> Enables for P {
    type Error = P::Error;
    type Count = Count<1>;

    #[inline(always)]
    fn set(&mut self, level: PinState) -> Result<(), P::Error> {
        if level == PinState::High { self.set_high() } else { self.set_low() }
    }
}

impl<A: OutputPin, B: OutputPin<Error = A::Error>> Enables for TwoEnables<A, B> {
    type Error = A::Error;
    type Count = Count<2>;

    fn choose(&mut self, chip: u8) {
        self.on_second = chip != 0;
    }

    fn set(&mut self, level: PinState) -> Result<(), A::Error> {
        if self.on_second { self.second.set_state(level) } else { self.first.set_state(level) }
    }

    fn lower_all(&mut self) -> Result<(), A::Error> {
        self.first.set_low()?;
        self.second.set_low()
    }
}

/// An R/W pin, or its absence, for data lines `P`.
pub trait Direction<const N: usize, P: Port<N>> {
    const READS: bool = false;
    fn listen(&mut self, _data: &mut P) -> Result<(), P::Error> {
        Ok(())
    }
    fn sample(_data: &mut P) -> Result<u8, P::Error> {
        Ok(0)
    }
    fn talk(&mut self) -> Result<(), P::Error> {
        Ok(())
    }
}

impl<const N: usize, P: Port<N>> Direction<N, P> for NoPin {}

impl<const N: usize, P: ReadPort<N>, W: OutputPin<Error = P::Error>> Direction<N, P>
    for ReadWrite<W>
{
    const READS: bool = true;

    fn listen(&mut self, data: &mut P) -> Result<(), P::Error> {
        data.release()?;
        self.0.set_high()
    }

    fn sample(data: &mut P) -> Result<u8, P::Error> {
        data.read()
    }

    fn talk(&mut self) -> Result<(), P::Error> {
        self.0.set_low()
    }
}

impl<const N: usize, RS, E, P, RW> Sealed for Gpio<N, RS, E, P, RW> {}
impl<const N: usize, RS, E, P, RW> Bus for Gpio<N, RS, E, P, RW>
where
    RS: OutputPin<Error = P::Error>,
    E: Enables<Error = P::Error>,
    P: Port<N>,
    RW: Direction<N, P>,
{
    type Error = P::Error;
    type Width = Count<N>;
    type Enables = E::Count;
    const WIDTH: u8 = N as u8;
    const POLLS_FROM_NS: Option<u32> = if RW::READS { Some(0) } else { None };

    #[inline(always)]
    fn choose_enable(&mut self, chip: u8) {
        self.enable.choose(chip);
    }
}

#[diagnostic::do_not_recommend]
impl<const N: usize, RS, E, P, W> Readable for Gpio<N, RS, E, P, ReadWrite<W>> where Self: Bus {}
