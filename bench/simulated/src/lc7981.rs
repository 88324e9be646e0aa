//! Buffered updates of an RG160160B, against the quickest plan.

use crate::{NO_FAULT, display, print_heading};
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor::On,
    prelude::*,
    primitives::{Circle, PrimitiveStyle},
    text::Text,
};
use lcd_runtime::{Module, Timing, modules::Rg160160b};
use lcd_sim::Options;

// The datasheet's times at the slowest clock of 500 kHz, with eight dots in a byte.
/// A data byte takes 10 clocks and 200 ns.
const BYTE_NS: u64 = 20_200;
/// An address byte takes 2 clocks and 200 ns.
const ADDRESS_NS: u64 = 4_200;
/// Selecting an instruction takes one bus cycle.
const SELECT_NS: u64 = 900;

#[derive(Clone, Copy, Debug)]
enum Update {
    Frame,
    Dot,
    Label,
    Circle,
    Scatter,
}

impl Update {
    const ALL: [Self; 5] = [Self::Frame, Self::Dot, Self::Label, Self::Circle, Self::Scatter];
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Writes {
    Streamed,
    Reselected,
}

struct Run {
    ns: u64,
    least_ns: u64,
    cycles: usize,
    seeks: usize,
}

fn run(update: Update, writes: Writes) -> Run {
    let sim = display(Rg160160b::PART, Options::default().strict());
    let timing = if writes == Writes::Reselected {
        Timing::new().reselect_each_byte()
    } else {
        Timing::new()
    };
    let builder = Rg160160b::builder(sim.gpio8(), sim.delay()).timing(timing.exact_delay());
    let mut lcd = builder.init().expect(NO_FAULT).buffered();
    sim.take_transfers();
    let start_ns = sim.now_ns();
    let scattered = (0..500).map(|n| Pixel(Point::new(n * n * 7 % 157, n * 31 % 160), On));
    let drawn = match update {
        Update::Frame => lcd.clear(On),
        Update::Dot => Pixel(Point::new(80, 80), On).draw(&mut lcd),
        Update::Label => {
            Text::new("71.5 C   2.1 bar", Point::new(9, 40), MonoTextStyle::new(&FONT_6X10, On))
                .draw(&mut lcd)
                .map(drop)
        }
        Update::Circle => Circle::new(Point::new(5, 5), 150)
            .into_styled(PrimitiveStyle::with_stroke(On, 1))
            .draw(&mut lcd),
        Update::Scatter => lcd.draw_iter(scattered),
    };
    drawn.and_then(|()| lcd.flush()).expect(NO_FAULT);
    sim.assert_clean();
    let dots = sim.dots();
    let is_changed = |address: &usize| dots[address / 20][address % 20 * 8..][..8].contains(&true);
    Run {
        ns: sim.now_ns() - start_ns,
        least_ns: least_ns(
            (0..3200).filter(is_changed).map(|address| address as u64).collect(),
            writes,
        ),
        cycles: sim.transfers().len(),
        seeks: sim
            .instructions()
            .iter()
            .filter(|name| name.starts_with("cursor_address_low"))
            .count(),
    }
}

/// Each gap between changed bytes is either written through or skipped by a seek, whichever is quicker.
fn least_ns(changed: Vec<u64>, writes: Writes) -> u64 {
    let seek = 2 * (SELECT_NS + ADDRESS_NS);
    let (byte, seek) = match writes {
        Writes::Streamed => (BYTE_NS, seek + SELECT_NS),
        Writes::Reselected => (BYTE_NS + SELECT_NS, seek),
    };
    let gaps: u64 = changed.windows(2).map(|pair| ((pair[1] - pair[0] - 1) * byte).min(seek)).sum();
    seek + changed.len() as u64 * byte + gaps
}

fn cases() -> impl Iterator<Item = (Update, Writes)> {
    Update::ALL
        .into_iter()
        .flat_map(|update| [(update, Writes::Streamed), (update, Writes::Reselected)])
}

pub fn print() {
    print_heading(&["RG160160B update", "Time, µs", "Least possible", "Bus cycles", "Seeks"]);
    for (update, writes) in cases() {
        let Run { ns, least_ns, cycles, seeks } = run(update, writes);
        println!(
            "| {update:?}, {writes:?} | {} | {} | {cycles} | {seeks} |",
            ns / 1000,
            least_ns / 1000
        );
    }
}

#[test]
fn updates_take_the_least_time() {
    for (update, writes) in cases() {
        let Run { ns, least_ns, .. } = run(update, writes);
        assert_eq!(ns, least_ns, "{update:?}, {writes:?}");
    }
}

#[test]
fn a_full_frame_is_one_stream_of_at_most_66_ms() {
    let frame = run(Update::Frame, Writes::Streamed);
    assert_eq!((frame.cycles, frame.seeks), (3205, 1));
    assert!(frame.ns <= 66_000_000, "{} ns", frame.ns);
}
