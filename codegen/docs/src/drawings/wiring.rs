use super::{
    Drawing,
    canvas::{Anchor, Canvas, Ink, MARGIN, clipped},
};
use crate::facts::{
    circuit::{self, Backlight, ContrastRail},
    hookup::{Hookup, Lead},
};
use lcd_spec::{
    Module,
    model::{Connection, Pin, Signal},
};

const ROW: i32 = 22;
const FIRST_ROW: i32 = MARGIN + 40;
// Edges from left to right: the MCU, the module, the parts, then the names of the rails.
const MCU_RIGHT: i32 = 120;
const MODULE_LEFT: i32 = 200;
const MODULE_RIGHT: i32 = 400;
const PARTS: i32 = 456;
const RAILS: i32 = 512;
const RIGHT: i32 = 588;

/// The module on one bus, with its supply, contrast and backlight.
pub(crate) fn wiring(module: &Module, hookup: Hookup) -> Drawing {
    let mut canvas = Canvas::new(format!("{}: {}", module.spec.part, hookup.title()));
    let mut y = FIRST_ROW;
    for (pin, lead) in hookup.leads(module) {
        canvas.label(
            Anchor::Start,
            (MODULE_LEFT + 8, y),
            match module.spec.unnumbered {
                true => short_name(pin),
                false => format!("{} {}", pin.number, short_name(pin)),
            },
        );
        let (end, name) = match lead {
            Lead::Mcu(name) => (MCU_RIGHT, name),
            Lead::Tied(to) => (MODULE_LEFT - 20, to.to_owned()),
        };
        canvas.path(Ink::Wire, &format!("M{end} {y}H{MODULE_LEFT}"));
        canvas.label(Anchor::End, (end - 6, y), name);
        y += ROW;
    }
    // Parts beside the module are sized for one supply; without them, either usual rail will do.
    let is_alone = circuit::contrast_rail(module).is_none() && circuit::backlight(module).is_none();
    let supply = match module.usual_rails()[..] {
        [_, _] if is_alone => "3.3/5 V".into(),
        _ => module.design_supply().map_or("VDD".into(), |volts| volts.to_string()),
    };
    let mut side = PowerSide { canvas, module, supply, y: FIRST_ROW };
    side.supply_and_contrast();
    if let Some(backlight) = circuit::backlight(module) {
        side.backlight(&backlight);
    }
    let (mut canvas, bottom) = (side.canvas, y.max(side.y) - ROW / 4);
    for (left, right, name) in
        [(MARGIN, MCU_RIGHT, "MCU"), (MODULE_LEFT, MODULE_RIGHT, &*module.spec.part)]
    {
        canvas.rect(Ink::Plain, (left, MARGIN), (right - left, bottom - MARGIN));
        canvas.label(Anchor::Middle, ((left + right) / 2, MARGIN + 14), clipped(name, 24));
    }
    canvas.finish(RIGHT, bottom)
}

fn short_name(pin: &Pin) -> String {
    clipped(&pin.details.name, 7)
}

/// Draws the module's right side from the top down.
struct PowerSide<'a> {
    canvas: Canvas,
    module: &'a Module,
    supply: String,
    y: i32,
}

impl PowerSide<'_> {
    fn names(&self, signal: Signal) -> Vec<String> {
        let pins = self.module.pins.iter().filter(|pin| pin.signal == signal);
        let label = |pin: &Pin| match self.module.spec.unnumbered {
            true => short_name(pin),
            false => format!("{} {}", short_name(pin), pin.number),
        };
        pins.map(label).collect()
    }

    fn wire(&mut self, name: &str, end: i32) {
        self.canvas.label(Anchor::End, (MODULE_RIGHT - 8, self.y), name);
        self.canvas.path(Ink::Wire, &format!("M{MODULE_RIGHT} {}H{end}", self.y));
    }

    /// Ends the row at a rail.
    fn rail(&mut self, from: i32, rail: &str) {
        self.canvas.path(Ink::Wire, &format!("M{from} {}H{RAILS}m0 -6v12", self.y));
        self.canvas.label(Anchor::Start, (RAILS + 6, self.y), rail);
        self.y += ROW;
    }

    fn tie(&mut self, names: &[String], rail: &str) {
        for name in names {
            self.wire(name, PARTS);
            self.rail(PARTS, rail);
        }
    }

    fn junction(&mut self, y: i32) {
        self.canvas.path(Ink::Solid, &format!("M{PARTS} {y}m-3 0a3 3 0 1 0 6 0a3 3 0 1 0 -6 0"));
    }

    fn supply_and_contrast(&mut self) {
        self.tie(&self.names(Signal::Vpp), "panel V+");
        let top = self.y;
        self.tie(&self.names(Signal::Vdd), &self.supply.clone());
        if let Some(rail) = circuit::contrast_rail(self.module) {
            let (wiper, bottom) = (top + 2 * ROW, top + 4 * ROW);
            self.y = wiper;
            self.wire(&self.names(Signal::Vo).concat(), PARTS - 10);
            self.canvas.path(Ink::Solid, &format!("M{} {wiper}l-9 -4v8z", PARTS - 7));
            self.canvas.rect(Ink::Amber, (PARTS - 7, wiper - ROW), (14, 2 * ROW));
            self.canvas.label(Anchor::Start, (PARTS + 16, wiper), "contrast");
            self.canvas.path(Ink::Wire, &format!("M{PARTS} {top}v{ROW}M{PARTS} {bottom}v-{ROW}"));
            self.junction(top);
            self.y = bottom;
            match rail {
                ContrastRail::Ground => self.junction(bottom),
                ContrastRail::External => self.rail(PARTS, "negative"),
                ContrastRail::Vee => {
                    self.wire(&self.names(Signal::Vee).concat(), PARTS);
                    self.y += ROW;
                }
            }
        }
        self.tie(&[self.names(Signal::Vss), self.names(Signal::FrameGround)].concat(), "GND");
    }

    fn backlight(&mut self, backlight: &Backlight) {
        let (anodes, cathodes) = match backlight.connection {
            Connection::Pads if backlight.needs_inverter => {
                (vec!["lamp".into()], vec!["lamp".into()])
            }
            Connection::Pads => (vec!["A pad".into()], vec!["K pad".into()]),
            _ => (self.names(Signal::Anode), self.names(Signal::Cathode)),
        };
        self.y += ROW;
        if backlight.needs_inverter {
            return self.tie(&[anodes, cathodes].concat(), "inverter");
        }
        let Some((anode, others)) = anodes.split_first() else { return };
        let value = backlight.resistor.as_ref().map_or("resistor", |resistor| &resistor.value);
        self.wire(anode, PARTS - 22);
        self.canvas.rect(Ink::Amber, (PARTS - 22, self.y - 7), (44, 14));
        self.canvas.label(Anchor::Middle, (PARTS, self.y - 17), value);
        let supply =
            if backlight.needs_own_supply { "LED rail".into() } else { self.supply.clone() };
        self.rail(PARTS + 22, &supply);
        self.tie(others, "as above");
        self.tie(&cathodes, "GND");
    }
}
