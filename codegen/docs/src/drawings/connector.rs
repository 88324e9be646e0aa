use super::{
    Drawing,
    canvas::{Anchor, Canvas, Ink, MARGIN, clipped, width_of},
};
use lcd_spec::{Module, model::Signal};

const PINS_PER_ROW: usize = 20;
const PITCH: i32 = 28;
const PAD: i32 = 24;
const LEGEND: [(Ink, &str); 5] = [
    (Ink::Red, "power"),
    (Ink::Blue, "control"),
    (Ink::Green, "data"),
    (Ink::Amber, "backlight"),
    (Ink::Plain, "other"),
];

fn ink(signal: Signal) -> Ink {
    match signal {
        Signal::Vss | Signal::Vdd | Signal::Vo | Signal::Vee | Signal::Vpp => Ink::Red,
        Signal::Rs | Signal::Rw | Signal::Enable(_) => Ink::Blue,
        Signal::Write | Signal::Read | Signal::Clock => Ink::Blue,
        Signal::Data(_) | Signal::SerialData => Ink::Green,
        Signal::Anode | Signal::Cathode => Ink::Amber,
        _ if signal.has_polarity() => Ink::Blue,
        _ => Ink::Plain,
    }
}

/// The pins in the order of their numbers, coloured by what they carry.
pub(crate) fn connector(module: &Module) -> Drawing {
    let mut canvas = Canvas::new(format!("Connector of {}", module.spec.part));
    let (mut top, mut right) = (MARGIN, 0);
    for row in module.pins.chunks(PINS_PER_ROW) {
        let mut longest = 0;
        for (pin, left) in row.iter().zip((MARGIN..).step_by(PITCH as usize)) {
            let name = clipped(&pin.details.name, 12);
            longest = longest.max(width_of(&name));
            right = right.max(left + PAD);
            canvas.rect(ink(pin.signal), (left, top), (PAD, PAD));
            canvas.label(Anchor::Middle, (left + PAD / 2, top + PAD / 2), pin.number);
            canvas.label(Anchor::Upright, (left + PAD / 2, top + PAD + 6), name);
        }
        top += PAD + longest + 18;
    }
    let mut left = MARGIN;
    for (used, name) in LEGEND {
        if module.pins.iter().any(|pin| ink(pin.signal) == used) {
            canvas.rect(used, (left, top), (12, 12));
            canvas.label(Anchor::Start, (left + 18, top + 6), name);
            right = right.max(left + 18 + width_of(name));
            left += width_of(name) + 32;
        }
    }
    canvas.finish(right, top + 12)
}
