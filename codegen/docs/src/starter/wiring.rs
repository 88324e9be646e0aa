//! The wiring table: where each pin of the module goes.

use super::{connection::Connection, plan::Plan};
use crate::facts::{backpacks, circuit, figures::Provenance, hookup::Lead, straps};
use lcd_spec::{
    Module,
    model::{Pin, Signal},
    values::Voltage,
};
use serde_json::{Value, json};

/// The level of both boards' pins.
const BOARD_MV: i64 = 3300;
const UNUSED: &str = "Not used by the firmware";

pub(super) fn of(
    module: &Module,
    provenance: &Provenance,
    connection: &Connection,
    plan: &Plan,
) -> Value {
    let supply = supply(module);
    let rail = supply.map_or("The supply that your datasheet gives".into(), |it| it.to_string());
    // An order that is only usual must not pass for the connector's.
    let is_numbered = !module.spec.unnumbered && !provenance.is_assumed("pins");
    let mut pins: Vec<_> = module.pins.iter().collect();
    if !is_numbered {
        pins.retain(|pin| pin.signal != Signal::NotConnected);
        pins.sort_by_key(|pin| pin.signal);
    }
    let row = |pin: &Pin| {
        json!({
            "number": (is_numbered && pin.details.assumed.is_none()).then_some(pin.number),
            "name": pin.details.name,
            "to": destination(module, connection, plan, pin, &rail),
            "note": pin.details.note,
        })
    };
    let backpack = connection.backpack.map(|_| {
        let leads: &[_] = match plan.device.as_ref().is_some_and(|device| device.is_spi) {
            true => &[("Clock", "spi: SCK"), ("Data", "spi: MOSI"), ("Latch", "spi: CS")],
            false => &[("SDA", "i2c: SDA"), ("SCL", "i2c: SCL")],
        };
        let leads: Vec<_> = leads.iter().map(|(name, lead)| (name, plan.pin_of(lead))).collect();
        let is_usual = backpacks::of(module)["misplaced"].as_array().is_some_and(Vec::is_empty);
        json!({ "leads": leads, "plugs_in": is_numbered && is_usual })
    });
    let rows: Vec<_> = pins.into_iter().map(row).collect();
    json!({
        "is_numbered": is_numbered,
        "has_unused": rows.iter().any(|row| row["to"] == UNUSED),
        "rows": rows,
        "supply": supply,
        "rail": rail,
        "same_level": supply.is_some_and(|supply| supply.mv() == BOARD_MV),
        "is_five_volts": supply.is_some_and(|supply| supply.mv() == 5000),
        "is_strapped": module.buses().len() > 1,
        "selection": straps::selection(module, connection.hookup.kind),
        "backpack": backpack,
    })
}

/// The board's own 3.3 V if the module is rated for that, unless its contrast or backlight is
/// calculated for more.
fn supply(module: &Module) -> Option<Voltage> {
    let (own, usual) = (Voltage::from_base(BOARD_MV), module.design_supply()?);
    let has_parts =
        circuit::contrast_rail(module).is_some() || circuit::backlight(module).is_some();
    let suits = module.usual_rails().contains(&own) && (usual <= own || !has_parts);
    Some(if suits { own } else { usual })
}

fn destination(
    module: &Module,
    connection: &Connection,
    plan: &Plan,
    pin: &Pin,
    rail: &str,
) -> String {
    if let Some(preset) = connection.backpack.map(|backpack| backpack.wiring) {
        let is_this = |signal| module.bus_pin(connection.hookup.kind, signal) == Some(pin);
        if let Some((_, output)) = preset.pins().into_iter().find(|(signal, _)| is_this(*signal)) {
            return format!("{}{output} of the backpack", preset.port);
        }
        if pin.signal == Signal::Cathode {
            return "The backpack's backlight transistor".into();
        }
    }
    let leads = connection.hookup.leads(module);
    let lead = leads.iter().find(|(wired, _)| *wired == pin).map(|(_, lead)| lead);
    let fixed = match (lead, pin.signal) {
        (Some(Lead::Mcu(name)), _) => match plan.pin_of(name) {
            Some(gpio) => {
                let role = name.split_once(": ").map(|(_, role)| format!(" ({role})"));
                return gpio + &role.unwrap_or_default();
            }
            None => UNUSED,
        },
        (Some(Lead::Tied("VDD")), _) | (None, Signal::Vdd) => rail,
        (Some(Lead::Tied("GND")), _) | (None, Signal::Vss | Signal::Cathode) => "GND",
        (Some(Lead::Tied("SDA")), _) => {
            let data = module.bus_pin(connection.hookup.kind, Signal::SerialData);
            return format!("Joined to {}", data.map_or("SDA", |pin| &pin.details.name));
        }
        (Some(Lead::Tied(_)), _) | (None, Signal::NotConnected) => "Nothing",
        (None, Signal::FrameGround) => "GND, or the case",
        (None, Signal::Vo) => "The wiper of the contrast potentiometer, as described below",
        (None, Signal::Vee) => "The contrast circuit only. Never connect it to the board",
        (None, Signal::Anode) => {
            "The backlight's supply, as described below. Never straight to a rail"
        }
        (None, Signal::Vpp) => {
            "The panel's supply, as described below. Never connect it to the board"
        }
        (None, _) => UNUSED,
    };
    fixed.to_owned()
}
