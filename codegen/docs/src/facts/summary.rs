//! One-line descriptions of a module, shared by its page, the index and the traps.

use super::{
    figures::Provenance,
    labels::{nominal, phrase, span, word},
};
use lcd_spec::{
    Module,
    model::{Active, BacklightKind, Figure, PanelKind, Pin, Register, Signal},
    values::Voltage,
};
use serde_json::{Value, json};

/// The temperature at which datasheets state typical values.
const ROOM_MILLICELSIUS: i64 = 25_000;

/// The headline facts, and under `assumed` whether each is assumed.
pub(crate) fn of(module: &Module, provenance: &Provenance) -> Value {
    let (spec, glass) = (&module.spec, &module.spec.glass);
    let widths: Vec<_> = module.bus_widths().iter().map(u8::to_string).collect();
    let assumed = |key| provenance.is_assumed(key);
    let size_keys = ["panel.columns", "panel.rows", "panel.width", "panel.height", "panel.duty"];
    json!({
        "panel": panel(module),
        "duty": spec.panel.duty,
        "glass": phrase([word(glass.colour), word(glass.technology), word(glass.polarity)]),
        "pins": module.pins.len(),
        "bus": format!("{} bits", widths.join(" or ")),
        "supply": span(spec.electrical.logic_supply.as_ref()),
        "backlight": backlight(module),
        "temperature": span(spec.absolute.operating_temperature.as_ref()),
        "outline": spec.dimensions.outline,
        "assumed": {
            "controller": assumed("controller"),
            "charset": assumed("charset"),
            "glass": assumed("glass"),
            "panel": size_keys.into_iter().any(assumed),
            "pins": assumed("pins"),
            "ram": assumed("panel.ram_bytes"),
            "supply": assumed("electrical.logic_supply"),
            "backlight": assumed("backlight.kind") || assumed("backlight.colour"),
            "temperature": assumed("absolute.operating_temperature"),
            "outline": assumed("dimensions.outline"),
        },
    })
}

pub(crate) fn panel(module: &Module) -> String {
    let ((columns, rows), (width, height)) = (module.cells(), module.dots());
    match module.spec.panel.kind {
        PanelKind::Character => format!("{columns} x {rows} characters"),
        _ => format!("{width} x {height} dots"),
    }
}

fn backlight(module: &Module) -> Option<String> {
    let light = &module.spec.backlight;
    match light.kind {
        Some(BacklightKind::None) => word(light.kind),
        _ => phrase([word(light.colour), word(light.kind)]),
    }
}

/// The logic supply to design for.
pub(crate) fn supply(module: &Module) -> Option<Voltage> {
    nominal(module.spec.electrical.logic_supply.as_ref())
}

/// VDD - VO at the temperature nearest to a room's.
pub(crate) fn lcd_supply(module: &Module) -> Option<&Figure<Voltage>> {
    let distance = |figure: &&Figure<Voltage>| {
        figure.at.map_or(0, |at| (at.millicelsius() - ROOM_MILLICELSIUS).abs())
    };
    module.spec.electrical.lcd_supply.iter().min_by_key(distance)
}

/// What a pin does. The controller decides the sense of RS, whatever the pin table says.
pub(crate) fn pin_function(module: &Module, pin: &Pin) -> String {
    let level = if pin.details.active == Some(Active::High) { "high" } else { "low" };
    let fixed = match pin.signal {
        Signal::Vss => "Ground",
        Signal::Vdd => "Logic supply",
        Signal::Vo => "Contrast voltage",
        Signal::Vee => "Negative voltage output",
        Signal::Rs if module.controller.spec.bus.rs_high == Register::Data => {
            "Register select: high for data, low for an instruction"
        }
        Signal::Rs => "Register select: high for an instruction, low for data",
        Signal::Rw => "High to read, low to write",
        Signal::Enable(chip) if module.enables() > 1 => {
            return format!("Strobe of controller {}; the falling edge latches", chip + 1);
        }
        Signal::Enable(_) => "Strobe; the falling edge latches",
        Signal::Data(bit) => return format!("Data bit {bit}"),
        Signal::Select(_) => return format!("Chip select, active {level}"),
        Signal::Reset => return format!("Reset, active {level}"),
        Signal::DisplayOff => return format!("Blanks the panel while {level}"),
        Signal::Anode => "Backlight anode",
        Signal::Cathode => "Backlight cathode",
        Signal::FrameGround => "Frame ground",
        Signal::NotConnected => "Not connected",
        _ => "Left alone by the drivers",
    };
    fixed.to_owned()
}
