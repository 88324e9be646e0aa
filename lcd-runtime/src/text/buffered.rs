//! Text that waits in a buffer.

use super::{
    AsCodes, Direction, Encoded, Glyph, Position, TextPanel,
    buffer::{BufferedText, bit},
    format,
    map::glyph_address,
    pen::Symbol,
    stride,
    unicode::{Letters, slots},
    update::Update,
};
use crate::{
    bus::{Outcome, transport},
    checks::Error,
    facts::{Module, Sequence, narrow},
    flavour::{flavoured, repeat},
    link::{Chips, Flag, Pass, Script, extras::Options, lcd, play},
};
use core::{fmt, mem};

flavoured!(
    #[uses(transport::Transport, lcd::Lcd, play::Player)]
    /// Characters in a buffer. Nothing here reaches the display before [`flush`](Self::flush).
    ///
    /// Accented letters and common signs that the ROM lacks are drawn into glyph slots that firmware
    /// has not defined. With no slot left, or for typographic quotes, dashes and spaces, the plain
    /// character is shown. A combining mark joins the letter before it in the same piece of text.
    impl<M: Module, const N: usize, B: Transport, D: DelayNs, X: Options>
        Lcd<M, BufferedText<N>, B, D, X>
    {
        /// The cells, glyph slots and ROM.
        pub fn text_panel(&self) -> TextPanel<M> {
            TextPanel::new(self.chips.shape)
        }

        /// The cell of the next character; `None` if that is off the panel.
        pub fn position(&self) -> Option<Position<M>> {
            self.mode.pen.position(self.text_panel())
        }

        /// Sets which way text runs. Leftward text starts each row at its right end.
        pub fn set_direction(&mut self, direction: Direction) {
            self.mode.pen.leftward = direction == Direction::Left;
            stride::generalise::<M>(&mut self.mode.pen, &mut self.mode.caret);
        }

        /// Sets whether a full row goes on in the next, or the rest is dropped.
        pub fn set_wrap(&mut self, wrap: bool) {
            self.mode.pen.wrap = wrap;
            stride::generalise::<M>(&mut self.mode.pen, &mut self.mode.caret);
        }

        /// Sets what is shown for a character that can be neither found nor drawn.
        pub fn set_fallback(&mut self, fallback: char) -> Outcome<B> {
            self.mode.pen.fallback =
                self.text_panel().code(narrow(fallback)).ok_or(Error::OutOfRange)?;
            Ok(())
        }

        /// Also draws the Cyrillic and Greek letters and the signs that the ROM lacks: all that
        /// [`CellFont::EUROPEAN`](crate::text::CellFont::EUROPEAN) has. Only this call links their shapes.
        pub fn draw_all_letters(&mut self) {
            self.mode.draw_alphabets::<M>();
        }

        /// Has a cell show a letter of a message, which gets its slot at the flush.
        #[doc(hidden)]
        pub fn __put_letter(&mut self, position: Position<M>, c: u16, source: slots::Source) {
            self.mode.draw_messages::<M>(&self.chips.shape, source);
            self.mode.set(self.text_panel(), position.column, position.row, Symbol::Char(c));
        }

        /// Blanks the buffer and goes to the start of the first row.
        pub fn clear(&mut self) {
            self.mode.clear(self.text_panel());
        }

        /// Moves to a cell that [`position!`](crate::position) has checked while compiling.
        ///
        /// For a column and a row as numbers or variables, use [`try_set_position`](Self::try_set_position).
        pub fn set_position(&mut self, position: Position<M>) {
            self.mode.pen = self.mode.pen.moved_to(position.column, position.row);
        }

        /// Moves to a column and a row, both from 0, that are known only at run time.
        pub fn try_set_position(&mut self, column: u8, row: u8) -> Outcome<B> {
            self.set_position(self.text_panel().try_position(column, row)?);
            Ok(())
        }

        /// Puts encoded text rightward from a cell, cut off at the end of the row, and moves past it.
        pub fn write_at(&mut self, position: Position<M>, text: impl AsCodes<M>) {
            let panel = self.text_panel();
            self.set_position(position);
            for (column, &code) in (position.column..panel.columns()).zip(text.as_codes()) {
                self.mode.set(panel, column, position.row, Symbol::Code(code));
                self.mode.pen.column = column + 1;
            }
        }

        /// Writes text through the module's ROM. `\n` starts the next row and `\r` the same one.
        ///
        /// It never fails, but returns a `Result` like the `fmt::Write` method that it hides.
        pub fn write_str(&mut self, text: &str) -> Outcome<B> {
            Letters::<M>::new(text)
                .for_each(|c| self.mode.write(self.text_panel(), Symbol::Char(narrow(c))));
            Ok(())
        }

        /// Writes encoded text from the present position.
        pub fn write_encoded(&mut self, text: Encoded<'_, M>) {
            text.codes
                .iter()
                .for_each(|&code| self.mode.write(self.text_panel(), Symbol::Code(code)));
        }

        /// Makes `write!` work, with the same error type as `flush`. It never fails.
        pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Outcome<B> {
            format::blocking::each_piece(arguments, |text| self.write_str(text))
        }

        /// Shows or hides the underline cursor.
        pub fn set_cursor_visible(&mut self, visible: bool) {
            self.mode.has_new_cursor |= self.chips.flags.set(Flag::Cursor, visible) != visible;
            self.mode.caret = stride::caret::<M>(&self.mode.pen, self.chips.shows_caret());
        }

        /// Sets whether the cell at the cursor blinks.
        pub fn set_blink(&mut self, blink: bool) {
            self.mode.has_new_cursor |= self.chips.flags.set(Flag::Blink, blink) != blink;
            self.mode.caret = stride::caret::<M>(&self.mode.pen, self.chips.shows_caret());
        }

        /// Fills a glyph slot, which then stays the firmware's.
        pub fn define_glyph<const ROWS: usize>(&mut self, glyph: &Glyph<M, ROWS>) -> Outcome<B> {
            let fits = self.text_panel().takes(glyph);
            fits.then(|| self.mode.define(glyph.slot, &glyph.rows)).ok_or(Error::OutOfRange)
        }

        /// Gives up a slot that firmware has defined, so that lacking letters may be drawn into it.
        pub fn free_glyph(&mut self, slot: u8) -> Outcome<B> {
            let exists = slot < self.text_panel().glyph_slots();
            exists.then(|| self.mode.free(slot)).ok_or(Error::OutOfRange)
        }

        io_fns!(
            /// Sends what has changed, in the fewest bus writes.
            pub async fn flush(&mut self) -> Outcome<B> {
                let (panel, Self { chips, link, mode }) = (self.text_panel(), self);
                if panel.len() > N {
                    return Err(Error::BufferTooSmall);
                }
                let bridge = link.widest_bridge(&chips.context, Sequence::SeekText);
                let script = &mut Player::new(link);
                chips.begin(script);
                mode.place_lacking::<M>(&chips.shape);
                let can_stop = Player::<M, B, D, X>::CAN_BE_INTERRUPTED;
                if chips.flags.has(Flag::Stale) {
                    if can_stop && !mode.unsent.is_done() {
                        mode.doubt_all(panel);
                    } else {
                        mode.distrust();
                    }
                    if const { M::LAYOUT.has_text_pitch } && panel.pitch() > panel.columns() {
                        for row in 0..panel.rows() {
                            chips.blank_gap(script, panel, row);
                            io_when!(M::LAYOUT.has_text_pitch, script.catch_up(chips))?;
                        }
                    }
                    chips.flags.set(Flag::Stale, false);
                }
                if chips.text.shift != 0 {
                    chips.home(script);
                }
                let height = chips.shape.glyph_rows;
                // First each piece that is in doubt, and then all that has changed.
                let caret = loop {
                    let piece =
                        (can_stop && !mode.unsent.is_done()).then(|| mode.take_piece(panel));
                    match piece {
                        None if Chips::resumes(script) => mode.doubt_changes(panel),
                        None if can_stop => mode.doubt_all(panel),
                        _ => {}
                    }
                    let due = piece.as_ref().map_or(u8::MAX, |piece| piece.glyphs(panel));
                    for slot in 0..panel.glyph_slots() {
                        if mode.slots.unsent & due & bit(slot) != 0 {
                            let rows = mode.slots.rows(slot, height);
                            repeat!(chip < M::LAYOUT.chips, {
                                chips.write_glyph(script, chip, glyph_address(slot, height), rows);
                                io!(script.make_room(chips))?;
                            });
                        }
                    }
                    mode.slots.unsent &= !due;
                    let caret =
                        mode.caret.and_then(|caret| caret.place::<M>(&mode.pen, chips.shape));
                    repeat!(chip < M::LAYOUT.chips, {
                        let finish =
                            caret.filter(|caret| caret.chip == chip).map(|caret| caret.address);
                        let mut update = Update::new(
                            &mode.frame,
                            panel,
                            (chip, chips.head(chip)),
                            finish,
                            bridge,
                        );
                        while let Some(place) =
                            update.next(chips.head(chip), &mode.frame, piece.as_ref())
                        {
                            chips.put_cell(script, place, mode.frame.take(panel, place));
                            io!(script.make_room(chips))?;
                        }
                    });
                    io!(script.catch_up(chips))?;
                    let Some(piece) = piece else { break caret };
                    mode.note_arrival(panel, &piece);
                };
                if can_stop {
                    mode.unsent = Pass::DONE;
                }
                chips.park(script, caret);
                if mem::take(&mut mode.has_new_cursor) {
                    chips.show(script);
                }
                io!(script.end(chips))
            }

            /// Brings the bus back into step after noise, and restores settings, glyphs and text,
            /// without a clear.
            pub async fn resync(&mut self) -> Outcome<B> {
                let script = &mut Player::new(&mut self.link);
                self.chips.begin_anew(script);
                io!(script.end(&mut self.chips))?;
                io!(self.flush())
            }
        );
    }
);
