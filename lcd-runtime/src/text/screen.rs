//! One trait over every text driver.

use super::{Surface, Terminal, Text, Unicode, buffer::BufferedText};
use crate::{
    bus::{Outcome, transport},
    checks::Error,
    facts::Module,
    flavour::flavoured,
    link::{extras::Options, lcd},
};
use core::fmt;

flavoured!(
    #[uses(transport::Transport, lcd::Lcd)]
    /// Any text driver, buffered or not, with any bus and timing: the bound for your own screens.
    ///
    /// End each screen with `flush`, which does nothing where there is no buffer.
    pub trait Screen {
        /// What a call can report.
        type Error;

        /// Columns and rows of characters.
        fn cells(&self) -> (u8, u8);

        io_fns!(
            /// Blanks the text and goes to the start of the first row.
            async fn clear(&mut self) -> Result<(), Self::Error>;
            /// Moves to a column and a row, both from 0.
            async fn try_set_position(&mut self, column: u8, row: u8) -> Result<(), Self::Error>;
            /// Writes text from the present position.
            async fn write_str(&mut self, text: &str) -> Result<(), Self::Error>;
            /// Makes `write!` work.
            async fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Self::Error>;
            /// Sends whatever waits in a buffer.
            async fn flush(&mut self) -> Result<(), Self::Error>;
        );
    }

    /// The `flush` of a terminal's driver.
    pub trait Flush: Surface {
        io_fns!(
            async fn send_changes(&mut self) -> Result<(), Error<Self::BusError>>;
        );
    }

    macro_rules! unbuffered {
        ($driver:ty) => {
            impl<M: Module, B: Transport, D: DelayNs, X: Options> Screen for $driver {
                type Error = Error<B::Error>;

                fn cells(&self) -> (u8, u8) {
                    (self.text_panel().columns(), self.text_panel().rows())
                }

                io_fns!(
                    async fn clear(&mut self) -> Outcome<B> {
                        io!(Self::clear(self))
                    }

                    async fn try_set_position(&mut self, column: u8, row: u8) -> Outcome<B> {
                        io!(Lcd::<M, Text, B, D, X>::try_set_position(self, column, row))
                    }

                    async fn write_str(&mut self, text: &str) -> Outcome<B> {
                        io!(Self::write_str(self, text))
                    }

                    async fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Outcome<B> {
                        io!(Self::write_fmt(self, arguments))
                    }

                    async fn flush(&mut self) -> Outcome<B> {
                        Ok(())
                    }
                );
            }
        };
    }

    unbuffered!(Lcd<M, Text, B, D, X>);
    unbuffered!(Unicode<Lcd<M, Text, B, D, X>>);

    impl<M: Module, const N: usize, B: Transport, D: DelayNs, X: Options> Flush for Lcd<M, BufferedText<N>, B, D, X> {
        io_fns!(
            async fn send_changes(&mut self) -> Outcome<B> {
                io!(Self::flush(self))
            }
        );
    }

    macro_rules! buffered {
        ($(#[$meta:meta])? [$($generics:tt)*] $driver:ty, $error:ty, $cells:expr) => {
            $(#[$meta])?
            impl<$($generics)*> Screen for $driver {
                type Error = Error<$error>;

                fn cells(&self) -> (u8, u8) {
                    $cells(self)
                }

                io_fns!(
                    async fn clear(&mut self) -> Result<(), Self::Error> {
                        Self::clear(self);
                        Ok(())
                    }

                    async fn try_set_position(&mut self, column: u8, row: u8) -> Result<(), Self::Error> {
                        Self::try_set_position(self, column, row)
                    }

                    async fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
                        Self::write_str(self, text)
                    }

                    async fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Self::Error> {
                        Self::write_fmt(self, arguments)
                    }

                    async fn flush(&mut self) -> Result<(), Self::Error> {
                        io!(self.send_changes())
                    }
                );
            }
        };
    }

    buffered!([M: Module, const N: usize, B: Transport, D: DelayNs, X: Options] Lcd<M, BufferedText<N>, B, D, X>, B::Error, |lcd| Surface::cells(lcd, ()));
    buffered!(#[doc(hidden)] [L: Flush] Terminal<L>, L::BusError, Terminal::cells);
);
