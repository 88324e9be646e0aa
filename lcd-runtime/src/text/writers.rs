//! The text drivers as writers of `core` and ufmt. Those traits cannot await.

use super::{Ascii, Text, Unicode, buffer::BufferedText};

macro_rules! writer {
    ($flavour:ident: $bus:ident, $writer:ty $(, $size:ident)?) => {
        const _: () = {
            use crate::{bus::$bus, facts::Module, flavour::$flavour::DelayNs};
            use crate::link::{extras::Options, lcd::$flavour::Lcd};
            use core::fmt;

            impl<M: Module, $(const $size: usize,)? B: $bus, D: DelayNs, X: Options> fmt::Write for $writer {
                fn write_str(&mut self, text: &str) -> fmt::Result {
                    Self::write_str(self, text).map_err(|_| fmt::Error)
                }
            }

            #[cfg(feature = "ufmt")]
            impl<M: Module, $(const $size: usize,)? B: $bus, D: DelayNs, X: Options> ufmt_write::uWrite for $writer {
                type Error = crate::checks::Error<B::Error>;

                fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
                    Self::write_str(self, text)
                }
            }
        };
    };
}
pub(crate) use writer;

writer!(blocking: BlockingBus, Lcd<M, Text, B, D, X>);
writer!(blocking: BlockingBus, Ascii<'_, Lcd<M, Text, B, D, X>>);
writer!(blocking: BlockingBus, Unicode<Lcd<M, Text, B, D, X>>);
writer!(blocking: BlockingBus, Lcd<M, BufferedText<N>, B, D, X>, N);
#[cfg(feature = "async")]
writer!(asynch: AsyncBus, Lcd<M, BufferedText<N>, B, D, X>, N);
