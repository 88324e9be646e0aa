use crate::{Numeric, tables::Reader};
use core::{fmt, marker::PhantomData};
use lcd_runtime::__private::{Flash, letters::Source};

/// A message in one language with its `N` arguments, ready for the [`Medium`](crate::Medium) `K`.
///
/// It fills its box, and never writes outside it.
#[must_use = "a message does nothing until it is shown or drawn"]
pub struct Message<K, const N: usize = 0, A = Numeric> {
    pub(crate) tables: Tables,
    pub(crate) arguments: [A; N],
    medium: PhantomData<K>,
}

/// What the messages of one form share.
#[derive(Clone, Copy)]
pub enum Shared {
    /// The letters for glyph slots.
    Letters(Source),
    /// A font.
    Font(Flash),
}

/// All of a message that does not depend on its type, so that one piece of code shows them all.
#[derive(Clone, Copy)]
pub struct Tables {
    texts: Flash,
    language: u8,
    pub(crate) shared: Shared,
}

impl Tables {
    /// The width and the height of the box, in cells or in dots.
    #[inline]
    pub(crate) fn size(&self) -> (u16, u16) {
        (self.texts.word_at(0), self.texts.word_at(2))
    }

    pub(crate) fn steps(&self) -> Reader {
        Reader::of_text(self.texts, self.language)
    }
}

/// Makes a message of its table.
#[inline]
pub fn message<K, const N: usize, A>(
    (texts, shared): (Flash, Shared),
    language: u8,
    arguments: [A; N],
) -> Message<K, N, A> {
    Message { tables: Tables { texts, language, shared }, arguments, medium: PhantomData }
}

impl<K, const N: usize, A: Copy> Copy for Message<K, N, A> {}

impl<K, const N: usize, A: Copy> Clone for Message<K, N, A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, const N: usize, A: fmt::Debug> fmt::Debug for Message<K, N, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Message").field("arguments", &self.arguments).finish_non_exhaustive()
    }
}
