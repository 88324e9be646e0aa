//! Text that needs no ROM table.

use super::{Text, TextPanel, format, pen::Pen};
use crate::{
    bus::{Outcome, transport},
    facts::{Controller, Module},
    flavour::flavoured,
    link::{Chips, Flag, Script, extras::Options, lcd, lower::store, play},
};
use arrayvec::ArrayVec;
use core::{convert::Infallible, fmt};

/// The codes of one call, on the stack. No character panel has a longer row.
type Row = ArrayVec<u8, 128>;

/// Writes plain ASCII to driver `L`, with the least flash and RAM. It comes from `ascii()`.
///
/// Text runs rightward from the present position, and is cut off at the end of the row. One call
/// should hold at most 128 characters. Printable ASCII goes to the ROM unchecked, so the few characters that a ROM replaces,
/// such as `\` and `~`, show as their replacements. The codes of custom glyphs work. Every other
/// character, `\n` included, shows as `?`.
#[derive(Debug)]
pub struct Ascii<'a, L>(&'a mut L);

/// The code for a byte of UTF-8; `None` for any but the first of a character.
fn code<M: Module>(byte: u8) -> Option<u8> {
    let offset = const { M::LAYOUT.rom.code_or_blank('A').wrapping_sub(b'A') };
    match byte {
        0x80..0xC0 => None,
        0..8 if M::Controller::GLYPH_CODE > 0 => Some(TextPanel::<M>::glyph(byte)),
        0..8 | 0x20..0x80 => Some(byte.wrapping_add(offset)),
        _ => Some(b'?'.wrapping_add(offset)),
    }
}

fn encode<M: Module>(text: &str, row: &mut Row) {
    text.bytes().filter_map(code::<M>).for_each(|code| _ = row.try_push(code));
}

/// Where a row is one run, a blocking driver needs no buffer for its codes.
const fn streams<M: Module>(is_async: bool) -> bool {
    TextPanel::<M>::SEGMENTS_IN_ROW == 1 && !M::Controller::MEMORY.words && !is_async
}

impl<M: Module> Chips<M> {
    #[inline]
    fn write_ascii<S: Script<M>>(&mut self, script: &mut S, pen: &mut Pen, text: &str) {
        let panel = TextPanel::<M>::new(self.shape);
        self.flags.set(Flag::Stale, true);
        let Some((mut place, room)) = panel.locate(pen.column, pen.row) else { return };
        // On pins a seek is so quick that it is not worth the code that saves one.
        if S::WIRED.gathers && (room == 0 || text.is_empty()) {
            return;
        }
        self.seek_cell(script, place);
        self.open_stream(script);
        for code in text.bytes().filter_map(code::<M>) {
            if pen.column < panel.columns() {
                (pen.column, place.address) = (pen.column + 1, place.address + 1);
                store(script, code);
            }
        }
        self.set_head(S::WIRED.gathers.then(|| TextPanel::<M>::after(place.address - 1)).flatten());
    }
}

flavoured!(
    #[uses(transport::Transport, lcd::Lcd, play::Player)]
    /// The smallest way to write text that is known only at run time.
    impl<M: Module, B: Transport, D: DelayNs, X: Options> Lcd<M, Text, B, D, X> {
        /// A writer of plain ASCII, for `write!` and `write_str`, that links no ROM table.
        pub fn ascii(&mut self) -> Ascii<'_, Self> {
            Ascii(self)
        }
    }

    impl<M: Module, B: Transport, D: DelayNs, X: Options> Ascii<'_, Lcd<M, Text, B, D, X>> {
        io_fns!(
            /// Writes text from the present position, and moves past it.
            pub async fn write_str(&mut self, text: &str) -> Outcome<B> {
                if const { streams::<M>(Player::<M, B, D, X>::IS_ASYNC) } {
                    return io_when!(
                        streams::<M>(Player::<M, B, D, X>::IS_ASYNC),
                        self.stream(text)
                    );
                }
                let mut row = Row::new();
                encode::<M>(text, &mut row);
                io_when!(!streams::<M>(Player::<M, B, D, X>::IS_ASYNC), self.write_codes(&row))
            }

            /// Makes `write!` work, with the bus's own error.
            pub async fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Outcome<B> {
                let mut row = Row::new();
                let Ok(()) = format::blocking::each_piece::<Infallible>(arguments, |text| {
                    encode::<M>(text, &mut row);
                    Ok(())
                });
                io!(self.write_codes(&row))
            }

            async fn stream(&mut self, text: &str) -> Outcome<B> {
                let Lcd { chips, link, mode } = &mut *self.0;
                let script = &mut Player::new(link);
                chips.begin_text(script, &mut mode.pen);
                Player::<M, B, D, X>::decide(
                    (&mut *chips, &mut *script, (&mut mode.pen, text)),
                    #[inline(always)]
                    |chips, script, (pen, text)| chips.write_ascii(script, pen, text),
                );
                io!(script.finish(chips, mode))
            }

            async fn write_codes(&mut self, codes: &[u8]) -> Outcome<B> {
                let [column, row] = self.0.chips.settled.cell;
                io!(self.0.write_row(column, row, codes))
            }
        );
    }
);
