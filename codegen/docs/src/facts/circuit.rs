//! The parts around a module: contrast and backlight.

use super::{
    figures::{Provenance, overlap},
    labels::nominal,
};
use lcd_spec::{
    Module,
    model::{BacklightKind, Connection, Erratum, Figure, Signal},
    values::{Current, Voltage},
};
use serde::Serialize;
use serde_json::{Value, json};

/// The E24 series of resistor values, in tenths. Every second one is in the commoner E12 series.
const E24: [i64; 24] = [
    10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91,
];

/// Where the far end of the contrast potentiometer goes.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum ContrastRail {
    Ground,
    Vee,
    /// A negative supply that the board must provide.
    External,
}

/// `None` if the module has no contrast pin.
pub(crate) fn contrast_rail(module: &Module) -> Option<ContrastRail> {
    module.pin(Signal::Vo)?;
    let needed = nominal(module.room_lcd_supply()).zip(module.design_supply());
    Some(match needed {
        _ if module.pin(Signal::Vee).is_some() => ContrastRail::Vee,
        Some((lcd, logic)) if lcd > logic => ContrastRail::External,
        _ => ContrastRail::Ground,
    })
}

/// All that `supplies.md` shows, on a page or in a starter.
pub(crate) fn supplies(module: &Module, provenance: &Provenance) -> Value {
    let electrical = &module.spec.electrical;
    let rows = (0..electrical.lcd_supply.len()).map(|row| format!("electrical.lcd_supply.{row}"));
    let standing = |keys: Vec<String>| {
        let concerns = |erratum: &&Erratum| {
            erratum.key.iter().any(|at| keys.iter().any(|key| overlap(at, key)))
        };
        json!({
            "assumed": keys.iter().any(|key| provenance.is_assumed(key)),
            "errata": module.spec.errata.values().filter(concerns).collect::<Vec<_>>(),
        })
    };
    json!({
        "has_panel_supply": electrical.panel_supply.is_some() || module.pin(Signal::Vpp).is_some(),
        "contrast": contrast(module),
        "contrast_figures": standing(rows.collect()),
        "backlight": backlight(module),
        "backlight_figures": standing(vec!["backlight.current".into(), "backlight.voltage".into()]),
    })
}

fn contrast(module: &Module) -> Value {
    let Some(rail) = contrast_rail(module) else { return Value::Null };
    let supply = module.design_supply();
    let point = |figure: &Figure<Voltage>| {
        let across = nominal(Some(figure))?;
        let vo_mv = supply?.mv() - across.mv();
        let end = figure.typ.map(|_| "typ").or(figure.max.map(|_| "max")).unwrap_or("min");
        Some(json!({
            "at": figure.at,
            "across": across,
            "end": end,
            "vo": volts(vo_mv),
            "out_of_reach": vo_mv < 0 && rail == ContrastRail::Ground,
        }))
    };
    let points: Vec<_> = module.spec.electrical.lcd_supply.iter().filter_map(point).collect();
    json!({ "rail": rail, "supply": supply, "points": points })
}

fn volts(millivolts: i64) -> String {
    format!("{} V", millivolts as f64 / 1000.0)
}

/// How the backlight is fed.
#[derive(Serialize)]
pub(crate) struct Backlight {
    pub connection: Connection,
    /// Whether it is a foil or a tube rather than LEDs.
    pub needs_inverter: bool,
    /// Whether the logic supply is too low for the LEDs.
    pub needs_own_supply: bool,
    pub resistor: Option<Resistor>,
}

/// A series resistor from the logic supply.
#[derive(Serialize)]
pub(crate) struct Resistor {
    pub value: String,
    supply: Voltage,
    highest_supply: Voltage,
    lowest_drop: Voltage,
    typical_current: Current,
    highest_current: Current,
    highest_milliwatts: i64,
    /// The least rated current, if the typical one falls short of it.
    missed_current: Option<Current>,
    brighter: Option<Brighter>,
}

/// A resistor that reaches the least rated current, and is safe on a steadier supply.
#[derive(Serialize)]
struct Brighter {
    value: String,
    typical_current: Current,
    highest_supply: Voltage,
}

/// `None` if the module has no backlight, or no way to feed one.
pub(crate) fn backlight(module: &Module) -> Option<Backlight> {
    let light = &module.spec.backlight;
    let connection = light.connection.or(module.pin(Signal::Anode).map(|_| Connection::Pins))?;
    let needs_inverter = matches!(light.kind, Some(BacklightKind::El | BacklightKind::Ccfl));
    let drop = nominal(light.voltage.as_ref()).zip(module.design_supply());
    let needs_own_supply = drop.is_some_and(|(drop, supply)| drop >= supply);
    let resistor = if needs_inverter || needs_own_supply { None } else { resistor(module) };
    (light.kind != Some(BacklightKind::None)).then_some(Backlight {
        connection,
        needs_inverter,
        needs_own_supply,
        resistor,
    })
}

/// The least E12 value that keeps both the typical and the worst-case current within the spec.
fn resistor(module: &Module) -> Option<Resistor> {
    let (light, logic) = (&module.spec.backlight, module.spec.electrical.logic_supply.as_ref());
    let (current, voltage) = (light.current.as_ref(), light.voltage.as_ref());
    let (supply, highest_supply, lowest_drop) =
        (module.design_supply()?, logic?.highest()?, voltage?.lowest()?);
    let typical_mv = supply.mv() - nominal(voltage)?.mv();
    let highest_mv = highest_supply.mv() - lowest_drop.mv();
    let (typical_ua, limit_ua) = (nominal(current)?.ua(), current?.max.map(Current::ua));
    let microamps = |millivolts: i64, deciohms: i64| millivolts * 10_000 / deciohms;
    let series = || (0..5).flat_map(|decade| E24.map(|value| value * 10i64.pow(decade)));
    let deciohms = series().step_by(2).find(|&value| {
        microamps(typical_mv, value) <= typical_ua
            && limit_ua.is_none_or(|limit| microamps(highest_mv, value) <= limit)
    })?;
    let ohms = |deciohms: i64| format!("{} Ω", deciohms as f64 / 10.0);
    let rounded =
        |ua: i64| Current::from_base(if ua < 1000 { ua } else { (ua + 500) / 1000 * 1000 });
    let missed_current = current?.min.filter(|least| microamps(typical_mv, deciohms) < least.ua());
    let brighter = missed_current.and_then(|least| {
        let value = series().rev().find(|&value| microamps(typical_mv, value) >= least.ua())?;
        let safe_mv = lowest_drop.mv() + current?.highest()?.ua() * value / 10_000;
        (safe_mv >= supply.mv()).then(|| Brighter {
            value: ohms(value),
            typical_current: rounded(microamps(typical_mv, value)),
            highest_supply: Voltage::from_base(safe_mv),
        })
    });
    Some(Resistor {
        value: ohms(deciohms),
        missed_current,
        brighter,
        supply,
        highest_supply,
        lowest_drop,
        typical_current: rounded(microamps(typical_mv, deciohms)),
        highest_current: rounded(microamps(highest_mv, deciohms)),
        highest_milliwatts: (highest_mv * microamps(highest_mv, deciohms) + 999_999) / 1_000_000,
    })
}
