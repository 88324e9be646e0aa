//! Resets, noise, bus errors and dropped futures, at every point where they can strike.

use crate::{random_graphics::Picture, rig::*};
use embedded_graphics::{prelude::*, primitives::Rectangle};
use embedded_hal::delay::DelayNs;
use lcd_runtime::{glyph, modules::Rc1602b, position, text, text::Direction};
use lcd_sim::{Options, Simulator, ViolationKind};

fn before() -> Vec<Op> {
    vec![
        Op::Glyph(1, [21; 8]),
        Op::Write("ab\x01".into()),
        Op::Shift(Direction::Left),
        Op::Cursor(true),
        Op::Flush,
    ]
}

/// Calls to interrupt, each with those that prepare it.
fn text_calls(flavour: Flavour) -> Vec<Vec<Op>> {
    match flavour.buffered {
        true => vec![
            vec![Op::Glyph(1, [10; 8]), Op::WriteAt(7, 0, "xy".into()), Op::Flush],
            vec![Op::On(false)],
        ],
        false => [
            Op::Write("c\nd".into()),
            Op::Clear,
            Op::Shift(Direction::Left),
            Op::Glyph(1, [10; 8]),
            Op::Resync,
        ]
        .map(|op| vec![op])
        .into(),
    }
}

fn look(sim: &Simulator) -> impl PartialEq + std::fmt::Debug + use<> {
    let glyphs = [1, 2].map(|column| sim.glyph_at(column, 0));
    (sim.text(), glyphs, sim.cursor(), sim.cursor_underlines(), sim.is_on())
}

/// Getting back into step completes a half-sent byte with junk. No timing limit may be broken.
#[track_caller]
fn assert_only_junk(sim: &Simulator, context: &str) {
    use ViolationKind::*;
    let mut violations = sim.take_violations();
    violations
        .retain(|found| !matches!(found.kind, NibbleMismatch | UnknownInstruction | OutOfRange));
    assert_eq!(violations, [], "{context}");
}

/// Cuts `op` short at a point: by a bus error, or for an async driver by dropping its future. False
/// once the point is past its end.
fn interrupt<O>(
    sim: &Simulator,
    lcd: &mut AnyDriver<O>,
    op: &O,
    flavour: Flavour,
    point: usize,
) -> bool {
    if !flavour.asynch {
        sim.fail_at(point as u64);
    }
    let outcome = lcd.attempt(op, point + 1);
    sim.heal();
    outcome != Some(Ok(()))
}

/// Every point of the first bytes, then ever fewer of the repetitive rest.
fn points() -> impl Iterator<Item = usize> {
    std::iter::successors(Some(0), |point| Some(point + 1 + point / 100 * 6))
}

#[test]
fn a_text_call_can_be_repeated_after_a_bus_error() {
    [FLAVOURS[0], FLAVOURS[2]].into_iter().for_each(interrupt_text_calls);
}

#[test]
fn a_text_call_can_be_repeated_after_its_future_is_dropped() {
    [FLAVOURS[1], FLAVOURS[3]].into_iter().for_each(interrupt_text_calls);
}

fn interrupt_text_calls(flavour: Flavour) {
    for setup in text_setups() {
        let has_glyphs = !setup.name.contains("LC7981");
        for calls in text_calls(flavour)
            .into_iter()
            .filter(|calls| has_glyphs || !matches!(calls[..], [Op::Glyph(..)]))
        {
            let (op, preparations) = calls.split_last().unwrap();
            let prepared = || {
                let (sim, mut lcd) = setup.start(flavour);
                lcd.run(&before());
                lcd.run(preparations);
                (sim, lcd)
            };
            let (undisturbed, mut lcd) = prepared();
            lcd.run(std::slice::from_ref(op));

            for point in points() {
                let (sim, mut lcd) = prepared();
                let context = format!("{}, {flavour:?}, {op:?} at {point}", setup.name);
                if !interrupt(&sim, &mut lcd, op, flavour, point) {
                    assert!(point > 0, "{context}");
                    break;
                }
                lcd.run(std::slice::from_ref(op));
                assert_eq!(look(&sim), look(&undisturbed), "{context}");
                assert_only_junk(&sim, &context);
            }
        }
    }
}

#[test]
fn an_interrupted_drawing_can_be_repeated() {
    let fill = Drawing::Fill(Rectangle::new(Point::new(62, 6), Size::new(11, 3)), true);
    // The large LC7981 panel would only repeat the small one, slowly.
    for setup in graphics_setups().iter().filter(|setup| !setup.name.contains("busy")) {
        let (width, height) = spec_of(setup.part).dots();
        let mut expected = Picture::new(Size::new(width.into(), height.into()));
        expected.apply(&fill);
        for flavour in FLAVOURS {
            let (sim, mut lcd) = setup.start(flavour);
            let op = if flavour.buffered { &Drawing::Flush } else { &fill };
            for point in (0..400).step_by(9) {
                lcd.run(&[
                    Drawing::Fill(Rectangle::new(Point::new(56, 0), Size::new(24, 16)), false),
                    Drawing::Flush,
                ]);
                lcd.run(if flavour.buffered { std::slice::from_ref(&fill) } else { &[] });
                assert!(interrupt(&sim, &mut lcd, op, flavour, point) || point > 0);
                lcd.run(std::slice::from_ref(op));
                expected.assert_shown(&sim);
                assert_only_junk(&sim, &format!("{}, {flavour:?} at {point}", setup.name));
            }
        }
    }
}

#[test]
fn init_recovers_from_an_mcu_reset_at_any_point() {
    let script = [
        Op::Write("ab".into()),
        Op::Glyph(0, [31; 8]),
        Op::Shift(Direction::Left),
        Op::Cursor(true),
        Op::Clear,
    ];
    for setup in text_setups() {
        // The LC7981's bus has no state between bytes, and its long clear only repeats itself.
        let step = if setup.name.contains("LC7981") { 37 } else { 1 };
        for point in (0..).step_by(step) {
            let (sim, boot) = setup.power(Options::default());
            sim.fail_from(point);
            let survived = boot(FLAVOURS[0])
                .is_ok_and(|mut lcd| script.iter().all(|op| lcd.attempt(op, 0) == Some(Ok(()))));
            sim.heal();
            sim.delay().delay_us(10);
            boot(FLAVOURS[0]).unwrap().run(&[Op::WriteAt(1, 0, "back".into())]);
            let context = format!("{} at {point}", setup.name);
            assert_eq!(sim.text().concat().trim_end(), " back", "{context}");
            assert!(!sim.cursor_underlines(), "{context}");
            if setup.name == "74HC595" {
                // Its outputs cannot be read, so E may fall together with other lines, once.
                let times: Vec<_> = sim
                    .take_violations()
                    .iter()
                    .filter(|found| found.allowed_ns.is_some())
                    .map(|found| found.time_ns)
                    .collect();
                assert!(times.iter().all(|time| *time == times[0]), "{context}");
            }
            assert_only_junk(&sim, &context);
            if survived {
                break;
            }
        }
    }
}

#[test]
fn resync_restores_everything_after_noise_without_a_clear() {
    let update = [Op::Write("noisy text".into()), Op::Glyph(1, [7; 8]), Op::Blink(true), Op::Flush];
    for setup in text_setups() {
        for flavour in FLAVOURS.into_iter().filter(|flavour| flavour.buffered) {
            for noise in [Simulator::extra_pulse, Simulator::drop_pulse] {
                let [(clean, mut first), (sim, mut second)] =
                    [(); 2].map(|()| setup.start(flavour));
                first.run(&[before(), update.to_vec()].concat());
                second.run(&before());
                noise(&sim);
                // Out of step, a busy flag can time out.
                update.iter().for_each(|op| _ = second.attempt(op, usize::MAX));
                sim.delay().delay_ms(10);
                sim.take_transfers();
                second.run(&[Op::Resync]);
                assert_eq!(look(&sim), look(&clean), "{}, {flavour:?}", setup.name);
                assert!(
                    !sim.instructions().iter().skip(1).any(|name| name.starts_with("clear")),
                    "{}",
                    setup.name
                );
            }
        }
    }
}

#[test]
fn noise_really_garbles_and_an_unbuffered_resync_keeps_the_text() {
    let sim = sim::<Rc1602b>();
    let mut lcd = Rc1602b::builder(sim.gpio4(), sim.delay()).init().unwrap();
    let glyphs = [glyph!(Rc1602b, 0, ["#.#.#"; 8])];
    lcd.write_at(position!(Rc1602b, 0, 1), text!(Rc1602b, "kept\0")).unwrap();
    sim.drop_pulse();
    lcd.write_at(position!(Rc1602b, 0, 0), text!(Rc1602b, "lost")).unwrap();
    assert!(!sim.text()[0].starts_with("lost"));
    lcd.resync_with_glyphs(&glyphs).unwrap();
    lcd.write_at(position!(Rc1602b, 0, 0), text!(Rc1602b, "found")).unwrap();
    assert!(sim.text()[0].starts_with("found") && sim.text()[1].starts_with("kept⓪"), "{sim}");
    assert_eq!(sim.glyph_at(4, 1), [0x15; 8]);
}

#[test]
fn resync_restores_a_graphic_panel() {
    let fill = Drawing::Fill(Rectangle::new(Point::new(5, 3), Size::new(70, 9)), true);
    for setup in graphics_setups() {
        let (width, height) = spec_of(setup.part).dots();
        let mut expected = Picture::new(Size::new(width.into(), height.into()));
        expected.apply(&fill);
        for noise in [Simulator::extra_pulse, Simulator::drop_pulse] {
            let (sim, mut lcd) = setup.start(FLAVOURS[2]);
            noise(&sim);
            lcd.run(std::slice::from_ref(&fill));
            lcd.attempt(&Drawing::Flush, 0);
            lcd.run(&[Drawing::Resync]);
            expected.assert_shown(&sim);
        }
    }
}
