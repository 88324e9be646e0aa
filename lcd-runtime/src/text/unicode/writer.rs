use super::{Letters, draw, stand_in};
use crate::{
    bus::{Outcome, transport},
    facts::{Module, narrow},
    flavour::{flavoured, repeat},
    link::{Chips, extras::Options, lcd, play},
    text::{
        Text, TextPanel, format,
        map::{glyph_address, glyph_code},
        pen::Symbol,
    },
};
use core::{
    fmt,
    ops::{Deref, DerefMut},
};

/// An unbuffered text driver `L` that writes text from the real world as a buffered one does.
///
/// Letters that the ROM lacks are drawn into glyph slots that firmware has not defined. A slot stays
/// taken until [`clear`](Self::clear), and with none left the base letter is shown. Every other
/// method is that of `L`.
#[derive(Debug)]
pub struct Unicode<L> {
    lcd: L,
    /// The character that is drawn in each slot, or 0.
    drawn: [u16; 8],
}

impl<L> Unicode<L> {
    /// Gives back the plain driver.
    pub fn into_inner(self) -> L {
        self.lcd
    }
}

impl<L> Deref for Unicode<L> {
    type Target = L;

    fn deref(&self) -> &L {
        &self.lcd
    }
}

impl<L> DerefMut for Unicode<L> {
    fn deref_mut(&mut self) -> &mut L {
        &mut self.lcd
    }
}

/// The slot that holds a character, or else one that is free and not `defined` by firmware.
fn slot_for(drawn: &[u16; 8], slots: u8, defined: u8, c: u16) -> Option<u8> {
    let mut ours = (0..slots).rev().filter(|slot| defined & 1 << slot == 0);
    let holds = |slot: &u8, c| drawn.get(usize::from(*slot)) == Some(&c);
    ours.clone().find(|slot| holds(slot, c)).or_else(|| ours.find(|slot| holds(slot, 0)))
}

flavoured!(
    #[uses(transport::Transport, lcd::Lcd, play::Player, format::each_piece, format::io_closure)]
    /// Accents, typographic signs and voiced katakana without a buffer.
    impl<M: Module, B: Transport, D: DelayNs, X: Options> Lcd<M, Text, B, D, X> {
        /// Switches to writing text from the real world, as a buffered driver does.
        pub fn unicode(self) -> Unicode<Self> {
            Unicode { lcd: self, drawn: [0; 8] }
        }

        /// One bit for each slot that exists, and that firmware has not defined.
        #[doc(hidden)]
        pub fn __free_slots(&self) -> u8 {
            !(0xFFu16 << self.text_panel().glyph_slots()) as u8 & !self.mode.defined_glyphs
        }

        io_fns!(
            /// Draws a letter of a message into a free slot, and returns the code that shows it.
            #[doc(hidden)]
            pub async fn __fill_slot(&mut self, slot: u8, rows: &[u8; 8]) -> Outcome<B, u8> {
                let script = &mut Player::new(&mut self.link);
                self.chips.begin_text(script, &mut self.mode.pen);
                let code = io!(script.fill_slot(&mut self.chips, slot, rows))?;
                io!(script.finish(&mut self.chips, &mut self.mode)).map(|()| code)
            }
        );
    }

    impl<M: Module, B: Transport, D: DelayNs, X: Options> Unicode<Lcd<M, Text, B, D, X>> {
        io_fns!(
            /// Blanks the panel, frees the slots of drawn letters and goes to the start of the first row.
            pub async fn clear(&mut self) -> Outcome<B> {
                io!(self.lcd.clear())?;
                self.drawn = [0; 8];
                Ok(())
            }

            /// Writes text from the present position. `\n` starts the next row and `\r` the same one.
            pub async fn write_str(&mut self, text: &str) -> Outcome<B> {
                let Self { lcd: Lcd { chips, link, mode }, drawn } = self;
                let script = &mut Player::new(link);
                chips.begin_text(script, &mut mode.pen);
                io!(script.write_letters(chips, mode, drawn, text))?;
                io!(script.finish(chips, mode))
            }

            /// Makes `write!` work, with the bus's own error.
            pub async fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Outcome<B> {
                let Self { lcd: Lcd { chips, link, mode }, drawn } = self;
                let script = &mut Player::new(link);
                chips.begin_text(script, &mut mode.pen);
                io!(each_piece(
                    arguments,
                    io_closure!(|text| io!(script.write_letters(chips, mode, drawn, text)))
                ))?;
                io!(script.finish(chips, mode))
            }
        );
    }

    impl<M: Module, B: Transport, D: DelayNs, X: Options> Player<'_, M, B, D, X> {
        io_fns!(
            /// Draws a letter into a slot of each chip, and returns the code that shows it.
            async fn fill_slot(
                &mut self,
                chips: &mut Chips<M>,
                slot: u8,
                rows: &[u8; 8],
            ) -> Outcome<B, u8> {
                let height = chips.shape.glyph_rows;
                // A tall font has blank rows below.
                let tall: [u8; 16] = core::array::from_fn(|at| rows.get(at).copied().unwrap_or(0));
                let rows = tall.get(..height.into()).unwrap_or(&tall);
                repeat!(chip < M::LAYOUT.chips, {
                    chips.write_glyph(self, chip, glyph_address(slot, height), rows);
                    io!(self.make_room(chips))?;
                });
                Ok(TextPanel::<M>::glyph(glyph_code(slot, height)))
            }

            async fn write_letters(
                &mut self,
                chips: &mut Chips<M>,
                mode: &mut Text,
                drawn: &mut [u16; 8],
                text: &str,
            ) -> Outcome<B> {
                let panel = TextPanel::<M>::new(chips.shape);
                for c in Letters::<M>::new(text).map(narrow) {
                    let slot = |c| slot_for(drawn, panel.glyph_slots(), mode.defined_glyphs, c);
                    let lacking = panel.code(c).is_none().then_some(c);
                    let symbol = match lacking.and_then(|c| draw(c).zip(slot(c))) {
                        // Defined at each use, since a fault may have lost it.
                        Some((rows, slot)) => {
                            *drawn.get_mut(usize::from(slot)).unwrap_or(&mut 0) = c;
                            Symbol::Code(io!(self.fill_slot(chips, slot, &rows))?)
                        }
                        None => match panel.code(c).or_else(|| stand_in(panel, c)) {
                            Some(code) if c >= b' '.into() => Symbol::Code(code),
                            _ => Symbol::Char(c),
                        },
                    };
                    chips.write_symbol(self, &mut mode.pen, symbol);
                    io!(self.make_room(chips))?;
                }
                Ok(())
            }
        );
    }
);
