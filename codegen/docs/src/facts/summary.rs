//! One-line descriptions of a module, shared by its page and the index.

use super::{
    figures::Provenance,
    labels::{phrase, span, word},
};
use lcd_spec::{
    Controller, Module,
    model::{Active, BacklightKind, BusKind, Figure, PanelKind, Pin, Register, Signal, Technology},
    values::Voltage,
};
use serde_json::{Value, json};

/// The headline facts, and under `assumed` whether each is assumed.
pub(crate) fn of(module: &Module, provenance: &Provenance) -> Value {
    let (spec, glass) = (&module.spec, &module.spec.glass);
    let assumed = |key| provenance.is_assumed(key);
    let size_keys = ["panel.columns", "panel.rows", "panel.width", "panel.height", "panel.duty"];
    json!({
        "panel": lcd_compare::panel_words(module),
        "duty": spec.panel.duty,
        "glass": phrase([word(glass.colour), word(glass.technology), word(glass.polarity)]),
        "pins": (!spec.unnumbered).then_some(module.pins.len()),
        "bus": buses(module),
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
            "bus": assumed("buses"),
            "ram": assumed("panel.ram_bytes"),
            "supply": assumed("electrical.logic_supply"),
            "backlight": assumed("backlight.kind") || assumed("backlight.colour"),
            "temperature": assumed("absolute.operating_temperature"),
            "outline": assumed("dimensions.outline"),
        },
    })
}

/// The kind of panel, and whether it is an OLED.
pub(crate) fn sort(module: &Module) -> (PanelKind, bool) {
    (module.spec.panel.kind, module.spec.glass.technology == Some(Technology::Oled))
}

/// The buses that the connector offers, such as `6800 (4 or 8 bits), 4-wire SPI`.
pub(crate) fn buses(module: &Module) -> String {
    let names = module.buses().into_iter().map(|kind| bus(kind, &module.bus_widths()));
    names.collect::<Vec<_>>().join(", ")
}

/// The same for all the buses of a controller.
pub(crate) fn controller_buses(chip: &Controller) -> String {
    let names = chip.bus_kinds().into_iter().map(|kind| bus(kind, &chip.bus(kind).widths));
    names.collect::<Vec<_>>().join(", ")
}

/// A bus by name; the 6800 bus also by its `widths`.
fn bus(kind: BusKind, widths: &[u8]) -> String {
    let widths: Vec<_> = widths.iter().map(u8::to_string).collect();
    match kind {
        BusKind::Motorola => format!("{kind} ({} bits)", widths.join(" or ")),
        _ => kind.to_string(),
    }
}

fn backlight(module: &Module) -> Option<String> {
    let light = &module.spec.backlight;
    match light.kind {
        Some(BacklightKind::None) => word(light.kind),
        _ => phrase([word(light.colour), word(light.kind)]),
    }
}

/// The lowest and the highest rated supply in millivolts; any supply if none is stated.
pub(crate) fn supply_range_mv(module: &Module) -> (u32, u32) {
    let rated = module.spec.electrical.logic_supply.as_ref();
    let mv = |volts: Option<Voltage>| volts.and_then(|volts| u32::try_from(volts.mv()).ok());
    let (lowest, highest) = (rated.and_then(Figure::lowest), rated.and_then(Figure::highest));
    (mv(lowest).unwrap_or(0), mv(highest).unwrap_or(u32::MAX))
}

/// What a pin does, also for each bus that borrows it.
pub(crate) fn pin_function(module: &Module, pin: &Pin) -> String {
    let borrowed = |kind: BusKind| {
        let pins = &module.controller.spec.buses.get(kind)?.pins;
        let lends = |name: &&String| {
            let signal = Signal::parse(name).map(|(signal, _)| signal);
            signal.is_some_and(|to| to != pin.signal && module.bus_pin(kind, to) == Some(pin))
        };
        Some((pins.keys().find(lends)?, kind.to_string()))
    };
    let roles: Vec<_> = module.buses().into_iter().filter_map(borrowed).collect();
    let mut function = own_function(module, pin);
    for same in roles.chunk_by(|one, next| one.0 == next.0) {
        let buses: Vec<_> = same.iter().map(|(_, bus)| bus.as_str()).collect();
        function += &format!("; {} on {}", same[0].0, buses.join(" or "));
    }
    function
}

/// The controller decides the sense of RS, whatever the pin table says.
fn own_function(module: &Module, pin: &Pin) -> String {
    let chip = &module.controller;
    let level = if pin.details.active == Some(Active::High) { "high" } else { "low" };
    let fixed = match pin.signal {
        Signal::Vss => "Ground",
        Signal::Vdd => "Logic supply",
        Signal::Vo => "Contrast voltage",
        Signal::Vpp => "Panel supply",
        Signal::Vee => "Negative voltage output; never connect it to a supply or the MCU",
        Signal::Rs => {
            let sense = match chip.spec.bus.rs_high {
                Register::Data => "high for data, low for an instruction",
                _ => "high for an instruction, low for data",
            };
            let differs = chip.rs_high_read() != chip.spec.bus.rs_high;
            let reading = if differs { ", and the reverse in a read" } else { "" };
            return format!("Register select: {sense}{reading}");
        }
        Signal::Write => {
            "Write strobe, active low; the controller takes the data on the rising edge"
        }
        Signal::Read => "Read strobe, active low",
        Signal::Clock => "Serial clock",
        Signal::SerialData => "Serial data",
        Signal::Rw => "High to read, low to write",
        Signal::Enable(chip) if module.enables() > 1 => {
            return format!(
                "Enable of controller {}, which takes the data on the falling edge",
                chip + 1
            );
        }
        Signal::Enable(_) => "Enable; the controller takes the data on the falling edge",
        Signal::Data(bit) => return format!("Data bit {bit}"),
        Signal::Select(_) => return format!("Chip select, active {level}"),
        Signal::Reset => return format!("Reset, active {level}"),
        Signal::DisplayOff => return format!("Blanks the panel while {level}"),
        Signal::Anode => "Backlight anode",
        Signal::Cathode => "Backlight cathode",
        Signal::FrameGround => "Frame ground",
        Signal::NotConnected => "Not connected",
        _ => "Not used by the driver",
    };
    fixed.to_owned()
}
