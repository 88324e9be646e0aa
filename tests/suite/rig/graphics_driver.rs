use super::*;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcd_runtime::{
    Builder, asynch,
    bus::AsyncBus,
    capability::{HasDotAccess, HasMemory, HasSelects},
    graphics::Band,
    mode::{BufferedGraphics, Changes, Graphics},
};
use std::convert::Infallible;

/// A driver that can change to either kind of buffer.
macro_rules! direct {
    ($lcd:expr) => {
        Direct {
            lcd: $lcd,
            buffer: |lcd, mode| match mode {
                Mode::TwoFrames => Box::new(lcd.buffered()),
                Mode::OneFrame => Box::new(lcd.single_buffered()),
                _ => panic!("{mode:?} has no buffer of dots"),
            },
        }
    };
}

/// Starts a graphic driver that sends dots as they are drawn.
pub fn boot_direct<M, const N: usize, B, X>(
    builder: Builder<M, Graphics, B, Delay, X>,
    flavour: Flavour,
) -> Booted
where
    M: Controls + HasDotAccess<B> + HasMemory<Graphics, N> + HasSelects<X::Selects>,
    B: BlockingBus<Error = Fault> + AsyncBus + 'static,
    X: Options + 'static,
{
    Ok(match flavour.asynch {
        true => Box::new(direct!(complete(builder.init_async())?)),
        false => Box::new(direct!(builder.init()?)),
    })
}

/// Starts a graphic driver that sends dots at a flush.
pub fn boot<M, const N: usize, B, X>(
    builder: Builder<M, Graphics, B, Delay, X>,
    flavour: Flavour,
) -> Booted
where
    M: Controls + HasMemory<Graphics, N> + HasSelects<X::Selects>,
    B: BlockingBus<Error = Fault> + AsyncBus + 'static,
    X: Options + 'static,
{
    // Bands of this size end inside rows, pages and words.
    let (band, scene) = (vec![0; (N / 3 + 4) | 1], Vec::new());
    let lcd: Box<dyn Driver> = match flavour.asynch {
        true => Box::new(Banded { direct: direct!(complete(builder.init_async())?), band, scene }),
        false => Box::new(Banded { direct: direct!(builder.init()?), band, scene }),
    };
    Ok(if flavour.mode == Mode::Bands { lcd } else { lcd.into_buffered(flavour.mode) })
}

/// The same with two frames only, which is less to compile.
pub fn boot_buffered<M, const N: usize, B, X>(
    builder: Builder<M, Graphics, B, Delay, X>,
    flavour: Flavour,
) -> Booted
where
    M: Controls + HasMemory<Graphics, N> + HasSelects<X::Selects>,
    B: BlockingBus<Error = Fault> + AsyncBus + 'static,
    X: Options + 'static,
{
    Ok(match flavour.asynch {
        true => Box::new(complete(builder.init_async())?.buffered()),
        false => Box::new(builder.init()?.buffered()),
    })
}

/// Draws on a target.
pub fn draw<T: DrawTarget<Color = BinaryColor>>(target: &mut T, op: &Op) -> Result<(), T::Error> {
    match op {
        Op::Paint(on) => target.clear((*on).into()),
        Op::Dots(dots) => target.draw_iter(dots.iter().copied()),
        Op::Fill(area, on) => target.fill_solid(area, (*on).into()),
        Op::Blit(area, dots) => target.fill_contiguous(area, dots.iter().copied()),
        _ => unknown(op),
    }
}

/// Keeps what is drawn, for `draw_in_bands` at each flush. A rotation turns all that was kept.
struct Banded<L> {
    direct: Direct<L>,
    band: Vec<u8>,
    scene: Vec<Op>,
}

fn replay<M: Module>(scene: &[Op]) -> impl FnMut(&mut Band<'_, M>) -> Result<(), Infallible> {
    |band| scene.iter().try_for_each(|op| draw(band, op))
}

fn keep(scene: &mut Vec<Op>, op: &Op) {
    // What the new drawing covers would only take time.
    match op {
        Op::Paint(_) => scene.clear(),
        Op::Fill(area, _) => scene.retain(|old| !matches!(old, Op::Fill(same, _) if same == area)),
        _ => {}
    }
    if !matches!(op, Op::Paint(false)) {
        scene.push(op.clone());
    }
}

macro_rules! graphics_drivers {
    ($($lcd:ident)::+, $bus:ident, $finish:ident, $control:ident, $power:ident) => {
        impl<M: Controls, B: $bus<Error = Fault>, X: Options> Direct<$($lcd)::+<M, Graphics, B, Delay, X>> {
            /// The calls that draw nothing.
            fn adjust(&mut self, op: &Op, polls: usize) -> Attempt {
                let lcd = &mut self.lcd;
                match op {
                    Op::Rotate(rotation) => Some(Ok(lcd.set_rotation(*rotation))),
                    Op::Resync => $finish!(polls, lcd.resync()),
                    Op::Power(power) => M::$power(lcd, *power, polls),
                    Op::Configure(edit) => $finish!(polls, lcd.set_config(M::edit(lcd.config(), *edit))),
                    _ => unknown(op),
                }
            }
        }

        impl<M: Controls + HasDotAccess<B>, B: $bus<Error = Fault>, X: Options> Driver for Direct<$($lcd)::+<M, Graphics, B, Delay, X>> {
            fn attempt(&mut self, op: &Op, polls: usize) -> Attempt {
                let lcd = &mut self.lcd;
                match op {
                    Op::Paint(on) => $finish!(polls, lcd.clear((*on).into())),
                    Op::Dots(dots) => $finish!(polls, lcd.draw_iter(dots.iter().copied())),
                    Op::Fill(area, on) => $finish!(polls, lcd.fill_solid(area, (*on).into())),
                    Op::Blit(area, dots) => $finish!(polls, lcd.fill_contiguous(area, dots.iter().copied())),
                    // Everything has been sent already.
                    Op::Flush | Op::Slices { .. } => DONE,
                    _ => self.adjust(op, polls),
                }
            }

            fn into_buffered(self: Box<Self>, mode: Mode) -> Box<dyn Driver> {
                (self.buffer)(self.lcd, mode)
            }
        }

        impl<M: Controls, B: $bus<Error = Fault>, X: Options> Driver for Banded<$($lcd)::+<M, Graphics, B, Delay, X>> {
            fn attempt(&mut self, op: &Op, polls: usize) -> Attempt {
                match op {
                    Op::Flush | Op::Slices { .. } => $finish!(polls, self.direct.lcd.draw_in_bands(&mut self.band, replay(&self.scene))),
                    Op::Paint(_) | Op::Dots(_) | Op::Fill(..) | Op::Blit(..) => Some(Ok(keep(&mut self.scene, op))),
                    _ => self.direct.adjust(op, polls),
                }
            }

            fn into_buffered(self: Box<Self>, mode: Mode) -> Box<dyn Driver> {
                (self.direct.buffer)(self.direct.lcd, mode)
            }
        }

        impl<M: Controls, const N: usize, T: Changes<N>, B: $bus<Error = Fault>, X: Options> Driver for $($lcd)::+<M, BufferedGraphics<N, T>, B, Delay, X> {
            fn attempt(&mut self, op: &Op, polls: usize) -> Attempt {
                match op {
                    Op::Flush => $finish!(polls, self.flush()),
                    Op::Slices { budget, are_all } => loop {
                        match $finish!(polls, self.flush_at_most(*budget))? {
                            Ok(false) if *are_all => {}
                            outcome => break Some(outcome.map(drop)),
                        }
                    },
                    Op::Resync => $finish!(polls, self.resync()),
                    Op::Rotate(rotation) => Some(Ok(self.set_rotation(*rotation))),
                    Op::Control(control) => M::$control(self, *control, polls),
                    Op::Power(power) => M::$power(self, *power, polls),
                    Op::Configure(edit) => $finish!(polls, self.set_config(M::edit(self.config(), *edit))),
                    _ => Some(draw(self, op)),
                }
            }
        }
    };
}

graphics_drivers!(Lcd, BlockingBus, at_once, control, power);
graphics_drivers!(asynch::Lcd, AsyncBus, polled, control_async, power_async);
