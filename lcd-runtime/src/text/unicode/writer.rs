use super::{Letters, draw, stand_in};
use crate::{
    bus::{Outcome, transport},
    facts::Module,
    flavour::{flavoured, repeat},
    link::{extras::Options, lcd},
    text::{
        Text, TextPanel, format,
        map::{glyph_address, glyph_code},
        pen::{Pen, Symbol},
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

flavoured!(
    #[uses(transport::Transport, lcd::Lcd, format::each_piece, format::io_closure)]
    /// Accents, typographic signs and voiced katakana without a buffer.
    impl<M: Module, B: Transport, D: DelayNs, X: Options> Lcd<M, Text, B, D, X> {
        /// Switches to writing text from the real world, as a buffered driver does.
        pub fn unicode(self) -> Unicode<Self> {
            Unicode { lcd: self, drawn: [0; 8] }
        }
    }

    impl<M: Module, B: Transport, D: DelayNs, X: Options> Unicode<Lcd<M, Text, B, D, X>> {
        /// The slot that holds a character, or else a free one.
        fn slot_for(&self, c: u16) -> Option<u8> {
            let slots = (0..self.lcd.text_panel().glyph_slots()).rev();
            let mut ours = slots.filter(|slot| self.lcd.mode.defined_glyphs & 1 << slot == 0);
            let holds = |slot: &u8, c| self.drawn.get(usize::from(*slot)) == Some(&c);
            ours.clone().find(|slot| holds(slot, c)).or_else(|| ours.find(|slot| holds(slot, 0)))
        }

        io_fns!(
            /// Blanks the panel, frees the slots of drawn letters and goes to the start of the first row.
            pub async fn clear(&mut self) -> Outcome<B> {
                io!(self.lcd.clear())?;
                self.drawn = [0; 8];
                Ok(())
            }

            /// Writes text from the present position. `\n` starts the next row and `\r` the same one.
            pub async fn write_str(&mut self, text: &str) -> Outcome<B> {
                let mut pen = self.lcd.mode.pen;
                self.lcd.chips.begin()?;
                io!(self.write_letters(&mut pen, text))?;
                io!(self.lcd.finish(pen.cell()))
            }

            /// Makes `write!` work, with the bus's own error.
            pub async fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Outcome<B> {
                let mut pen = self.lcd.mode.pen;
                self.lcd.chips.begin()?;
                io!(each_piece(
                    arguments,
                    io_closure!(|text| io!(self.write_letters(&mut pen, text)))
                ))?;
                io!(self.lcd.finish(pen.cell()))
            }

            async fn write_letters(&mut self, pen: &mut Pen, text: &str) -> Outcome<B> {
                let (panel, mut pending) = (self.lcd.text_panel(), Default::default());
                for c in Letters::<M>::new(text) {
                    let short = crate::facts::narrow(c);
                    let lacking = panel.code(short).is_none().then_some(short);
                    let symbol = match lacking.and_then(|c| Some((c, draw(c)?, self.slot_for(c)?)))
                    {
                        // Defined at each use, since a fault may have lost it.
                        Some((c, rows, slot)) => {
                            self.lcd.chips.send_pending(&mut pending)?;
                            io!(self.define(slot, c, rows))?;
                            Symbol::Code(TextPanel::<M>::glyph(glyph_code(
                                slot,
                                panel.shape.glyph_rows,
                            )))
                        }
                        None => match panel.code(short).or_else(|| stand_in(panel, short)) {
                            Some(code) if c >= ' ' => Symbol::Code(code),
                            _ => Symbol::Char(c),
                        },
                    };
                    let lcd = &mut self.lcd;
                    lcd.chips.write_symbol(&lcd.mode, pen, symbol, &mut pending)?;
                    io!(lcd.chips.make_room())?;
                }
                self.lcd.chips.send_pending(&mut pending)
            }

            async fn define(&mut self, slot: u8, c: u16, rows: [u8; 8]) -> Outcome<B> {
                let (height, mut tall) = (self.lcd.chips.shape.glyph_rows, [0; 16]);
                tall.iter_mut().zip(rows).for_each(|(to, from)| *to = from);
                if let Some(drawn) = self.drawn.get_mut(usize::from(slot)) {
                    *drawn = c;
                }
                let rows = tall.get(..height.into()).unwrap_or(&tall);
                repeat!(chip < M::LAYOUT.chips, {
                    self.lcd.chips.write_glyph(chip, glyph_address(slot, height), rows)?;
                    io!(self.lcd.chips.make_room())?;
                });
                Ok(())
            }
        );
    }
);
