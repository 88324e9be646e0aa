//! Mends what shows only once a draft has been loaded with everything that it extends.

use crate::{
    entries::{Entries, Entry, inline, quoted, to_toml},
    part::Part,
};
use lcd_spec::{
    Checked, Module, Spec,
    model::{Colour, Signal},
};

/// Checks that find the mechanical figures at odds with each other. No driver depends on those.
const HARMLESS: [&str; 2] = ["active-area", "sizes-nest"];

pub(super) fn mend(checked: &Checked, part: &Part, has_datasheet: bool, entries: &mut Entries) {
    for check in HARMLESS {
        let Some(found) = checked.report.diagnostics.iter().find(|found| found.check == check)
        else {
            continue;
        };
        let erratum = inline([
            ("key", "dimensions"),
            ("waives", check),
            ("printed", &found.message),
            ("used", "Kept as printed"),
            ("why", "No driver depends on it."),
        ]);
        entries.set(
            &format!("errata.{}", check.replace('-', "_")),
            Entry::Value(erratum, String::new()),
        );
        entries.warn(format!(
            "the datasheet's sizes disagree, and are kept as printed: {}",
            found.message
        ));
    }
    if let (Some(Spec::Module(module)), false) = (&checked.spec, has_datasheet) {
        follow_options(module, part, entries);
    }
}

/// Two options of the part number change the connector of the board that the draft starts from.
fn follow_options(module: &Module, part: &Part, entries: &mut Entries) {
    let signals: Vec<_> = module.pins.iter().map(|pin| pin.signal).collect();
    let has_anode = signals.contains(&Signal::Anode);
    if part.negative_rail() == Some(true) && !signals.contains(&Signal::Vee) && has_anode {
        let why =
            "This module makes a negative voltage, which may be on the pin that is given as A.";
        entries.mark_assumed("pins", why);
    }
    if module.spec.backlight.colour != Some(Colour::Full) || !has_anode {
        return;
    }
    if signals.len() != 16 || !signals.ends_with(&[Signal::Anode, Signal::Cathode]) {
        return entries
            .mark_assumed("pins", "Those of one colour; an RGB backlight adds or moves pins.");
    }
    let colours = ["R", "G", "B"].map(|name| inline([("name", name), ("signal", "K")]));
    entries.set_pins(module.spec.pins[..15].iter().map(to_toml).chain(colours));
    entries.fill("backlight.connection", Entry::Value(quoted("pins"), "from the pins".into()));
    entries.mark_assumed("pins", "The usual 18 of a module with an RGB backlight; boards differ.");
}
