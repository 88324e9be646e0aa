//! The drivers with arguments that the compiler cannot know, to show that no panic gets linked.
#![no_std]
#![no_main]
use core::{convert::Infallible, hint::black_box};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use embedded_hal::{
    i2c::{self, I2c, Operation},
    spi::{self, SpiDevice},
};
use lcd_bench_targets::*;
use lcd_runtime::{
    Config, Error, Lcd, Module, Register, Timing,
    board::Board,
    bus::*,
    capability::*,
    controllers::lc7981,
    extras::Options,
    graphics::{Rotation, TestImage},
    mode::{Graphics, Text},
    modules::*,
    text::Direction,
};

// `cargo xtask` writes these from the starting points.
include!(concat!(env!("CARGO_TARGET_DIR"), "/serial_modules.rs"));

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

/// Its errors cannot happen, which leaves recovery to the other buses and keeps the build short.
struct Serial;

impl spi::ErrorType for Serial {
    type Error = Infallible;
}

impl SpiDevice for Serial {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Infallible> {
        black_box(operations);
        Ok(())
    }
}

struct Mapped;

impl ByteBusType for Mapped {
    type Error = Infallible;
    type Protocol = protocol::Intel8080;
}

impl ByteBus for Mapped {
    fn write_bytes(&mut self, register: Register, bytes: &[u8]) -> Result<(), Infallible> {
        black_box((register, bytes));
        Ok(())
    }
}

fn data<const N: usize>() -> [OpenDrain<AnyPin>; N] {
    core::array::from_fn(|_| OpenDrain(AnyPin(any())))
}

fn gpio<const N: usize>()
-> impl BlockingBus<Error = Infallible, Width = Count<N>, Enables = Count<1>> + Readable {
    Gpio::new(Pin::<0>, Pin::<1>, data::<N>()).read_write(Pin::<2>)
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
    lcd.ascii().write_str(any())?;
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
    let mut lcd = lcd.buffered_with_capacity::<3840>();
    draw(&mut lcd)?;
    black_box(&mut lcd).flush_at_most(any())?;
    black_box(&mut lcd).resync()
}

fn parallel() -> Option<()> {
    let timing = black_box(Timing::new());
    let board = black_box(Board::new(5000)).try_for::<Rc1602b>().ok()?;
    black_box((board.backlight_resistor_ohms::<Rc1602b>(), board.contrast_mv::<Rc1602b>(any())));
    black_box(lc7981::Instruction::decode(any(), black_box(Register::Data), any()));
    let wiring = Wiring::plan(any(), any(), any()).rw(any()).try_build().ok()?;
    let backpack = Backpack::pcf8574_readable(Wire, any(), wiring).clock_khz(any());
    text(Rc1602b::builder(backpack, Delay).timing(timing).init().ok()?).ok()?;
    Rc1602d::builder(Backpack::mcp23017(Wire, any(), wiring), Delay)
        .init()
        .ok()?
        .write_str(any())
        .ok()?;
    let config: Config<_, Text> = Wg16080a::config().text().hp(any()).vp(any()).try_build().ok()?;
    text(Wg16080a::builder(gpio::<8>(), Delay).config(config).init().ok()?).ok()?;
    let bus = Gpio8080::new(Pin::<0>, Pin::<1>, data::<8>()).read_strobe(Pin::<2>);
    let mut lcd = Rg240128b::builder(bus, Delay).graphic().init().ok()?;
    lcd.write_text_at(any(), any(), any()).ok()?;
    lcd.clear_text().ok()?;
    graphics(lcd).ok()?;
    let selects = [AnyPin(any()), AnyPin(any())];
    graphics(Rg12864b::builder(gpio::<8>(), Delay).chip_selects(selects).init().ok()?).ok()
}

fn serial() -> Option<()> {
    let bus = NativeI2c::new(Wire, any()).clock_khz(any());
    let mut lcd = Wea012864d::builder(bus, Delay).init().ok()?;
    lcd.set_contrast(any()).ok()?;
    lcd.draw_in_bands(any(), |band| band.fill_solid(&black_box(Rectangle::zero()), any())).ok()?;

    let mut lcd = on_spi::OnSpi::builder(Spi4::new(Serial, Pin::<0>), Delay).init().ok()?;
    lcd.set_inverted(any()).ok()?;
    lcd.set_mirrored(any(), any()).ok()?;
    lcd.power_off().ok()?;
    let mut lcd = lcd.single_buffered();
    lcd.draw_iter(any::<&[Pixel<BinaryColor>]>().iter().copied()).ok()?;
    black_box(&mut lcd).flush().ok()?;
    let mut lcd = lcd_runtime::any_display::Drifting::new(lcd, any());
    draw(black_box(&mut lcd)).ok()?;
    black_box(&mut lcd).step().ok()?;
    black_box(&mut lcd).flush_at_most(any()).ok()?;

    let lcd = on_nine_bits::OnNineBits::builder(Spi9::new(Serial), Delay);
    lcd.init().ok()?.ascii().write_str(any()).ok()?;
    let lcd = on_start_byte::OnStartByte::builder(StartByte::new(Serial), Delay);
    lcd.text().init().ok()?.write_str(any()).ok()?;
    Wg320240b0::builder(Mapped, Delay).graphic().init().ok().map(drop)
}

program!((parallel(), serial()));
