//! The character mode behind the traits that the text drivers implement.

use super::characters::Characters;
use crate::{
    bus::{Outcome, transport},
    checks::Error,
    facts::Module,
    flavour::flavoured,
    link::{extras::Options, lcd},
    text::{screen, writers::writer},
};
use core::fmt;

writer!(blocking: BlockingBus, Lcd<M, Characters, B, D, X>);

flavoured!(
    #[uses(transport::Transport, lcd::Lcd, screen::Screen)]
    impl<M: Module, B: Transport, D: DelayNs, X: Options> Screen for Lcd<M, Characters, B, D, X> {
        type Error = Error<B::Error>;

        fn cells(&self) -> (u8, u8) {
            Self::cells(self)
        }

        io_fns!(
            async fn clear(&mut self) -> Outcome<B> {
                io!(Self::clear(self))
            }

            async fn try_set_position(&mut self, column: u8, row: u8) -> Outcome<B> {
                Self::try_set_position(self, column, row)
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
);
