//! Text that is sent as it is written.

use super::{
    AsCodes, Direction, Encoded, Glyph, Position, Text, TextPanel,
    buffer::BufferedText,
    format,
    map::glyph_address,
    pen::{Pen, Symbol},
    stride,
};
use crate::{
    bus::{Outcome, Readable, transport},
    checks::{Error, capability::HasMemory},
    facts::{Call, Controller, Module, Sequence, narrow},
    flavour::{flavoured, repeat},
    link::{Chips, Flag, Script, extras::Options, lcd, play},
};
use core::fmt;

flavoured!(
    #[uses(transport::Transport, lcd::Lcd, play::Player)]
    /// Characters, sent as they are written.
    impl<M: Module, B: Transport, D: DelayNs, X: Options> Lcd<M, Text, B, D, X> {
        /// The cells, glyph slots and ROM.
        pub fn text_panel(&self) -> TextPanel<M> {
            TextPanel::new(self.chips.shape)
        }

        /// The pen between calls.
        fn pen(&self) -> Pen {
            let [column, row] = self.chips.settled.cell;
            self.mode.pen.moved_to(column, row)
        }

        /// The cell of the next character; `None` if that is off the panel.
        pub fn position(&self) -> Option<Position<M>> {
            self.pen().position(self.text_panel())
        }

        /// Sets which way text runs; right at first. Leftward text starts each row at its right end.
        pub fn set_direction(&mut self, direction: Direction) {
            self.mode.pen.leftward = direction == Direction::Left;
            stride::generalise::<M>(&mut self.mode.pen, &mut self.mode.caret);
        }

        /// Sets whether a full row goes on in the next, as it does at first. Otherwise text runs on
        /// into any memory off the panel, for [`shift`](Self::shift) to show, and is then dropped.
        pub fn set_wrap(&mut self, wrap: bool) {
            self.mode.pen.wrap = wrap;
            stride::generalise::<M>(&mut self.mode.pen, &mut self.mode.caret);
        }

        /// Sets whether each character shifts the display, so that the cursor seems to stand still.
        ///
        /// Writing then fails with [`Error::Unsupported`] on a split row or a controller that cannot
        /// shift, and with [`Error::OutOfRange`] once a graphic controller has shifted as far as it can.
        pub fn set_autoscroll(&mut self, autoscroll: bool) {
            self.mode.pen.autoscroll = autoscroll;
            self.chips.customise::<B>();
            stride::generalise::<M>(&mut self.mode.pen, &mut self.mode.caret);
        }

        /// Sets what is shown for a character that the ROM lacks; `?` at first.
        pub fn set_fallback(&mut self, fallback: char) -> Outcome<B> {
            self.mode.pen.fallback =
                self.text_panel().code(narrow(fallback)).ok_or(Error::OutOfRange)?;
            Ok(())
        }

        /// Gives up a slot that firmware has defined, so that [`unicode`](Self::unicode) or a buffer
        /// may draw letters into it.
        pub fn free_glyph(&mut self, slot: u8) -> Outcome<B> {
            let exists = slot < self.text_panel().glyph_slots();
            exists.then(|| self.mode.defined_glyphs &= !(1 << slot)).ok_or(Error::OutOfRange)
        }

        /// Switches to a blank buffer that is sized for the module's default text config.
        ///
        /// Glyphs defined before keep their slots, but the buffer cannot restore them.
        #[inline]
        pub fn buffered<const N: usize>(self) -> Lcd<M, BufferedText<N>, B, D, X>
        where
            M: HasMemory<Text, N>,
        {
            self.buffered_with_capacity()
        }

        /// Switches to a blank buffer of `N` cells, for a config with more or fewer than the default.
        #[inline(always)]
        pub fn buffered_with_capacity<const N: usize>(self) -> Lcd<M, BufferedText<N>, B, D, X> {
            let pen = self.pen();
            Lcd {
                chips: self.chips,
                link: self.link,
                mode: BufferedText::new::<M>(Text { pen, ..self.mode }),
            }
        }

        io_fns!(
            /// Blanks the panel, undoes any shift and goes to the start of the first row.
            pub async fn clear(&mut self) -> Outcome<B> {
                let script = &mut Player::new(&mut self.link);
                self.chips.begin_text(script, &mut self.mode.pen);
                self.chips.clear_text(script);
                self.mode.pen = self.mode.pen.at_home(TextPanel::<M>::new(self.chips.shape));
                io!(script.finish(&mut self.chips, &mut self.mode))
            }

            /// Undoes any shift and goes to the start of the first row.
            pub async fn home(&mut self) -> Outcome<B> {
                let script = &mut Player::new(&mut self.link);
                self.chips.begin_text(script, &mut self.mode.pen);
                self.chips.home(script);
                self.mode.pen = self.mode.pen.at_home(TextPanel::<M>::new(self.chips.shape));
                io!(script.finish(&mut self.chips, &mut self.mode))
            }

            /// Moves to a cell that [`position!`](crate::position) has checked while compiling.
            ///
            /// For a column and a row as numbers or variables, use [`try_set_position`](Self::try_set_position).
            pub async fn set_position(&mut self, position: Position<M>) -> Outcome<B> {
                io!(self.try_set_position(position.column, position.row))
            }

            /// Moves to a column and a row, both from 0, that are known only at run time.
            #[doc(alias("set_cursor", "set_cursor_pos", "set_cursor_xy", "move_to"))]
            pub async fn try_set_position(&mut self, column: u8, row: u8) -> Outcome<B> {
                self.text_panel().try_position(column, row)?;
                let script = &mut Player::new(&mut self.link);
                self.chips.begin_text(script, &mut self.mode.pen);
                (self.mode.pen.column, self.mode.pen.row) = (column, row);
                io!(script.finish(&mut self.chips, &mut self.mode))
            }

            /// Puts encoded text rightward from a cell, cut off at the end of the row, and moves past it.
            ///
            /// This is the smallest and fastest way to write. The text comes from [`text!`](macro@crate::text);
            /// for a `&str`, move with `set_position` and then call `write_str`.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub async fn write_at(
                &mut self,
                position: Position<M>,
                text: impl AsCodes<M>,
            ) -> Outcome<B> {
                let Position { column, row, .. } =
                    self.text_panel().try_position(position.column, position.row)?;
                io!(self.write_row(column, row, text.as_codes()))
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(in crate::text) async fn write_row(
                &mut self,
                mut column: u8,
                row: u8,
                mut codes: &[u8],
            ) -> Outcome<B> {
                let panel = self.text_panel();
                let script = &mut Player::new(&mut self.link);
                self.chips.begin_text(script, &mut self.mode.pen);
                self.chips.flags.set(Flag::Stale, true);
                repeat!(segment < TextPanel::<M>::SEGMENTS_IN_ROW, {
                    if let (Some((place, room @ 1..)), [_, ..]) = (panel.locate(column, row), codes)
                    {
                        let (now, later) =
                            codes.split_at_checked(room.into()).unwrap_or((codes, &[]));
                        if self.chips.may_write(place) {
                            self.chips.open_cells(script, place, now);
                            io!(script.store_run(&mut self.chips, now))?;
                        }
                        (column, codes) = (column + now.len() as u8, later);
                    }
                });
                (self.mode.pen.column, self.mode.pen.row) = (column, row);
                io!(script.finish(&mut self.chips, &mut self.mode))
            }

            /// Writes text through the module's ROM. `\n` starts the next row and `\r` the same one.
            #[doc(alias("print", "write_string"))]
            pub async fn write_str(&mut self, text: &str) -> Outcome<B> {
                io!(self.write_all(format::narrow_chars(text).map(Symbol::Char)))
            }

            /// Writes encoded text from the present position.
            pub async fn write_encoded(&mut self, text: Encoded<'_, M>) -> Outcome<B> {
                io!(self.write_all(text.codes.iter().copied().map(Symbol::Code)))
            }

            /// Makes `write!` work, with the bus's own error.
            ///
            /// On an async driver the future is not `Send`, since formatting arguments are not. Write to a
            /// [`buffered`](Self::buffered) driver, or to a string first, where that matters.
            pub async fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Outcome<B> {
                let mut passed = 0;
                let script = &mut Player::new(&mut self.link);
                self.chips.begin_text(script, &mut self.mode.pen);
                while !self.chips.write_formatted(
                    script,
                    &mut self.mode.pen,
                    arguments,
                    &mut passed,
                ) {
                    io!(script.make_room(&mut self.chips))?;
                }
                io!(script.finish(&mut self.chips, &mut self.mode))
            }

            /// Shows or hides the underline cursor.
            pub async fn set_cursor_visible(&mut self, visible: bool) -> Outcome<B> {
                self.chips.flags.set(Flag::Cursor, visible);
                io!(self.show())
            }

            /// Sets whether the cell at the cursor blinks.
            pub async fn set_blink(&mut self, blink: bool) -> Outcome<B> {
                self.chips.flags.set(Flag::Blink, blink);
                io!(self.show())
            }

            /// Moves all text by one cell. Positions keep counting in memory, so they move with it.
            ///
            /// A character controller's lines go round. A graphic one shifts only left of home, by up
            /// to a row, and shows the start of each next row at the right.
            pub async fn shift(&mut self, direction: Direction) -> Outcome<B> {
                if !M::Controller::has(Sequence::Shift) {
                    return Err(Error::Unsupported);
                }
                let script = &mut Player::new(&mut self.link);
                self.chips.begin(script);
                self.chips.customise::<B>();
                let rightward = direction == Direction::Right;
                if let Some(shift) =
                    TextPanel::<M>::new(self.chips.shape).shifted(self.chips.text.shift, rightward)
                {
                    self.chips.shift_to(script, shift, rightward);
                }
                io!(script.end(&mut self.chips))
            }

            /// Fills a glyph slot, and with it every cell that shows it. The position stays.
            #[doc(alias("create_char", "custom_char"))]
            pub async fn define_glyph<const ROWS: usize>(
                &mut self,
                glyph: &Glyph<M, ROWS>,
            ) -> Outcome<B> {
                if !self.text_panel().takes(glyph) {
                    return Err(Error::OutOfRange);
                }
                self.mode.defined_glyphs |= 1u8.wrapping_shl(glyph.slot.into());
                let script = &mut Player::new(&mut self.link);
                self.chips.begin_text(script, &mut self.mode.pen);
                repeat!(chip < M::LAYOUT.chips, {
                    self.chips.write_glyph(
                        script,
                        chip,
                        glyph_address(glyph.slot, ROWS as u8),
                        &glyph.rows,
                    );
                    io!(script.make_room(&mut self.chips))?;
                });
                io!(script.finish(&mut self.chips, &mut self.mode))
            }

            /// Reads the codes of the cells rightward from one, which must all lie in its row.
            pub async fn read_codes(
                &mut self,
                position: Position<M>,
                codes: &mut [u8],
            ) -> Outcome<B>
            where
                B: Readable,
            {
                let (panel, Position { mut column, row, .. }, mut codes) =
                    (self.text_panel(), position, codes);
                panel.try_position(column, row)?;
                panel.try_fit(column, panel.raw_codes(codes))?;
                let script = &mut Player::new(&mut self.link);
                self.chips.begin_text(script, &mut self.mode.pen);
                // A graphic controller may move its address to draw the cursor.
                let hides_cursor = TextPanel::<M>::IS_GRID && self.chips.shows_caret();
                if hides_cursor {
                    self.chips.show_with(script, false, false);
                }
                while let (Some((place, room @ 1..)), [_, ..]) = (panel.locate(column, row), &codes)
                {
                    let len = codes.len().min(room.into());
                    let Some((now, later)) = codes.split_at_mut_checked(len) else { break };
                    let skipped = u8::from(M::Controller::MEMORY.words) & place.address as u8;
                    let seek = Call::at(Sequence::SeekText, place.address - u16::from(skipped));
                    io!(script.read_memory(&mut self.chips, (place.chip, seek), skipped, now))?;
                    (column, codes) = (column + room, later);
                }
                if hides_cursor {
                    self.chips.show(script);
                }
                io!(script.finish(&mut self.chips, &mut self.mode))
            }

            /// Reads a glyph slot back.
            pub async fn read_glyph<const ROWS: usize>(
                &mut self,
                slot: u8,
            ) -> Outcome<B, Glyph<M, ROWS>>
            where
                B: Readable,
            {
                let mut glyph = self.text_panel().try_glyph_bits(slot, [0; ROWS])?;
                let script = &mut Player::new(&mut self.link);
                self.chips.begin_text(script, &mut self.mode.pen);
                let seek = Call::at(Sequence::SeekGlyph, glyph_address(slot, ROWS as u8));
                io!(script.read_memory(&mut self.chips, (0, seek), 0, &mut glyph.rows))?;
                io!(script.finish(&mut self.chips, &mut self.mode))?;
                // The upper bits are plain RAM.
                glyph
                    .rows
                    .iter_mut()
                    .for_each(|row| *row = *row >> M::Controller::GLYPH_SHIFT & 0x1F);
                Ok(glyph)
            }

            /// Brings the bus back into step after noise and restores every setting, without a clear.
            pub async fn resync(&mut self) -> Outcome<B> {
                let script = &mut Player::new(&mut self.link);
                [self.mode.pen.column, self.mode.pen.row] = self.chips.settled.cell;
                self.chips.begin_anew(script);
                io!(script.finish(&mut self.chips, &mut self.mode))
            }

            /// Like [`resync`](Self::resync), and defines these glyphs again. A buffered driver
            /// remembers glyphs and text by itself.
            pub async fn resync_with_glyphs<const ROWS: usize>(
                &mut self,
                glyphs: &[Glyph<M, ROWS>],
            ) -> Outcome<B> {
                io!(self.resync())?;
                for glyph in glyphs {
                    io!(self.define_glyph(glyph))?;
                }
                Ok(())
            }

            async fn show(&mut self) -> Outcome<B> {
                self.mode.caret = stride::caret::<M>(&self.mode.pen, self.chips.shows_caret());
                let script = &mut Player::new(&mut self.link);
                self.chips.begin_text(script, &mut self.mode.pen);
                self.chips.show(script);
                io!(script.finish(&mut self.chips, &mut self.mode))
            }

            async fn write_all(&mut self, symbols: impl Iterator<Item = Symbol>) -> Outcome<B> {
                let script = &mut Player::new(&mut self.link);
                self.chips.begin_text(script, &mut self.mode.pen);
                for symbol in symbols {
                    self.chips.write_symbol(script, &mut self.mode.pen, symbol);
                    io!(script.make_room(&mut self.chips))?;
                }
                io!(script.finish(&mut self.chips, &mut self.mode))
            }
        );
    }

    impl<M: Module, B: Transport, D: DelayNs, X: Options> Player<'_, M, B, D, X> {
        /// Ends a call, which only then advances the writing position.
        #[inline(always)]
        pub(in crate::text) fn finish(
            &mut self,
            chips: &mut Chips<M>,
            mode: &mut Text,
        ) -> Io!(Outcome<B>) {
            Self::decide(
                (&mut *chips, &mut *self, mode),
                #[inline(always)]
                |chips, script, mode| chips.park_pen(script, mode),
            );
            self.end(chips)
        }
    }
);
