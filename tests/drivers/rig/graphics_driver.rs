use super::{Attempt, Driver, poll_for};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use lcd_runtime::{
    Lcd, Module, asynch,
    bus::{AsyncBus, BlockingBus},
    capability::HasDotAccess,
    extras::Options,
    graphics::Rotation,
    mode::{BufferedGraphics, Graphics},
};
use lcd_sim::{Delay, Fault};

/// A call on a graphic driver.
#[derive(Clone, Debug)]
pub enum Drawing {
    Clear(bool),
    Dots(Vec<(Point, bool)>),
    Fill(Rectangle, bool),
    Blit(Rectangle, Vec<bool>),
    Rotate(Rotation),
    Flush,
    Resync,
}

macro_rules! draw {
    ($lcd:ident, $drawing:ident, $polls:ident, $drawn:expr, $finish:expr, $flush:expr) => {
        match $drawing {
            Drawing::Clear(on) => $drawn($polls, $lcd.clear((*on).into())),
            Drawing::Dots(dots) => {
                $drawn($polls, $lcd.draw_iter(dots.iter().map(|&(at, on)| Pixel(at, on.into()))))
            }
            Drawing::Fill(area, on) => $drawn($polls, $lcd.fill_solid(area, (*on).into())),
            Drawing::Blit(area, dots) => $drawn(
                $polls,
                $lcd.fill_contiguous(area, dots.iter().map(|&on| BinaryColor::from(on))),
            ),
            Drawing::Rotate(rotation) => Some(Ok($lcd.set_rotation(*rotation))),
            Drawing::Flush => $flush,
            Drawing::Resync => $finish($polls, $lcd.resync()),
        }
    };
}

fn at_once<T>(_: usize, outcome: T) -> Option<T> {
    Some(outcome)
}

macro_rules! graphics_drivers {
    ($($lcd:ident)::+, $bus:ident, $finish:expr) => {
        impl<M: HasDotAccess<B>, B: $bus<Error = Fault>, X: Options> Driver<Drawing> for $($lcd)::+<M, Graphics, B, Delay, X> {
            fn attempt(&mut self, drawing: &Drawing, polls: usize) -> Attempt {
                draw!(self, drawing, polls, $finish, $finish, Some(Ok(())))
            }
        }

        impl<M: Module, const N: usize, B: $bus<Error = Fault>, X: Options> Driver<Drawing> for $($lcd)::+<M, BufferedGraphics<N>, B, Delay, X> {
            fn attempt(&mut self, drawing: &Drawing, polls: usize) -> Attempt {
                draw!(self, drawing, polls, at_once, $finish, $finish(polls, self.flush()))
            }
        }
    };
}

graphics_drivers!(Lcd, BlockingBus, at_once);
graphics_drivers!(asynch::Lcd, AsyncBus, poll_for);
