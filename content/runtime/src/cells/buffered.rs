//! A buffer finds slots for a message's letters at the flush, as it does for any other text.

use super::{
    CellTarget,
    walk::{Area, Cell, Walk},
};
use crate::{
    Argument,
    message::{Shared, Tables},
    sealed::Sealed,
};
use lcd_runtime::{Error, Module, bus, extras::Options, mode::BufferedText};

macro_rules! buffered {
    ($($lcd:ident)::+, $bus:ident, $delay:path) => {
        impl<M: Module, const N: usize, B: bus::$bus, D: $delay, X: Options> Sealed
            for $($lcd)::+<M, BufferedText<N>, B, D, X>
        {
        }

        impl<M: Module, const N: usize, B: bus::$bus, D: $delay, X: Options> CellTarget
            for $($lcd)::+<M, BufferedText<N>, B, D, X>
        {
            type Module = M;
            type Error = Error<B::Error>;

            fn put<A: Argument>(
                lcd: &mut Self,
                message: (&Tables, &[A]),
                corner: (u8, u8),
            ) -> Result<(), Self::Error> {
                let panel = lcd.text_panel();
                let area = Area::new(panel, message.0, corner).ok_or(Error::OutOfRange)?;
                let mut cells = Walk::<M, A>::new(message);
                for row in area.rows {
                    for column in area.columns.clone() {
                        let (position, cell) = (panel.__position(column, row), cells.next_cell());
                        let code = if let Cell::Code(code) = cell { code } else { 0 };
                        lcd.write_at(position, panel.raw_codes(&[code]));
                        if let (Cell::Letter(c), Shared::Letters(source)) = (cell, message.0.shared) {
                            lcd.__put_letter(position, c, source);
                        }
                    }
                }
                Ok(())
            }
        }
    };
}

buffered!(lcd_runtime::Lcd, BlockingBus, embedded_hal::delay::DelayNs);
#[cfg(feature = "async")]
buffered!(lcd_runtime::asynch::Lcd, AsyncBus, embedded_hal_async::delay::DelayNs);
