use super::{Attempt, Driver, poll_for};
use lcd_runtime::{
    Lcd, Module, asynch,
    bus::{AsyncBus, BlockingBus},
    extras::Options,
    mode::{BufferedText, Text},
    text::Direction,
};
use lcd_sim::{Delay, Fault};

/// A call on a text driver. Those that a driver lacks do nothing.
#[derive(Clone, Debug)]
pub enum Op {
    Clear,
    MoveTo(u8, u8),
    Write(String),
    Format(String),
    WriteAt(u8, u8, String),
    Cursor(bool),
    Blink(bool),
    On(bool),
    Leftward(bool),
    Wrap(bool),
    Glyph(u8, [u8; 8]),
    Shift(Direction),
    Flush,
    Resync,
}

fn direction(leftward: bool) -> Direction {
    if leftward { Direction::Left } else { Direction::Right }
}

fn done((): ()) -> Attempt {
    Some(Ok(()))
}

macro_rules! text_drivers {
    ($($lcd:ident)::+, $bus:ident, $finish:expr) => {
        impl<M: Module, B: $bus<Error = Fault>, X: Options> Driver<Op> for $($lcd)::+<M, Text, B, Delay, X> {
            fn attempt(&mut self, op: &Op, polls: usize) -> Attempt {
                let panel = self.text_panel();
                match op {
                    Op::Clear => $finish(polls, self.clear()),
                    Op::MoveTo(column, row) => $finish(polls, self.try_set_position(*column, *row)),
                    Op::Write(text) => $finish(polls, self.write_str(text)),
                    Op::Format(text) => $finish(polls, write!(self, "{text}")),
                    Op::WriteAt(column, row, text) => {
                        let position = panel.try_position(*column, *row).unwrap();
                        $finish(polls, self.write_at(position, panel.try_encode(text, &mut [0; 64]).unwrap()))
                    }
                    Op::Cursor(on) => $finish(polls, self.set_cursor_visible(*on)),
                    Op::Blink(on) => $finish(polls, self.set_blink(*on)),
                    Op::On(on) => $finish(polls, self.set_display_on(*on)),
                    Op::Leftward(leftward) => done(self.set_direction(direction(*leftward))),
                    Op::Wrap(wrap) => done(self.set_wrap(*wrap)),
                    Op::Glyph(slot, rows) => match panel.try_glyph_bits(*slot, *rows) {
                        Ok(glyph) => $finish(polls, self.define_glyph(&glyph)),
                        Err(_) => done(()),
                    },
                    Op::Shift(direction) => $finish(polls, self.shift(*direction)),
                    Op::Flush => done(()),
                    Op::Resync => $finish(polls, self.resync()),
                }
            }
        }

        impl<M: Module, const N: usize, B: $bus<Error = Fault>, X: Options> Driver<Op> for $($lcd)::+<M, BufferedText<N>, B, Delay, X> {
            fn attempt(&mut self, op: &Op, polls: usize) -> Attempt {
                let panel = self.text_panel();
                match op {
                    Op::Clear => done(self.clear()),
                    Op::MoveTo(column, row) => Some(self.try_set_position(*column, *row)),
                    Op::Write(text) => Some(self.write_str(text)),
                    Op::Format(text) => Some(write!(self, "{text}")),
                    Op::WriteAt(column, row, text) => {
                        let position = panel.try_position(*column, *row).unwrap();
                        done(self.write_at(position, panel.try_encode(text, &mut [0; 64]).unwrap()))
                    }
                    Op::Cursor(on) => done(self.set_cursor_visible(*on)),
                    Op::Blink(on) => done(self.set_blink(*on)),
                    Op::On(on) => $finish(polls, self.set_display_on(*on)),
                    Op::Leftward(leftward) => done(self.set_direction(direction(*leftward))),
                    Op::Wrap(wrap) => done(self.set_wrap(*wrap)),
                    Op::Glyph(slot, rows) => Some(panel.try_glyph_bits(*slot, *rows).map_or(Ok(()), |glyph| self.define_glyph(&glyph))),
                    Op::Shift(_) => done(()),
                    Op::Flush => $finish(polls, self.flush()),
                    Op::Resync => $finish(polls, self.resync()),
                }
            }
        }
    };
}

text_drivers!(Lcd, BlockingBus, |_, outcome| Some(outcome));
text_drivers!(asynch::Lcd, AsyncBus, poll_for);
