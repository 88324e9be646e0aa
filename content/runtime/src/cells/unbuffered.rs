use super::{
    CellTarget,
    slots::Slots,
    walk::{Cell, Walk},
};
use crate::{
    Argument,
    message::{Shared, Tables},
    sealed::Sealed,
};
use core::ops::{Deref, DerefMut};
use embedded_hal::delay::DelayNs;
use lcd_runtime::{Error, Lcd, Module, bus::BlockingBus, extras::Options, mode::Text};

/// How many cells are sent in one call of the driver.
const RUN: usize = 20;

/// A character driver `L` without a buffer, with the 96 bytes that let it show messages.
///
/// It knows which cells show each glyph slot, so no message changes the letters of another. A slot
/// is free again once other messages have covered its letter, or after [`clear`](Self::clear).
/// Every other method is that of `L`.
#[derive(Debug)]
pub struct Unbuffered<L> {
    lcd: L,
    slots: Slots,
}

impl<L> Unbuffered<L> {
    /// Wraps a text driver, blocking or async.
    #[inline]
    pub fn new(lcd: L) -> Self {
        Self { lcd, slots: Slots::EMPTY }
    }

    /// Gives back the plain driver.
    pub fn into_inner(self) -> L {
        self.lcd
    }
}

impl<L> Deref for Unbuffered<L> {
    type Target = L;

    fn deref(&self) -> &L {
        &self.lcd
    }
}

impl<L> DerefMut for Unbuffered<L> {
    fn deref_mut(&mut self) -> &mut L {
        &mut self.lcd
    }
}

/// The methods of both flavours. The async one gives its two keywords.
macro_rules! methods {
    ($($async:ident $await:ident)?) => {
        /// Blanks the panel, frees the slots of messages and goes to the start of the first row.
        pub $($async)? fn clear(&mut self) -> Result<(), Error<B::Error>> {
            self.lcd.clear()$(.$await)??;
            self.slots = Slots::EMPTY;
            Ok(())
        }

        $($async)? fn send<A: Argument>(
            &mut self,
            message: (&Tables, &[A]),
            corner: (u8, u8),
        ) -> Result<(), Error<B::Error>> {
            let panel = self.lcd.text_panel();
            let cells = || Walk::new(panel, message, corner).ok();
            let letters = self.slots.plan(self.lcd.__free_slots(), cells).ok_or(Error::OutOfRange)?;
            self.slots.adopt(letters);
            let right = corner.0 + message.0.size().0 as u8;
            // Each letter is drawn again for each message, since a fault may have lost it.
            let (mut drawn, mut run, mut len) = ([None; 8], [0; RUN], 0);
            for (position, cell) in cells().ok_or(Error::OutOfRange)? {
                let (code, slot) = match (cell, message.0.shared) {
                    (Cell::Letter(mut letter), Shared::Letters(source)) => {
                        let slot = letters.slot_of(letter).ok_or(Error::OutOfRange)?;
                        let known = drawn.get_mut(usize::from(slot)).ok_or(Error::OutOfRange)?;
                        if let (None, Some(rows)) = (*known, source(&mut letter)) {
                            *known = Some(self.lcd.__fill_slot(slot, rows)$(.$await)??);
                        }
                        (known.ok_or(Error::OutOfRange)?, Some(slot))
                    }
                    (Cell::Code(code), _) => (code, None),
                    _ => return Err(Error::OutOfRange),
                };
                self.slots.note(position, slot);
                *run.get_mut(len).ok_or(Error::OutOfRange)? = code;
                len += 1;
                let end = position.column() + 1;
                if len == RUN || end == right {
                    let start = panel.try_position(end - len as u8, position.row())?;
                    let codes = panel.raw_codes(run.get(..len).unwrap_or_default());
                    self.lcd.write_at(start, codes)$(.$await)??;
                    len = 0;
                }
            }
            Ok(())
        }
    };
}

impl<M: Module, B: BlockingBus, D: DelayNs, X: Options> Unbuffered<Lcd<M, Text, B, D, X>> {
    methods!();
}

impl<L> Sealed for Unbuffered<L> {}

impl<M: Module, B: BlockingBus, D: DelayNs, X: Options> CellTarget
    for Unbuffered<Lcd<M, Text, B, D, X>>
{
    type Module = M;
    type Error = Error<B::Error>;

    fn put<A: Argument>(
        lcd: &mut Self,
        message: (&Tables, &[A]),
        corner: (u8, u8),
    ) -> Result<(), Self::Error> {
        lcd.send(message, corner)
    }
}

#[cfg(feature = "async")]
mod asynch {
    use super::*;
    use crate::{Cells, Message};
    use embedded_hal_async::delay::DelayNs;
    use lcd_runtime::{asynch::Lcd, bus::AsyncBus};

    impl<M: Module, B: AsyncBus, D: DelayNs, X: Options> Unbuffered<Lcd<M, Text, B, D, X>> {
        methods!(async await);
    }

    impl<M: Module, const N: usize, A: Argument> Message<Cells<M>, N, A> {
        /// [`show`](Self::show) for an async driver without a buffer.
        pub async fn show_async<B: AsyncBus, D: DelayNs, X: Options>(
            &self,
            lcd: &mut Unbuffered<Lcd<M, Text, B, D, X>>,
            column: u8,
            row: u8,
        ) -> Result<(), Error<B::Error>> {
            lcd.send((&self.tables, &self.arguments), (column, row)).await
        }
    }
}
