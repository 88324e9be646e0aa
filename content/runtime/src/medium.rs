//! Which of a spec's tables suits a display. The compiler decides, so only those are linked.

use crate::sealed::Sealed;
use lcd_runtime::__private::Rom;

/// What a message is made for: the [`Cells`](crate::Cells) of a module, or a colour of
/// embedded-graphics. The compiler infers it from the driver that the message goes to.
pub trait Medium: Sealed {
    #[doc(hidden)]
    const NEEDS: Needs;
}

/// What a medium has, for which a form must have been made.
pub enum Needs {
    Cells { size: (u8, u8), rom: Rom },
    Dots { bits: u8 },
}

/// What one set of a spec's tables was made for.
pub enum Form {
    /// A panel's columns and rows, and each character that the tables take from its ROM.
    Cells((u8, u8), &'static [(char, u8)]),
    /// The bits of a dot. The form for one bit comes last, and serves any other depth too.
    Dots(u8),
}

/// The index of the first form that suits a medium.
#[allow(clippy::indexing_slicing, clippy::panic, reason = "it runs while compiling")]
pub const fn form_of<K: Medium>(forms: &[Form]) -> usize {
    let mut index = 0;
    while index < forms.len() {
        let suits = match (&forms[index], K::NEEDS) {
            (Form::Cells((columns, rows), codes), Needs::Cells { size, rom }) => {
                *columns == size.0 && *rows == size.1 && has_all(rom, codes)
            }
            (Form::Dots(made), Needs::Dots { bits }) => *made == bits || *made == 1,
            _ => false,
        };
        if suits {
            return index;
        }
        index += 1;
    }
    panic!("the content spec was not checked for this display; add its module to `displays`")
}

const fn has_all(rom: Rom, mut codes: &[(char, u8)]) -> bool {
    while let [(c, code), later @ ..] = codes {
        if !matches!(rom.code(*c), Some(found) if found == *code) {
            return false;
        }
        codes = later;
    }
    true
}
