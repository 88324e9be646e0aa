//! Buffered updates of an RG160160B, against the cheapest plan.

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor::On,
    prelude::*,
    primitives::{Circle, PrimitiveStyle},
    text::Text,
};
use lcd_runtime::{Module, Timing, modules::Rg160160b};
use lcd_sim::Simulator;

/// Two select bytes and two address bytes.
const SEEK_CYCLES: usize = 4;

#[derive(Clone, Copy, Debug)]
pub enum Update {
    Frame,
    Dot,
    Label,
    Circle,
    Scatter,
}

impl Update {
    pub const ALL: [Self; 5] = [Self::Frame, Self::Dot, Self::Label, Self::Circle, Self::Scatter];
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Writes {
    Streamed,
    Reselected,
}

pub struct Run {
    pub cycles: usize,
    pub fewest: usize,
    pub seeks: usize,
    pub violations: usize,
}

pub fn run(update: Update, writes: Writes) -> Run {
    let sim = Simulator::new(Rg160160b::PART).expect("it is in the catalogue");
    let timing = if writes == Writes::Reselected {
        Timing::new().reselect_each_byte()
    } else {
        Timing::new()
    };
    let builder = Rg160160b::builder(sim.gpio8(), sim.delay()).timing(timing);
    let mut lcd = builder.init().expect("no fault is injected").buffered();
    sim.take_transfers();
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
    drawn.and_then(|()| lcd.flush()).expect("no fault is injected");
    let is_changed =
        |address: &u16| (0..8).any(|bit| sim.dot(address % 20 * 8 + bit, address / 20));
    Run {
        cycles: sim.transfers().len(),
        fewest: fewest_cycles((0..3200).filter(is_changed).map(usize::from).collect(), writes),
        seeks: sim
            .instructions()
            .iter()
            .filter(|name| name.starts_with("cursor_address_low"))
            .count(),
        violations: sim.violations().len(),
    }
}

/// Each gap between changed bytes is either written through or skipped by a seek, whichever is cheaper.
fn fewest_cycles(changed: Vec<usize>, writes: Writes) -> usize {
    let (byte, seek) =
        if writes == Writes::Streamed { (1, SEEK_CYCLES + 1) } else { (2, SEEK_CYCLES) };
    let gaps: usize =
        changed.windows(2).map(|pair| ((pair[1] - pair[0] - 1) * byte).min(seek)).sum();
    seek + changed.len() * byte + gaps
}

#[test]
fn updates_take_the_fewest_cycles() {
    for (update, writes) in Update::ALL
        .into_iter()
        .flat_map(|update| [(update, Writes::Streamed), (update, Writes::Reselected)])
    {
        let run = run(update, writes);
        assert_eq!((run.cycles, run.violations), (run.fewest, 0), "{update:?}, {writes:?}");
    }
    let frame = run(Update::Frame, Writes::Streamed);
    assert_eq!((frame.cycles, frame.seeks), (3205, 1));
}
