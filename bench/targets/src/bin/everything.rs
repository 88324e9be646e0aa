//! The drivers with arguments that the compiler cannot know, to show that no panic gets linked.
#![no_std]
#![no_main]
use core::{convert::Infallible, hint::black_box};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use embedded_hal::i2c::{self, I2c, Operation};
use lcd_bench_targets::*;
use lcd_runtime::{
    Config, Error, Lcd, Module, Timing,
    board::Board,
    bus::{Backpack, BlockingBus, Gpio, OpenDrain, Readable, Wiring},
    capability::*,
    controllers::lc7981,
    extras::Options,
    graphics::{Rotation, TestImage},
    mode::{Graphics, Text},
    modules::*,
    text::Direction,
};

fn any<T: Default>() -> T {
    black_box(T::default())
}

struct Wire;

impl i2c::ErrorType for Wire {
    type Error = i2c::ErrorKind;
}

impl I2c for Wire {
    fn transaction(&mut self, _: u8, operations: &mut [Operation<'_>]) -> Result<(), Self::Error> {
        black_box(operations);
        black_box(Ok(()))
    }
}

fn gpio<const N: usize>() -> impl BlockingBus<
    Error = Infallible,
    Width = lcd_runtime::bus::Count<N>,
    Enables = lcd_runtime::bus::Count<1>,
> + Readable {
    let data = core::array::from_fn::<_, N, _>(|_| OpenDrain(AnyPin(any())));
    Gpio::new(Pin::<0>, Pin::<1>, data).read_write(Pin::<2>)
}

fn text<M: Module, B: BlockingBus + Readable, X: Options>(
    mut lcd: Lcd<M, Text, B, Delay, X>,
) -> Result<(), Error<B::Error>> {
    let (panel, mut codes) = (lcd.text_panel(), [0; 40]);
    let position = panel.try_position(any(), any())?;
    let glyph = panel.try_glyph::<8>(any(), any())?;
    lcd.set_direction(black_box(Direction::Left));
    lcd.set_wrap(any());
    lcd.set_autoscroll(any());
    lcd.set_cursor_visible(any())?;
    lcd.write_at(position, panel.try_encode(any(), &mut codes)?)?;
    lcd.write_str(any())?;
    lcd.shift(black_box(Direction::Left))?;
    lcd.define_glyph(&glyph)?;
    lcd.read_codes(position, any())?;
    lcd.read_glyph::<8>(any())?;
    lcd.clear()?;
    let mut lcd = black_box(lcd).buffered_with_capacity::<64>();
    lcd.write_at(position, panel.raw_codes(any()));
    lcd.write_str(any())?;
    lcd.define_glyph(&glyph)?;
    black_box(&mut lcd).resync()
}

fn draw<T: DrawTarget<Color = BinaryColor>>(target: &mut T) -> Result<(), T::Error> {
    let area = black_box(Rectangle::zero());
    target.fill_solid(&area, any())?;
    target.fill_contiguous(&area, any::<&[BinaryColor]>().iter().copied())?;
    target.draw_iter(any::<&[Pixel<BinaryColor>]>().iter().copied())?;
    TestImage.draw(target)
}

fn graphics<M, B, X>(mut lcd: Lcd<M, Graphics, B, Delay, X>) -> Result<(), Error<B::Error>>
where
    M: HasDotAccess<B> + HasScroll,
    B: BlockingBus + Readable,
    X: Options,
{
    lcd.set_rotation(any::<Rotation>());
    draw(black_box(&mut lcd))?;
    lcd.read_dot(any())?;
    lcd.scroll_to(any())?;
    let mut lcd = lcd.buffered_with_capacity::<3200>();
    draw(&mut lcd)?;
    black_box(&mut lcd).resync()
}

fn run() -> Option<()> {
    let timing = black_box(Timing::new());
    let board = black_box(Board::new(5000)).try_for::<Rc1602b>().ok()?;
    black_box((board.backlight_resistor_ohms::<Rc1602b>(), board.contrast_mv::<Rc1602b>(any())));
    black_box(lc7981::Instruction::decode(any(), black_box(lcd_runtime::Register::Data), any()));
    let wiring = Wiring::plan(any(), any(), any()).rw(any()).try_build().ok()?;
    let backpack = Backpack::pcf8574_readable(Wire, any(), wiring).clock_khz(any());
    text(Rc1602b::builder(backpack, Delay).timing(timing).init().ok()?).ok()?;
    Rc1602d::builder(Backpack::mcp23008(Wire, any(), wiring), Delay)
        .init()
        .ok()?
        .write_str(any())
        .ok()?;
    let config: Config<_, Text> = Wg16080a::config().text().hp(any()).vp(any()).try_build().ok()?;
    text(Wg16080a::builder(gpio::<8>(), Delay).config(config).init().ok()?).ok()?;
    graphics(Rg160160b::builder(gpio::<8>(), Delay).init().ok()?).ok()?;
    let selects = [AnyPin(any()), AnyPin(any())];
    graphics(Rg12864b::builder(gpio::<8>(), Delay).chip_selects(selects).init().ok()?).ok()
}

program!(run());
