use super::{
    Bus, Count, NoPin, Port, ReadPort, Readable,
    hal::HalPin,
    parallel::{self, Lines},
    protocol::Intel8080,
    transport,
};
use crate::{checks::capability::HasBusWidth, facts::Sealed, flavour::flavoured};
use embedded_hal::digital::OutputPin;

/// An 8080 bus of the MCU's own pins. The pins may be of different types.
///
/// Tie the chip select to its active level, or give it to [`chip_selects`](crate::Builder::chip_selects).
#[derive(Debug)]
pub struct Gpio8080<RS, WR = RS, P = [RS; 8], RD = NoPin> {
    rs: RS,
    wr: WR,
    data: P,
    rd: RD,
}

/// The /RD pin of a [`Gpio8080`] bus.
#[derive(Debug)]
pub struct ReadStrobe<P>(pub P);

/// Stands for a /RD pin that is tied high, although the controller's datasheet asks for its status.
#[derive(Debug)]
#[non_exhaustive]
pub struct WithoutStatus;

impl<RS: HalPin, WR: HalPin, P: Port<8>> Gpio8080<RS, WR, P> {
    /// A write-only bus, for a module whose /RD is tied high. `rs` is the pin named C/D, D/C or A0.
    #[inline]
    pub fn new(rs: RS, wr: WR, data: P) -> Self {
        Self { rs, wr, data, rd: NoPin }
    }

    /// Drives a T6963C or RA6963 whose /RD is tied high.
    ///
    /// Its datasheet asks for a look at the status before each byte, and promises no time that would
    /// do instead. The driver waits twice the time that the spec gives for the slowest clock.
    pub fn without_status(self) -> Gpio8080<RS, WR, P, WithoutStatus> {
        Gpio8080 { rs: self.rs, wr: self.wr, data: self.data, rd: WithoutStatus }
    }

    /// Adds /RD: the driver then polls the status instead of waiting, and can read.
    ///
    /// The display drives the data lines at its own supply voltage.
    pub fn read_strobe<RD: HalPin>(self, rd: RD) -> Gpio8080<RS, WR, P, ReadStrobe<RD>>
    where
        P: ReadPort<8>,
    {
        Gpio8080 { rs: self.rs, wr: self.wr, data: self.data, rd: ReadStrobe(rd) }
    }
}

impl<RS, WR, P, RD> Gpio8080<RS, WR, P, RD> {
    /// Gives back RS, /WR, the data lines and /RD.
    pub fn release(self) -> (RS, WR, P, RD) {
        (self.rs, self.wr, self.data, self.rd)
    }
}

/// A /RD pin, or its absence, for data lines `P`.
pub trait Reader<P: Port<8>> {
    type Protocol;
    const READS: bool = false;
    fn set(&mut self, _active: bool) -> Result<(), P::Error> {
        Ok(())
    }
    fn release(_data: &mut P) -> Result<(), P::Error> {
        Ok(())
    }
    fn sample(_data: &mut P) -> Result<u8, P::Error> {
        Ok(0)
    }
    fn rise_ns(_data: &P) -> u32 {
        0
    }
}

impl<P: Port<8>> Reader<P> for NoPin {
    type Protocol = Intel8080<false>;
}

impl<P: Port<8>> Reader<P> for WithoutStatus {
    type Protocol = Self;
}

#[diagnostic::do_not_recommend]
impl<M: HasBusWidth<Intel8080<true>>> HasBusWidth<WithoutStatus> for M {}

impl<P: ReadPort<8>, RD: OutputPin<Error = P::Error>> Reader<P> for ReadStrobe<RD> {
    type Protocol = Intel8080<true>;
    const READS: bool = true;

    fn set(&mut self, active: bool) -> Result<(), P::Error> {
        self.0.set_state((!active).into())
    }

    fn release(data: &mut P) -> Result<(), P::Error> {
        data.release()
    }

    fn sample(data: &mut P) -> Result<u8, P::Error> {
        data.read()
    }

    fn rise_ns(data: &P) -> u32 {
        data.rise_ns()
    }
}

impl<RS, WR, P, RD> Sealed for Gpio8080<RS, WR, P, RD> {}
#[diagnostic::do_not_recommend]
#[doc(hidden)]
impl<RS, WR, P, RD> Bus for Gpio8080<RS, WR, P, RD>
where
    RS: OutputPin<Error = P::Error>,
    WR: OutputPin<Error = P::Error>,
    P: Port<8>,
    RD: Reader<P>,
{
    type Error = P::Error;
    type Width = RD::Protocol;
    type Enables = Count<1>;
    const POLLS_FROM_NS: Option<u32> = if RD::READS { Some(0) } else { None };
    parallel::strobing!();
}

#[diagnostic::do_not_recommend]
impl<RS, WR, P, RD> Readable for Gpio8080<RS, WR, P, ReadStrobe<RD>> where Self: Bus {}

impl<RS, WR, P, RD> Lines for Gpio8080<RS, WR, P, RD>
where
    RS: OutputPin<Error = P::Error>,
    WR: OutputPin<Error = P::Error>,
    P: Port<8>,
    RD: Reader<P>,
{
    #[inline]
    fn set_rs(&mut self, high: bool) -> Result<(), P::Error> {
        self.rs.set_state(high.into())
    }

    #[inline]
    fn present(&mut self, byte: u8) -> Result<(), P::Error> {
        self.data.write(byte)
    }

    fn listen(&mut self, rs: bool) -> Result<(), P::Error> {
        RD::release(&mut self.data)?;
        self.rs.set_state(rs.into())
    }

    #[inline]
    fn set_strobe(&mut self, reads: bool, active: bool) -> Result<(), P::Error> {
        if reads { self.rd.set(active) } else { self.wr.set_state((!active).into()) }
    }

    fn rest(&mut self) -> Result<(), P::Error> {
        self.rd.set(false).and_then(|()| self.wr.set_high())
    }

    fn sample(&mut self) -> Result<u8, P::Error> {
        RD::sample(&mut self.data)
    }

    fn talk(&mut self) -> Result<(), P::Error> {
        Ok(())
    }

    fn rise_ns(&self) -> u32 {
        RD::rise_ns(&self.data)
    }
}

flavoured!(
    #[uses(transport::Transport)]
    #[diagnostic::do_not_recommend]
    #[doc(hidden)]
    impl<RS, WR, P, RD> Transport for Gpio8080<RS, WR, P, RD>
    where
        RS: OutputPin<Error = P::Error>,
        WR: OutputPin<Error = P::Error>,
        P: Port<8>,
        RD: Reader<P>,
    {
    }
);
