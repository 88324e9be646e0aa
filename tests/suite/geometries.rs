//! A fill lights the whole panel, at sizes that no starting point has.

use crate::rig::*;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcd_runtime::{
    Builder, Module,
    bus::BlockingBus,
    capability::HasSelects,
    extras::Options,
    mode::{Graphics, Text},
};
use lcd_sim::{BusKind, Delay, Fault, Signal, Simulator};

pub fn power(part: &'static str, bus: BusKind) -> Simulator {
    Simulator::with(spec_of(part), lcd_sim::Options::default().bus(bus))
}

fn fills_dots<M: HasSelects<X::Selects>, B: BlockingBus<Error = Fault>, X: Options>(
    sim: &Simulator,
    builder: Builder<M, Graphics, B, Delay, X>,
) {
    let mut lcd = builder.init().unwrap();
    assert_all(sim, lcd.size(), false);
    lcd.clear(BinaryColor::On).unwrap();
    assert_all(sim, lcd.size(), true);
}

fn assert_all(sim: &Simulator, size: Size, lit: bool) {
    let expected = vec![vec![lit; size.width as usize]; size.height as usize];
    assert!(sim.dots() == expected, "not all {lit}: {:?}\n{sim}", sim.hints());
    sim.assert_clean();
}

pub fn fills_text<M: HasSelects<X::Selects>, B: BlockingBus<Error = Fault>, X: Options>(
    sim: &Simulator,
    builder: Builder<M, Text, B, Delay, X>,
) {
    let mut lcd = builder.init().unwrap();
    let rows = crate::checks::full_text((lcd.text_panel().columns(), lcd.text_panel().rows()));
    lcd.write_str(&rows.concat()).unwrap();
    assert_eq!(sim.text(), rows, "{:?}", sim.hints());
    sim.assert_clean();
}

include!(concat!(env!("OUT_DIR"), "/geometries.rs"));
