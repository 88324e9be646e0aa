use super::{DelayNs, Strobe, Transport};
use crate::bus::{
    Gpio, Port,
    gpio::{Direction, Enables},
};
use embedded_hal::digital::{OutputPin, PinState};

impl<const N: usize, RS, E, P, RW> Transport for Gpio<N, RS, E, P, RW>
where
    RS: OutputPin<Error = P::Error>,
    E: Enables<Error = P::Error>,
    P: Port<N>,
    RW: Direction<N, P>,
{
    io_fns!(
        #[cfg_attr(not(debug_assertions), inline(always))]
        async fn idle(
            &mut self,
            strobe: &Strobe,
            delay: &mut impl DelayNs,
        ) -> Result<(), P::Error> {
            self.enable.lower_all()?;
            if RW::READS {
                io!(delay.delay_ns(strobe.low_ns));
            }
            self.rw.talk()
        }

        #[inline]
        async fn pulse(
            &mut self,
            rs: bool,
            byte: u8,
            after_ns: u32,
            strobe: &Strobe,
            delay: &mut impl DelayNs,
        ) -> Result<(), P::Error> {
            self.rs.set_state(rs.into())?;
            self.data.write(if N == 4 { byte >> 4 } else { byte })?;
            if strobe.setup_ns > 0 {
                io!(delay.delay_ns(strobe.setup_ns));
            }
            self.enable.set(PinState::High)?;
            io!(delay.delay_ns(strobe.high_ns));
            self.enable.set(PinState::Low)?;
            io!(delay.delay_ns(after_ns));
            Ok(())
        }

        async fn fetch(
            &mut self,
            rs: bool,
            strobe: &Strobe,
            delay: &mut impl DelayNs,
        ) -> Result<u8, P::Error> {
            self.rs.set_state(rs.into())?;
            self.rw.listen(&mut self.data)?;
            let mut byte = 0;
            for _ in 0..if N == 4 { 2 } else { 1 } {
                io!(delay.delay_ns(strobe.setup_ns));
                self.enable.set(PinState::High)?;
                io!(delay.delay_ns(strobe.high_ns));
                byte = byte << 4 | RW::sample(&mut self.data)? & if N == 4 { 0x0F } else { 0xFF };
                self.enable.set(PinState::Low)?;
                io!(delay.delay_ns(strobe.low_ns));
            }
            self.rw.talk()?;
            Ok(byte)
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        async fn drain(&mut self) -> Result<(), P::Error> {
            Ok(())
        }
    );
}
