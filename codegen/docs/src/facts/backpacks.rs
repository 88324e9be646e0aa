//! How the usual port expanders and shift registers meet a connector.

use lcd_spec::{
    Module,
    backpacks::{ADAFRUIT_I2C, ADAFRUIT_SPI, COMMON, MJKDZ, Preset},
    model::{BusKind, Signal},
};
use serde_json::{Value, json};

/// A kind of backpack, as it is usually sold.
#[derive(Clone, Copy)]
pub(crate) struct Backpack {
    /// The name of its constructor, in the runtime and in the simulator.
    pub chip: &'static str,
    /// `None` on SPI.
    pub address: Option<u8>,
    pub wiring: Preset,
}

pub(crate) const USUAL: [Backpack; 3] = [
    Backpack { chip: "pcf8574", address: Some(0x27), wiring: COMMON },
    Backpack { chip: "mcp23008", address: Some(0x20), wiring: ADAFRUIT_I2C },
    Backpack { chip: "hc595", address: None, wiring: ADAFRUIT_SPI },
];

/// The template's columns: a wiring, and what its outputs are called.
const BOARDS: [(Preset, &str); 5] = [
    (COMMON, COMMON.port),
    (MJKDZ, MJKDZ.port),
    (ADAFRUIT_I2C, ADAFRUIT_I2C.port),
    (ADAFRUIT_I2C, "GPA"),
    (ADAFRUIT_SPI, ADAFRUIT_SPI.port),
];

/// The header of a ready-made backpack, from pin 1; DB0 to DB7 follow.
const BACKPACK_HEADER: [Signal; 6] =
    [Signal::Vss, Signal::Vdd, Signal::Vo, Signal::Rs, Signal::Rw, Signal::Enable(0)];

/// Whether one 4-bit port can drive the module.
pub(crate) fn suit(module: &Module) -> bool {
    module.bus_widths().contains(&4) && module.chips() == 1 && !module.controller.requires_status()
}

/// Null unless backpacks [`suit`] the module.
pub(crate) fn of(module: &Module) -> Value {
    if !suit(module) {
        return Value::Null;
    }
    let row = |signal: Signal| {
        let pin = module.bus_pin(BusKind::Motorola, signal)?;
        let ports = BOARDS.map(|(preset, port)| {
            let light = preset.backlight.map(|(output, _)| (Signal::Cathode, output));
            let wired = preset.pins().into_iter().chain(light).find(|(pin, _)| *pin == signal);
            wired.map_or("GND".into(), |(_, output)| format!("{port}{output}"))
        });
        Some(json!({ "number": pin.number, "name": pin.details.name, "ports": ports }))
    };
    let controls = [Signal::Rs, Signal::Rw, Signal::Enable(0)].into_iter();
    let signals = controls.chain((4..8).map(Signal::Data)).chain([Signal::Cathode]);
    let data = (0..8).map(Signal::Data);
    let header: Vec<_> =
        BACKPACK_HEADER.into_iter().chain(data).chain([Signal::Anode, Signal::Cathode]).collect();
    let misplaced = module.pins.iter().filter(|pin| {
        !module.spec.unnumbered
            && pin.signal != Signal::NotConnected
            && header.get(pin.number - 1) != Some(&pin.signal)
    });
    json!({
        "rows": signals.filter_map(row).collect::<Vec<_>>(),
        "switches_backlight": module.pin(Signal::Cathode).is_some(),
        "misplaced": misplaced.map(|pin| pin.number).collect::<Vec<_>>(),
    })
}
