//! What a datasheet leaves unsaid, but its connector and its supplies show.

use super::{answers::Wanted, size};
use crate::{
    entries::{Entries, Entry, quoted},
    part::Part,
    read::load_controller,
};
use lcd_spec::{Controller, Loader, model::Signal, values::Voltage};

/// The most that a charge pump of these controllers makes.
const MAX_PUMPED_MV: i64 = 9_000;

pub(super) fn assume(loader: &mut Loader, part: &Part, wanted: &Wanted, entries: &mut Entries) {
    let named = entries.text("controller").and_then(|name| load_controller(loader, name));
    let controller = wanted.controller.clone().or(named);
    size::assume(loader, part, controller.as_deref(), entries);
    match controller {
        Some(controller) => stop_pump(&controller, entries),
        None => assume_controller(entries),
    }
}

/// Some controllers show in the connector, whose pins are their own.
fn assume_controller(entries: &mut Entries) {
    use Signal::{Clock, Data, Enable, Read, Reset, Rs, Select, Write};
    let signals: Vec<_> = entries.pin_names.iter().filter_map(|name| Signal::parse(name)).collect();
    let has = |wanted: &Signal| signals.iter().any(|(signal, _)| signal == wanted);
    let has_only =
        |own: &[Signal], others: &[Signal]| own.iter().all(has) && !others.iter().any(has);
    let has_font_select = entries.pin_names.iter().any(|name| pattern!("^FS1?$").is_match(name));
    let (id, name) = match (entries.text("panel.kind"), entries.text("panel.height")) {
        _ if entries.text("glass.technology") == Some("OLED") => return,
        (Some("character"), _)
            if has_only(&[Rs, Enable(0), Data(7)], &[Reset, Select(0), Clock]) =>
        {
            ("hd44780u", "an HD44780")
        }
        (Some("graphic"), _) if has_font_select && has_only(&[Rs, Write, Read, Select(0)], &[]) => {
            ("ra6963", "a T6963C")
        }
        (_, Some("64"))
            if has_only(&[Rs, Enable(0), Select(0), Select(1), Signal::Vee], &[Write]) =>
        {
            ("nt7108", "a KS0108")
        }
        _ => return,
    };
    let why = format!("The datasheet names none, and its connector is that of {name} or a copy.");
    entries.assume("controller", quoted(id), &why);
}

/// Switches the charge pump off where the panel's supply comes from outside.
fn stop_pump(controller: &Controller, entries: &mut Entries) {
    let has_pin = |name: &regex_lite::Regex| entries.pin_names.iter().any(|pin| name.is_match(pin));
    let has_capacitors = has_pin(pattern!(r"^C\d[PN+-]$"));
    let takes_supply = has_pin(pattern!("^V(?:CC|PP)$")) && has_pin(pattern!("^VDD$"));
    let figures = entries.text("electrical.panel_supply").unwrap_or_default().split('"');
    let lowest = figures.filter_map(|text| text.parse::<Voltage>().ok()).map(|it| it.mv()).min();
    let why = match lowest {
        _ if !controller.spec.instructions.contains_key("set_charge_pump") => return,
        Some(mv) if mv > MAX_PUMPED_MV => "the panel's supply is more than the pump makes",
        _ if takes_supply && !has_capacitors => {
            "the panel has a supply pin, and the pump no capacitors"
        }
        _ if takes_supply => {
            let warning = "the charge pump is left on; if you feed the panel's supply pin yourself, switch it off in [settings]";
            for key in ["electrical.panel_supply", "electrical.panel_current"] {
                if let Some(entry @ Entry::Value(..)) = entries.values.get_mut(key) {
                    *entry = Entry::Unread("it counts only if your board feeds the panel".into());
                }
            }
            return entries.warn(warning.into());
        }
        _ => return,
    };
    match controller.spec.params.contains_key("charge_pump") {
        true => entries.set("settings.charge_pump", Entry::Value(quoted("off"), why.into())),
        false => entries.warn(format!(
            "{why}, but the spec of the {} leaves its pump on",
            controller.spec.name
        )),
    }
}
