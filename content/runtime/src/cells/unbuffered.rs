use super::{
    CellTarget,
    slots::Slots,
    walk::{Area, Cell, Walk},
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
    #[inline(always)]
    pub fn new(lcd: L) -> Self {
        Self { lcd, slots: Slots::new() }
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
            self.slots.clear();
            Ok(())
        }

        $($async)? fn send<A: Argument>(
            &mut self,
            message: (&Tables, &[A]),
            corner: (u8, u8),
        ) -> Result<(), Error<B::Error>> {
            let panel = self.lcd.text_panel();
            let area = Area::new(panel, message.0, corner).ok_or(Error::OutOfRange)?;
            let free = self.lcd.__free_slots();
            self.slots.assign(free, &area, &mut Walk::<M, A>::new(message)).ok_or(Error::OutOfRange)?;
            // The code of each slot that has been drawn, plus one. A fault may have lost what an
            // earlier message drew.
            let (mut cells, mut drawn) = (Walk::<M, A>::new(message), [0u8; 8]);
            let (mut run, Area { columns, rows }) = ([0; RUN], area);
            for row in rows {
                let mut column = columns.start;
                while let Some(run @ [_, ..]) = run.get_mut(..RUN.min((columns.end - column).into())) {
                    let start = panel.__position(column, row);
                    for code in run.iter_mut() {
                        let mut slot = None;
                        match (cells.next_cell(), message.0.shared) {
                            (Cell::Letter(mut letter), Shared::Letters(source)) => {
                                let own = self.slots.slot_of(letter).ok_or(Error::OutOfRange)?;
                                let known = drawn.get_mut(usize::from(own)).ok_or(Error::OutOfRange)?;
                                if let (0, Some(rows)) = (*known, source(&mut letter)) {
                                    *known = self.lcd.__fill_slot(own, &rows)$(.$await)??.wrapping_add(1);
                                }
                                (*code, slot) = (known.wrapping_sub(1), Some(own));
                            }
                            (Cell::Code(own), _) => *code = own,
                            _ => {}
                        }
                        self.slots.note::<M>(column, row, slot);
                        column += 1;
                    }
                    self.lcd.write_at(start, panel.raw_codes(run))$(.$await)??;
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
