use super::{
    Bus, Count, NoPin, Port, ReadPort, Readable,
    hal::HalPin,
    parallel::{self, Lines},
    transport,
};
use crate::{facts::Sealed, flavour::flavoured};
use embedded_hal::digital::{OutputPin, PinState};

/// A 6800 bus of the MCU's own pins, with `N` data lines. The pins may be of different types.
#[derive(Debug)]
pub struct Gpio<const N: usize, RS, E, P, RW = NoPin> {
    rs: RS,
    enable: E,
    data: P,
    rw: RW,
}

/// A bus on DB4 to DB7. With pins of one type `P`, it is `Gpio4<P>`.
pub type Gpio4<RS, E = RS, P = [RS; 4], RW = NoPin> = Gpio<4, RS, E, P, RW>;
/// A bus on DB0 to DB7. With pins of one type `P`, it is `Gpio8<P>`.
pub type Gpio8<RS, E = RS, P = [RS; 8], RW = NoPin> = Gpio<8, RS, E, P, RW>;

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

/// The E pins of a module with three controllers.
#[derive(Debug)]
pub struct ThreeEnables<A, B, C> {
    /// E1.
    pub first: A,
    /// E2.
    pub second: B,
    /// E3.
    pub third: C,
    chip: u8,
}

impl<const N: usize, RS: HalPin, E: HalPin, P: Port<N>> Gpio<N, RS, E, P> {
    /// A write-only bus, for a module whose R/W is tied low. `data` starts with its lowest line.
    #[inline]
    pub fn new(rs: RS, enable: E, data: P) -> Self {
        Self { rs, enable, data, rw: NoPin }
    }
}

impl<const N: usize, RS, E, P, RW> Gpio<N, RS, E, P, RW> {
    /// Adds R/W: the driver then polls the busy flag instead of waiting, and can read.
    ///
    /// The display drives the data lines at its own supply voltage.
    pub fn read_write<W: HalPin>(self, rw: W) -> Gpio<N, RS, E, P, ReadWrite<W>>
    where
        P: ReadPort<N>,
    {
        Gpio { rs: self.rs, enable: self.enable, data: self.data, rw: ReadWrite(rw) }
    }

    /// Adds the E pin of a second controller, as on a 40x4 module.
    pub fn second_enable<F: HalPin>(self, second: F) -> Gpio<N, RS, TwoEnables<E, F>, P, RW> {
        let enable = TwoEnables { first: self.enable, second, on_second: false };
        Gpio { rs: self.rs, enable, data: self.data, rw: self.rw }
    }

    /// Gives back RS, E, the data lines and R/W.
    pub fn release(self) -> (RS, E, P, RW) {
        (self.rs, self.enable, self.data, self.rw)
    }
}

impl<const N: usize, RS, A, B, P, RW> Gpio<N, RS, TwoEnables<A, B>, P, RW> {
    /// Adds the E pin of a third controller, as on a 202x32 module.
    pub fn third_enable<C: HalPin>(self, third: C) -> Gpio<N, RS, ThreeEnables<A, B, C>, P, RW> {
        let TwoEnables { first, second, .. } = self.enable;
        let enable = ThreeEnables { first, second, third, chip: 0 };
        Gpio { rs: self.rs, enable, data: self.data, rw: self.rw }
    }
}

/// One E pin, [`TwoEnables`] or [`ThreeEnables`].
pub trait Enables {
    type Error;
    type Count;
    fn choose(&mut self, _chip: u8) {}
    fn set(&mut self, level: PinState) -> Result<(), Self::Error>;
    #[inline]
    fn lower_all(&mut self) -> Result<(), Self::Error> {
        self.set(PinState::Low)
    }
}

impl<P: OutputPin> Enables for P {
    type Error = P::Error;
    type Count = Count<1>;

    #[inline]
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

impl<A, B, C> Enables for ThreeEnables<A, B, C>
where
    A: OutputPin,
    B: OutputPin<Error = A::Error>,
    C: OutputPin<Error = A::Error>,
{
    type Error = A::Error;
    type Count = Count<3>;

    fn choose(&mut self, chip: u8) {
        self.chip = chip;
    }

    fn set(&mut self, level: PinState) -> Result<(), A::Error> {
        match self.chip {
            0 => self.first.set_state(level),
            1 => self.second.set_state(level),
            _ => self.third.set_state(level),
        }
    }

    fn lower_all(&mut self) -> Result<(), A::Error> {
        self.first.set_low()?;
        self.second.set_low()?;
        self.third.set_low()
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
    #[inline]
    fn rise_ns(_data: &P) -> u32 {
        0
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

    #[inline]
    fn rise_ns(data: &P) -> u32 {
        data.rise_ns()
    }
}

impl<const N: usize, RS, E, P, RW> Sealed for Gpio<N, RS, E, P, RW> {}
#[diagnostic::do_not_recommend]
#[doc(hidden)]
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
    const IDLE_STEPS: u8 = 1 + RW::READS as u8;
    parallel::strobing!();

    fn choose_enable(&mut self, chip: u8) {
        self.enable.choose(chip);
    }
}

#[diagnostic::do_not_recommend]
impl<const N: usize, RS, E, P, W> Readable for Gpio<N, RS, E, P, ReadWrite<W>> where Self: Bus {}

impl<const N: usize, RS, E, P, RW> Lines for Gpio<N, RS, E, P, RW>
where
    RS: OutputPin<Error = P::Error>,
    E: Enables<Error = P::Error>,
    P: Port<N>,
    RW: Direction<N, P>,
{
    #[inline]
    fn set_rs(&mut self, high: bool) -> Result<(), P::Error> {
        self.rs.set_state(high.into())
    }

    #[inline]
    fn present(&mut self, byte: u8) -> Result<(), P::Error> {
        self.data.write(if N == 4 { byte >> 4 } else { byte })
    }

    fn listen(&mut self, rs: bool) -> Result<(), P::Error> {
        self.rs.set_state(rs.into())?;
        self.rw.listen(&mut self.data)
    }

    #[inline]
    fn set_strobe(&mut self, _reads: bool, active: bool) -> Result<(), P::Error> {
        self.enable.set(active.into())
    }

    fn rest(&mut self) -> Result<(), P::Error> {
        self.enable.lower_all()
    }

    fn sample(&mut self) -> Result<u8, P::Error> {
        RW::sample(&mut self.data)
    }

    fn talk(&mut self) -> Result<(), P::Error> {
        self.rw.talk()
    }

    #[inline]
    fn rise_ns(&self) -> u32 {
        RW::rise_ns(&self.data)
    }
}

flavoured!(
    #[uses(transport::Transport)]
    #[diagnostic::do_not_recommend]
    #[doc(hidden)]
    impl<const N: usize, RS, E, P, RW> Transport for Gpio<N, RS, E, P, RW>
    where
        RS: OutputPin<Error = P::Error>,
        E: Enables<Error = P::Error>,
        P: Port<N>,
        RW: Direction<N, P>,
    {
    }
);
