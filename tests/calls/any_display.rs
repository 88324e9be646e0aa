use crate::{block_on, buffered, direct, sim};
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    primitives::Rectangle,
};
use lcd_runtime::{
    Error,
    any_display::*,
    graphics::{QuickDraw, Rotation},
    mode::Frames,
    modules::*,
    panels::*,
    text::{CellFont, Glyph},
};
use lcd_sim::{Fault, Simulator};

type Failure = Error<Fault>;

const CORNER: Rectangle = Rectangle::new(Point::zero(), Size::new(3, 2));
const ARROW: [u8; 8] = [4, 14, 21, 4, 4, 4, 4, 0];

fn lit(sim: &Simulator) -> usize {
    sim.dots().concat().into_iter().filter(|dot| *dot).count()
}

#[test]
fn graphic_drivers_of_every_kind_are_one_dyn_type() -> Result<(), Failure> {
    let sims = [sim::<Wea012864d>(), sim::<Oled128x128Ssd1327>(), sim::<Wg16080a>()];
    let [oled, grey, lcd] = &sims;
    let screens: [&mut dyn GraphicScreen<Failure>; 3] = [
        &mut Wea012864d::builder(oled.native_i2c(400), oled.delay()).init()?.buffered(),
        &mut Oled128x128Ssd1327::builder(grey.spi4(1000), grey.delay())
            .graphic()
            .init()?
            .single_buffered(),
        &mut Wg16080a::builder(lcd.gpio8(), lcd.delay()).init()?,
    ];
    for ((screen, sim), has_controls) in screens.into_iter().zip(&sims).zip([true, true, false]) {
        let (width, height) = sim.module().dots();
        screen.set_rotation(Rotation::Deg90);
        let mut target = screen.draw_target();
        assert_eq!(target.size(), Size::new(height.into(), width.into()));
        target.fill_solid(&CORNER, BinaryColor::On)?;
        target.fill_contiguous(&CORNER, [BinaryColor::Off])?;
        Pixel(Point::new(5, 5), BinaryColor::On).draw(&mut target)?;
        screen.flush()?;
        assert_eq!((lit(sim), sim.dot(width - 1, 0), sim.dot(width - 2, 2)), (6, false, true));

        assert_eq!([screen.set_inverted(true)?, sim.is_inverted()], [has_controls; 2]);
        assert_eq!([screen.set_contrast(9)?, sim.contrast() == Some(9)], [has_controls; 2]);
        assert_eq!([screen.power_off()?, !sim.is_on()], [has_controls; 2]);
        if has_controls {
            sim.power_off();
            sim.power_on();
        }
        screen.set_sleeping(false)?;
        screen.set_inverted(false)?;
        screen.flush()?;
        assert_eq!(lit(sim), 6);
        sim.assert_clean();
    }
    Ok(())
}

#[test]
fn one_async_value_holds_any_of_three_grey_displays() {
    async fn show<E>(lcd: &mut impl AsyncGraphicScreen<E, Gray4>) -> Result<bool, E> {
        lcd.draw_target().fill_solid(&CORNER, Gray4::new(7))?;
        while !lcd.flush_at_most(32).await? {}
        lcd.set_contrast(9).await
    }
    let sims =
        [sim::<Oled128x128Ssd1327>(), sim::<Oled256x64Ssd1322>(), sim::<Oled128x64Ssd1325>()];
    let mut frames = Frames::<8192>::new();
    for (number, sim) in sims.iter().enumerate() {
        let (bus, delay, frames) = (sim.spi4(1000), sim.delay(), &mut frames);
        let outcome = block_on(async {
            let mut lcd = match number {
                0 => OneOf::First(
                    Oled128x128Ssd1327::builder(bus, delay).init_async().await?.buffered_in(frames),
                ),
                1 => OneOf::Second(OneOf::First(
                    Oled256x64Ssd1322::builder(bus, delay).init_async().await?.buffered_in(frames),
                )),
                _ => OneOf::Second(OneOf::Second(
                    Oled128x64Ssd1325::builder(bus, delay).init_async().await?.buffered_in(frames),
                )),
            };
            show(&mut lcd).await
        });
        assert_eq!((outcome, sim.level(2, 1), lit(sim), sim.contrast()), (Ok(true), 7, 6, Some(9)));
        sim.assert_clean();
    }
}

#[test]
fn drivers_that_own_their_buffers_share_the_ram_and_are_drawn_on_directly() -> Result<(), Failure> {
    let sims = [sim::<Oled128x64Ssd1306>(), sim::<Oled128x64Sh1106>()];
    let [one, other] = &sims;
    for mut lcd in [
        OneOf::First(
            Oled128x64Ssd1306::builder(one.native_i2c(400), one.delay()).init()?.buffered(),
        ),
        OneOf::Second(
            Oled128x64Sh1106::builder(other.native_i2c(400), other.delay()).init()?.buffered(),
        ),
    ] {
        assert!((2048..2300).contains(&size_of_val(&lcd)));
        lcd.draw_text("Hi", Point::new(9, 20), MonoTextStyle::new(&FONT_6X10, BinaryColor::On));
        lcd.fill_solid(&CORNER, BinaryColor::On)?;
        lcd.flush()?;
    }
    assert!(lit(one) > 20 && one.dots() == other.dots());
    Ok(())
}

/// What the driver says that it has done: the glyph, the cursor, its blinking, and the end of wrapping.
fn edit(lcd: &mut dyn TextScreen<Failure>) -> Result<[bool; 4], Failure> {
    assert_eq!(lcd.define_glyph(&Glyph::new(8, ARROW)), Err(Error::OutOfRange));
    let glyph = Glyph::new(2, ARROW);
    let done = [
        lcd.define_glyph(&glyph)?,
        lcd.set_cursor_visible(true)?,
        lcd.set_blink(true)?,
        lcd.set_wrap(false),
    ];
    write!(lcd, "{glyph}{:-<1$}X", "", usize::from(lcd.cells().0) - 1)?;
    lcd.try_set_position(3, 1)?;
    lcd.flush().map(|()| done)
}

#[test]
fn the_text_trait_reaches_glyphs_the_cursor_and_wrapping() -> Result<(), Failure> {
    let (plain, unicode, buffer, terminal, either) =
        (direct(), direct(), buffered(), buffered(), direct());
    let screens: [(_, Box<dyn TextScreen<Failure>>, _); 5] = [
        (plain.0, Box::new(plain.1), true),
        (unicode.0, Box::new(unicode.1.unicode()), true),
        (buffer.0, Box::new(buffer.1), true),
        (terminal.0, Box::new(terminal.1.terminal()), false),
        (
            either.0,
            Box::new(
                [OneOf::Second(either.1), OneOf::First(buffered().1)].into_iter().next().unwrap(),
            ),
            true,
        ),
    ];
    for (sim, mut lcd, cuts) in screens {
        assert_eq!(edit(&mut *lcd)?, [true, true, true, cuts]);
        sim.assert_text(&["②---------------", if cuts { "" } else { "X" }]);
        assert_eq!(sim.glyph_at(0, 0), ARROW);
        assert_eq!(
            (sim.cursor(), sim.cursor_underlines(), sim.cursor_blinks()),
            (Some((3, 1)), true, true)
        );
    }
    Ok(())
}

#[test]
fn text_in_dots_has_glyphs_and_tells_what_it_lacks() -> Result<(), Failure> {
    let sims = [(); 3].map(|()| sim::<Wg16080a>());
    let builder = |at: usize| Wg16080a::builder(sims[at].gpio8(), sims[at].delay());
    assert_eq!(
        edit(&mut builder(0).init()?.characters(CellFont::ASCII))?,
        [true, false, false, false]
    );
    assert_eq!(
        edit(&mut builder(1).init()?.buffered().terminal(&FONT_6X10))?,
        [true, false, false, false]
    );
    assert!(sims[0].dot(2, 0) && sims[1].dot(3, 0));
    // The LC7981's own text has a cursor, and no slots.
    assert_eq!(edit(&mut builder(2).text().init()?)?, [false, true, true, true]);
    Ok(())
}

#[test]
fn the_text_trait_has_an_async_form() {
    async fn arrow<E>(lcd: &mut impl AsyncTextScreen<E>) -> Result<(), E> {
        lcd.define_glyph(&Glyph::new(0, ARROW)).await?;
        lcd.set_blink(true).await?;
        lcd.write_str("\0").await
    }
    let sim = sim::<Rc1602b>();
    block_on(async {
        arrow(&mut Rc1602b::builder(sim.gpio4(), sim.delay()).init_async().await?).await
    })
    .unwrap();
    assert!(sim.glyph_at(0, 0) == ARROW && sim.cursor_blinks());
}
