//! The drivers on embedded-hal-async, from the same source as the blocking ones.
//!
//! ```
//! use embedded_hal_async::{delay::DelayNs, i2c::I2c};
//! use lcd_runtime::{Error, bus::{Backpack, Wiring}, modules::Rc1602b};
//!
//! async fn greet<I: I2c>(i2c: I, delay: impl DelayNs) -> Result<(), Error<I::Error>> {
//!     let bus = Backpack::pcf8574(i2c, 0x27, Wiring::PCF8574_COMMON);
//!     let mut lcd = Rc1602b::builder(bus, delay).init_async().await?;
//!     lcd.write_str("Hello").await
//! }
//! ```
//!
//! A future may be dropped at any point: the next call brings the display back into step.

use crate::{
    Builder, Error, Module,
    capability::HasSelects,
    extras::Options,
    mode::{Mode, Text},
    sequence::{Call, Context},
    text::pen::{Pen, Symbol, each_char},
};
use core::fmt;
pub use driver::Lcd;
use driver::{Link, Transport};
use embedded_hal_async::{delay::DelayNs, i2c::I2c, spi::SpiDevice};

macro_rules! io {
    ($call:expr) => {
        $call.await
    };
}

macro_rules! io_fns {
    ($($functions:tt)*) => { $($functions)* };
}

#[path = "driver/mod.rs"]
#[allow(clippy::duplicate_mod, async_fn_in_trait)]
pub(crate) mod driver;

const CAN_BE_DROPPED: bool = true;

impl<M: Module, K: Mode, B: Transport, D: DelayNs, X: Options> Builder<M, K, B, D, X> {
    /// Like [`init`](Self::init), for an async delay, I²C or SPI device.
    #[allow(clippy::type_complexity)]
    pub async fn init_async(self) -> Result<Lcd<M, K, B, D, X>, Error<B::Error>>
    where
        M: HasSelects<X::Selects>,
    {
        Lcd::start(self).await
    }
}

impl<M: Module, B: Transport, D: DelayNs, X: Options> Link<M, B, D, X> {
    /// A sequence cannot await, so it is asked for one step at a time.
    async fn run(
        &mut self,
        context: &Context<M::Controller>,
        call: Call,
    ) -> Result<(), Error<B::Error>> {
        for wanted in 0..u8::MAX {
            let (mut index, mut found) = (0, None);
            let Ok(()) = context.emit::<M, _>(call, B::WIDTH, &mut |step| {
                found = if index == wanted { Some(step) } else { found };
                index += 1;
            });
            let Some(step) = found else { break };
            self.perform(step).await?;
        }
        Ok(())
    }
}

impl<M: Module, B: Transport, D: DelayNs, X: Options> Lcd<M, Text, B, D, X> {
    /// Formatting cannot await either, so long text is formatted again for each piece.
    async fn write_arguments(
        &mut self,
        pen: &mut Pen,
        arguments: fmt::Arguments<'_>,
    ) -> Result<(), Error<B::Error>> {
        let (mut written, mut is_cut) = (0, true);
        while is_cut {
            let (mut piece, mut seen) = (heapless::String::<96>::new(), 0);
            is_cut = false;
            each_char(arguments, &mut |c| {
                seen += 1usize;
                is_cut = seen > written && piece.push(c).is_err();
                !is_cut
            });
            for c in piece.chars() {
                self.write_symbol(pen, Symbol::Char(c)).await?;
                written += 1;
            }
        }
        Ok(())
    }
}
