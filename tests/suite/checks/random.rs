//! Random calls against a reference.

use super::*;
use embedded_graphics::pixelcolor::BinaryColor;
use lcd_runtime::graphics::Rotation;
use proptest::{collection::vec, prelude::*, sample::select};

fn texts((columns, rows): (u8, u8), has_glyphs: bool) -> impl Strategy<Value = Op> {
    let string = |letters: &'static [u8], most| {
        vec(select(letters), 0..most).prop_map(|bytes| String::from_utf8(bytes).unwrap())
    };
    let switch = select(&[Op::Cursor, Op::Blink, Op::Leftward, Op::Wrap][..]);
    prop_oneof![
        1 => Just(Op::Clear),
        2 => (0..columns, 0..rows).prop_map(|(column, row)| Op::MoveTo(column, row)),
        5 => string(b"abcdefXYZ012 \n\r", 50).prop_map(Op::Write),
        3 => (0..columns, 0..rows, string(b"jkl678", 24)).prop_map(|(column, row, text)| Op::WriteAt(column, row, text)),
        5 => (switch, any::<bool>()).prop_map(|(op, on)| op(on)),
        2 => proptest::bool::weighted(0.8).prop_map(Op::On),
        has_glyphs.into() => (0..8u8, proptest::array::uniform8(0..32u8)).prop_map(|(slot, rows)| Op::Glyph(slot, rows)),
        2 => (select(&[Edit::Cursor, Edit::Blink][..]), any::<bool>()).prop_map(|(edit, on)| Op::Configure(edit(on))),
        4 => Just(Op::Flush),
        1 => Just(Op::Resync),
    ]
}

fn drawings((width, height): (u16, u16)) -> impl Strategy<Value = Op> {
    let reach = |len: u16| prop_oneof![-6..16, -6..i32::from(len) + 4];
    let point = move || (reach(width), reach(height));
    let place = move || {
        (point(), 0..28u32, 0..20u32).prop_map(|((x, y), width, height)| area(x, y, width, height))
    };
    let pixel = (point(), any::<bool>()).prop_map(|(at, on)| Pixel(at.into(), on.into()));
    let colours = |(bits, len): (u64, usize)| {
        (0..len).map(|at| BinaryColor::from(bits >> (at % 61) & 1 == 1)).collect()
    };
    prop_oneof![
        1 => any::<bool>().prop_map(Op::Paint),
        6 => vec(pixel, 0..20).prop_map(Op::Dots),
        7 => (place(), any::<bool>()).prop_map(|(area, on)| Op::Fill(area, on)),
        8 => (place(), (any::<u64>(), 0..500usize).prop_map(colours)).prop_map(|(area, dots)| Op::Blit(area, dots)),
        4 => select(&[Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270][..]).prop_map(Op::Rotate),
        4 => Just(Op::Flush),
        4 => (32..200usize, proptest::bool::weighted(0.4)).prop_map(|(budget, are_all)| Op::Slices { budget, are_all }),
    ]
}

/// Up to `most` calls that suit a display in its mode, among them those that every mode has.
fn calls(sim: &Simulator, mode: Mode, most: usize) -> BoxedStrategy<Vec<Op>> {
    let sleeps = sim.module().controller.spec.controls.sleep.is_some();
    let own = match mode.is_text() {
        true => texts(grid(sim), has_glyphs(sim)).boxed(),
        false => drawings(sim.module().dots()).boxed(),
    };
    let call = prop_oneof![
        20 => own,
        1 => Just(Op::Configure(Edit::Nothing)),
        sleeps.into() => Just(Op::Power(Power::Off)),
    ];
    vec(call, 1..if mode.is_text() { 5 * most } else { most }).boxed()
}

fn follow(bench: &mut Bench, ops: &[Op]) {
    let mode = bench.flavour.mode;
    // Settings that stay in the driver move the cursor only with the next call.
    let last = mode.is_text().then(|| Op::Write(String::new()));
    for op in ops.iter().chain(&last) {
        bench.run(std::slice::from_ref(op));
        match op {
            Op::Power(Power::Off) => {
                bench.sim.power_off();
                bench.sim.power_on();
                bench.run(&[Op::Power(Power::Sleep(false))]);
                match mode {
                    Mode::Text => bench.run(&[Op::Clear]),
                    Mode::Dots => bench.run(&[Op::Paint(false)]),
                    _ => {}
                }
            }
            Op::Rotate(_) if mode == Mode::Bands => bench.run(&[Op::Paint(false)]),
            Op::Flush | Op::Slices { are_all: true, .. } if mode != Mode::Text => {
                bench.assert_shown("after a flush")
            }
            Op::Write(_) | Op::WriteAt(..) | Op::Clear | Op::Configure(_) if mode == Mode::Text => {
                bench.assert_shown("after a call")
            }
            _ => {}
        }
    }
    // The manual says that this budget is enough for every module.
    let slice = (!mode.is_text()).then_some(Op::Slices { budget: 32, are_all: false });
    bench.show(slice.as_slice());
}

/// A driver without a buffer takes one. Any other gives way to a new driver in the next mode.
fn change_mode(setup: &Setup, mut bench: Bench) -> Bench {
    let Flavour { mode, asynch, .. } = bench.flavour;
    let buffered = match mode {
        Mode::Text => Mode::BufferedText,
        Mode::Dots | Mode::Bands if asynch => Mode::OneFrame,
        Mode::Dots | Mode::Bands => Mode::TwoFrames,
        Mode::BufferedText | Mode::TwoFrames | Mode::OneFrame => {
            let mut later = setup.modes.iter().cycle().skip_while(|other| **other != mode);
            let flavour = Flavour { mode: *later.nth(1).unwrap(), ..bench.flavour };
            let lcd = (setup.boot)(&bench.sim, flavour).unwrap();
            // To the display this is a reset of the MCU, and it is judged as one.
            assert_only_junk(setup, &bench.sim, &format!("{flavour:?} after {mode:?}"));
            return Bench::around((bench.sim, lcd), flavour);
        }
    };
    (bench.lcd, bench.flavour.mode) = (bench.lcd.into_buffered(buffered), buffered);
    bench.reference.blank();
    bench
}

/// Random calls, a change of mode, and more of them.
pub fn random_calls(setup: &Setup) {
    for (flavour, number) in setup.flavours().zip(0..) {
        let mut runner = seeded(setup.seed << 8 | number, 1);
        let mut bench = Bench::new(setup, flavour);
        for (changes, most) in [(false, 48), (true, 16)] {
            if changes {
                bench = change_mode(setup, bench);
            }
            let ops = calls(&bench.sim, bench.flavour.mode, most)
                .new_tree(&mut runner)
                .unwrap()
                .current();
            // A failing test shows its output.
            println!("{:?}: {ops:?}", bench.flavour);
            follow(&mut bench, &ops);
        }
    }
}

#[test]
fn six_dots_a_byte_work_buffered_and_not() {
    use lcd_runtime::{Module, checked};
    lcd_macros::module!("specs/WIDE-24016.toml");
    controls!(Wide24016 in wide24016, [], [], []);
    let narrow = checked!(Wide24016::config().hp(6).try_build());
    let outcome = seeded(6, 8).run(&vec(drawings((240, 16)), 8..20), |ops| {
        let sim = Simulator::with(spec_of(Wide24016::PART), Default::default());
        let builder = || {
            Wide24016::builder(sim.gpio8(), lcd_tests::delays::Hal::Exact.delay(&sim))
                .config(narrow)
        };
        let start = || builder().init().unwrap();
        let direct = graphics_driver::boot_direct(builder(), Flavour::blocking(Mode::Dots));
        let bench = |lcd, mode| Bench::around((sim.clone(), lcd), Flavour::blocking(mode));
        follow(&mut bench(direct.unwrap(), Mode::Dots), &ops);
        assert_eq!(start().buffered().flush(), Err(Error::BufferTooSmall));
        follow(
            &mut bench(Box::new(start().buffered_with_capacity::<640>()), Mode::TwoFrames),
            &ops,
        );
        Ok(())
    });
    outcome.unwrap();
}
