use super::{DelayNs, I2c, Lcd, Module, Options, Outcome, SpiDevice, Strobe, Transport};
use crate::bus::{Backpack, Hc595, Mcp23008, Pcf8574, backpack::Expander, batch};

/// Past this many bytes of padding, a new transaction after a real wait is cheaper.
const MOST_PADDING: u32 = 4;

// MCP23008 registers.
const IODIR: u8 = 0x00;
const IOCON: u8 = 0x05;
const OLAT: u8 = 0x0A;
/// Keeps the register pointer still, so that one transaction can write the outputs many times.
const IOCON_SEQOP: u8 = 0x20;

/// An expander's side of the I²C or SPI bus.
pub trait Outputs: Expander {
    io_fns!(
        /// Sets the outputs to each byte in turn.
        async fn put(&mut self, bytes: &[u8]) -> Result<(), Self::Error>;
        /// The levels on the outputs, if the chip can tell.
        async fn get(&mut self) -> Result<Option<u8>, Self::Error>;
        /// Makes the pins outputs.
        async fn prepare(&mut self) -> Result<(), Self::Error>;
    );
}

impl<I: I2c, const READS: bool> Outputs for Pcf8574<I, READS> {
    io_fns!(
        async fn put(&mut self, bytes: &[u8]) -> Result<(), I::Error> {
            io!(self.i2c.write(self.address, bytes))
        }

        async fn get(&mut self) -> Result<Option<u8>, I::Error> {
            let mut levels = [0];
            io!(self.i2c.read(self.address, &mut levels))?;
            Ok(levels.first().copied())
        }

        async fn prepare(&mut self) -> Result<(), I::Error> {
            Ok(())
        }
    );
}

impl<I: I2c> Outputs for Mcp23008<I> {
    io_fns!(
        async fn put(&mut self, bytes: &[u8]) -> Result<(), I::Error> {
            // One slice: not every HAL joins adjacent writes without a new start condition.
            let mut message = [OLAT; batch::CAPACITY + 1];
            message.iter_mut().skip(1).zip(bytes).for_each(|(to, from)| *to = *from);
            io!(self.i2c.write(self.address, message.get(..=bytes.len()).unwrap_or_default()))
        }

        async fn get(&mut self) -> Result<Option<u8>, I::Error> {
            let mut latch = [0];
            io!(self.i2c.write_read(self.address, &[OLAT], &mut latch))?;
            Ok(latch.first().copied())
        }

        async fn prepare(&mut self) -> Result<(), I::Error> {
            io!(self.i2c.write(self.address, &[IOCON, IOCON_SEQOP]))?;
            io!(self.i2c.write(self.address, &[IODIR, 0]))
        }
    );
}

impl<S: SpiDevice> Outputs for Hc595<S> {
    io_fns!(
        async fn put(&mut self, bytes: &[u8]) -> Result<(), S::Error> {
            for byte in bytes.chunks(1) {
                io!(self.0.write(byte))?;
            }
            Ok(())
        }

        async fn get(&mut self) -> Result<Option<u8>, S::Error> {
            Ok(None)
        }

        async fn prepare(&mut self) -> Result<(), S::Error> {
            Ok(())
        }
    );
}

/// The steps that the operations of a backpack are made of.
trait Queue: Transport {
    io_fns!(
        async fn push(&mut self, outputs: u8) -> Result<(), Self::Error>;
        /// Sets the outputs, and lets `ns` pass before they change again.
        async fn hold(
            &mut self,
            outputs: u8,
            ns: u32,
            delay: &mut impl DelayNs,
        ) -> Result<(), Self::Error>;
    );
}

impl<C: Outputs, const ENABLES: usize> Queue for Backpack<C, ENABLES> {
    io_fns!(
        async fn push(&mut self, outputs: u8) -> Result<(), C::Error> {
            while !self.queue.try_push(outputs) {
                io!(self.drain())?;
            }
            self.outputs = outputs;
            Ok(())
        }

        async fn hold(
            &mut self,
            outputs: u8,
            ns: u32,
            delay: &mut impl DelayNs,
        ) -> Result<(), C::Error> {
            io!(self.push(outputs))?;
            if ns > self.byte_ns * (MOST_PADDING + 1) {
                io!(self.drain())?;
                io!(delay.delay_ns(ns));
            } else {
                let mut passed = self.byte_ns;
                while passed < ns {
                    io!(self.push(outputs))?;
                    passed += self.byte_ns;
                }
            }
            Ok(())
        }
    );
}

impl<C: Outputs, const ENABLES: usize> Transport for Backpack<C, ENABLES> {
    io_fns!(
        async fn idle(
            &mut self,
            strobe: &Strobe,
            delay: &mut impl DelayNs,
        ) -> Result<(), C::Error> {
            self.queue.clear();
            // E may be high. It must fall alone, or the display would latch something else.
            let now = io!(self.expander.get())?.unwrap_or(self.outputs);
            let [first, second] = self.masks.enables;
            let listening = if now & self.masks.rw != 0 { self.masks.spread(0xFF) } else { 0 };
            io!(self.hold((now | listening) & !(first | second), strobe.low_ns, delay))?;
            io!(self.drain())?;
            io!(self.expander.prepare())?;
            io!(self.hold(self.control(false), strobe.setup_ns, delay))
        }

        async fn pulse(
            &mut self,
            rs: bool,
            byte: u8,
            after_ns: u32,
            strobe: &Strobe,
            delay: &mut impl DelayNs,
        ) -> Result<(), C::Error> {
            let outputs = self.control(rs) | self.masks.spread(byte);
            // Data may change as E rises, but RS must be there before.
            if (outputs ^ self.outputs) & self.masks.rs != 0 {
                io!(self.hold(outputs, strobe.setup_ns, delay))?;
            }
            io!(self.hold(outputs | self.enable, strobe.setup_ns + strobe.high_ns, delay))?;
            io!(self.hold(outputs, after_ns, delay))
        }

        async fn fetch(
            &mut self,
            rs: bool,
            strobe: &Strobe,
            delay: &mut impl DelayNs,
        ) -> Result<u8, C::Error> {
            // A PCF8574 pin that is high is only pulled up, so the display can drive it.
            let outputs = self.control(rs) | self.masks.spread(0xFF);
            let listening = outputs | self.masks.rw;
            io!(self.hold(listening, strobe.setup_ns, delay))?;
            let mut byte = 0;
            for _ in 0..2 {
                io!(self.hold(listening | self.enable, strobe.high_ns, delay))?;
                io!(self.drain())?;
                let levels = io!(self.expander.get())?.unwrap_or(0);
                byte = byte << 4 | self.masks.gather(levels);
                io!(self.hold(listening, strobe.low_ns, delay))?;
            }
            io!(self.hold(outputs, strobe.setup_ns, delay))?;
            io!(self.drain())?;
            Ok(byte)
        }

        async fn drain(&mut self) -> Result<(), C::Error> {
            if !self.queue.bytes().is_empty() {
                io!(self.expander.put(self.queue.bytes()))?;
                self.queue.clear();
            }
            Ok(())
        }
    );
}

impl<M: Module, K, C: Outputs, const ENABLES: usize, D: DelayNs, X: Options>
    Lcd<M, K, Backpack<C, ENABLES>, D, X>
{
    io_fns!(
        /// Switches the backpack's backlight at once. It is on after `init`.
        pub async fn set_backlight(&mut self, on: bool) -> Outcome<Backpack<C, ENABLES>> {
            self.chips.link.bus.lit = on;
            io!(self.chips.begin())?;
            let bus = &mut self.chips.link.bus;
            let outputs = bus.outputs & !bus.masks.backlight | bus.control(false);
            io!(bus.push(outputs)).map_err(crate::Error::Bus)?;
            io!(self.chips.end())
        }
    );
}
