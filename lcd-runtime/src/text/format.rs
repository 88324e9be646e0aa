//! Formats arguments piece by piece, into a function that may wait.

use crate::facts::narrow;
use core::{fmt, iter::from_fn};

/// The [`narrow`] characters of some text. Decoding those takes a small MCU half the code of `chars`.
#[inline]
pub(crate) fn narrow_chars(text: &str) -> impl Iterator<Item = u16> {
    let mut bytes = text.as_bytes();
    from_fn(move || {
        let (&lead, later) = bytes.split_first()?;
        let mut c = u16::from(if lead < 0x80 { lead } else { lead & 0x1F });
        bytes = later;
        while let [next @ 0x80..0xC0, later @ ..] = bytes {
            (c, bytes) = (c << 6 | u16::from(next & 0x3F), later);
        }
        Some(if lead >= 0xF0 { u16::MAX } else { c })
    })
}

/// Formats by [`narrow`] characters, until `take` fails.
pub(crate) fn each_narrow(arguments: fmt::Arguments, take: impl FnMut(u16) -> fmt::Result) {
    struct Narrow<F>(F);

    impl<F: FnMut(u16) -> fmt::Result> Narrow<F> {
        #[inline(never)]
        fn take(&mut self, c: u16) -> fmt::Result {
            self.0(c)
        }
    }

    impl<F: FnMut(u16) -> fmt::Result> fmt::Write for Narrow<F> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            narrow_chars(text).try_for_each(|c| self.take(c))
        }

        fn write_char(&mut self, c: char) -> fmt::Result {
            self.take(narrow(c))
        }
    }

    _ = fmt::write(&mut Narrow(take), arguments);
}

pub(crate) mod blocking {
    use super::*;

    /// Writes unless there is an error already, since a `Display` may go on after one.
    #[inline]
    fn keeping_error<E>(
        kept: &mut Result<(), E>,
        write: impl FnOnce() -> Result<(), E>,
    ) -> fmt::Result {
        kept.as_ref().map_err(|_| fmt::Error)?;
        write().map_err(|error| {
            *kept = Err(error);
            fmt::Error
        })
    }

    /// Stops at the first error of `take`, and returns it.
    pub(crate) fn each_piece<E>(
        arguments: fmt::Arguments,
        take: impl FnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        struct Pieces<F, E>(F, Result<(), E>);

        impl<F: FnMut(&str) -> Result<(), E>, E> fmt::Write for Pieces<F, E> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                keeping_error(&mut self.1, || self.0(text))
            }
        }

        let mut pieces = Pieces(take, Ok(()));
        // Formatting fails only because the writer did, and that has kept the cause.
        _ = fmt::write(&mut pieces, arguments);
        pieces.1
    }

    /// The same by [`narrow`] characters.
    pub(crate) fn each_char<E>(
        arguments: fmt::Arguments,
        mut take: impl FnMut(u16) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut outcome = Ok(());
        each_narrow(arguments, |c| keeping_error(&mut outcome, || take(c)));
        outcome
    }

    macro_rules! plain_closure {
        (|$argument:ident| $body:expr) => {
            |$argument| $body
        };
    }

    /// Runs a block, which may use `?`, for each character.
    macro_rules! in_closure {
        ($c:ident in $arguments:expr, $body:block) => {
            $crate::text::format::blocking::each_char($arguments, |$c| -> Outcome<B> {
                $body
                Ok(())
            })?
        };
    }
    pub(crate) use {in_closure as for_each_char, plain_closure as io_closure};
}

#[cfg(feature = "async")]
pub(crate) mod asynch {
    use super::*;
    use arrayvec::{ArrayString, ArrayVec};

    /// The characters of some formatted text after the first `passed`, as far as they fit.
    ///
    /// Formatting cannot await, so long text is formatted again for each piece.
    pub(crate) struct Piece {
        passed: usize,
        pub is_last: bool,
        pub chars: ArrayVec<u16, { if usize::BITS < 32 { 32 } else { 40 } }>,
    }

    impl Piece {
        #[inline]
        pub fn new() -> Self {
            Self { passed: 0, is_last: false, chars: ArrayVec::new() }
        }

        #[inline(never)]
        pub fn advance(&mut self, arguments: fmt::Arguments) {
            self.passed += self.chars.len();
            self.chars.clear();
            let mut passing = self.passed;
            let keep = |c| match passing.checked_sub(1) {
                Some(left) => {
                    passing = left;
                    Ok(())
                }
                None => self.chars.try_push(c).map_err(drop),
            };
            self.is_last = blocking::each_char(arguments, keep).is_ok();
        }
    }

    pub(crate) async fn each_piece<E>(
        arguments: fmt::Arguments<'_>,
        mut take: impl AsyncFnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        let (mut written, mut is_cut) = (0, true);
        while is_cut {
            let (mut piece, mut seen) = (ArrayString::<96>::new(), 0usize);
            let mut keep = |c| {
                seen += 1;
                if seen > written { piece.try_push(c) } else { Ok(()) }
            };
            is_cut = blocking::each_piece(arguments, |text| text.chars().try_for_each(&mut keep))
                .is_err();
            take(&piece).await?;
            written += piece.chars().count();
        }
        Ok(())
    }

    macro_rules! async_closure {
        (|$argument:ident| $body:expr) => {
            async |$argument| $body
        };
    }

    macro_rules! in_loop {
        ($c:ident in $arguments:expr, $body:block) => {
            let mut piece = $crate::text::format::asynch::Piece::new();
            while !piece.is_last {
                piece.advance($arguments);
                for &$c in &piece.chars $body
            }
        };
    }
    pub(crate) use {async_closure as io_closure, in_loop as for_each_char};
}
