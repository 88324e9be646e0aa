//! Messages on character displays.

mod buffered;
mod slots;
mod unbuffered;
mod walk;

pub use unbuffered::Unbuffered;

use crate::{Argument, Medium, Message, medium::Needs, message::Tables, sealed::Sealed};
use core::marker::PhantomData;
use lcd_runtime::Module;

/// The cells of character module `M`, as the medium of a [`Message`].
#[derive(Debug)]
pub struct Cells<M>(PhantomData<M>);

impl<M> Sealed for Cells<M> {}
impl<M: Module> Medium for Cells<M> {
    const NEEDS: Needs =
        Needs::Cells { size: (M::PANEL.columns, M::PANEL.rows), rom: M::LAYOUT.rom };
}

/// A character driver that can show messages: a buffered one, or a blocking one in [`Unbuffered`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot `show` a message",
    note = "a character driver has to keep track of its glyph slots: call `.buffered()` on it, or wrap it in `Unbuffered::new(…)`",
    note = "an async driver in `Unbuffered` takes `show_async`, and a graphic one takes `.at(point).show(&mut lcd)`"
)]
pub trait CellTarget: Sealed {
    /// Its module.
    type Module: Module;
    /// What it reports: an `lcd_runtime::Error`.
    type Error;

    #[doc(hidden)]
    fn put<A: Argument>(
        lcd: &mut Self,
        message: (&Tables, &[A]),
        corner: (u8, u8),
    ) -> Result<(), Self::Error>;
}

impl<M: Module, const N: usize, A: Argument> Message<Cells<M>, N, A> {
    /// Fills the box whose top left cell is at a column and a row, both from 0. A buffered driver
    /// sends it at the next flush. The writing position ends up after the box's last cell.
    ///
    /// # Errors
    /// Nothing is written, and the error is `OutOfRange`, if the box would leave the panel or if an
    /// [`Unbuffered`] driver has too few glyph slots left.
    #[inline]
    pub fn show<T>(&self, lcd: &mut T, column: u8, row: u8) -> Result<(), T::Error>
    where
        T: CellTarget<Module = M>,
    {
        T::put(lcd, (&self.tables, &self.arguments), (column, row))
    }
}
