//! Words for the keys and values of the spec format.

pub(crate) use lcd_compare::words::{phrase, word};
use lcd_spec::model::{BusKind, Figure};
use std::fmt::Display;

/// The label of a row, from the last part of its dotted key.
pub(crate) fn of_key(name: &str) -> String {
    let known = match name {
        "input" => "Input voltage",
        "logic_supply" => "Logic supply, VDD - VSS",
        "lcd_supply" => "LCD supply, VDD - VO",
        "negative_output" => "Negative output, VEE",
        "input_high" => "Input high, VIH",
        "input_low" => "Input low, VIL",
        "output_high" => "Output high, VOH",
        "output_low" => "Output low, VOL",
        "supply_current" => "Supply current, IDD",
        "panel_current" => "Current of the panel supply",
        "view_angles" => "Viewing angle",
        "cie_x" => "CIE 1931 x",
        "cie_y" => "CIE 1931 y",
        "current" => "Forward current",
        "voltage" => "Forward voltage",
        "enable_cycle" => "E cycle",
        "enable_high" => "E high",
        "enable_low" => "E low",
        "enable_edge" => "E rise and fall",
        "address_setup" => "Address set-up",
        "data_setup" => "Data set-up",
        "clock" => "Oscillator",
        "power_on" => "Wait after power-on",
        "reset_recovery" => "Wait after reset",
        "guard" => "Wait before reading the busy flag",
        "address_update" => "Address update after the busy flag clears",
        "release" => "Wait after the busy flag clears",
        "power_off" => "Wait between sleep and power-off",
        "low_supply" => "Clock period",
        "select_setup" => "Chip select set-up",
        _ => return sentence(name),
    };
    known.to_owned()
}

/// The label of a figure of a bus cycle. On the 8080 bus the strobe is not E, and acts when low.
pub(crate) fn of_cycle(kind: BusKind, name: &str) -> String {
    match (kind, name) {
        (BusKind::Intel, "enable_cycle") => "Strobe cycle".into(),
        (BusKind::Intel, "enable_high") => "Strobe low".into(),
        (BusKind::Intel, "enable_low") => "Strobe high".into(),
        (BusKind::Intel, "enable_edge") => "Strobe rise and fall".into(),
        _ => of_key(name),
    }
}

/// A time that counts periods of the oscillator, as in `(hp + 2) clocks + 200 ns`.
pub(crate) fn clocks<Q>(figure: &Figure<Q>) -> Option<String> {
    let count = figure.clocks.as_ref()?.to_string();
    let count = if count.contains(' ') { format!("({count})") } else { count };
    let plus = figure.plus.map(|time| format!(" + {time}")).unwrap_or_default();
    Some(format!("{count} clocks{plus}"))
}

/// What a datasheet means by an execution time of 0: the instruction never makes the chip busy.
pub(crate) const NO_WAIT: &str = "no wait";

/// `hot_storage` as "Hot storage".
pub(crate) fn sentence(name: &str) -> String {
    let spell = |word: &str| match word {
        "lcd" | "led" | "ram" | "rom" | "cgram" | "ddram" => word.to_uppercase(),
        _ => word.to_owned(),
    };
    let words = name.split('_').map(spell).collect::<Vec<_>>().join(" ");
    let mut chars = words.chars();
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect()
}

/// The range of a figure, or as much of it as is stated.
pub(crate) fn span<Q: Display>(figure: Option<&Figure<Q>>) -> Option<String> {
    let figure = figure?;
    Some(match (&figure.min, &figure.typ, &figure.max) {
        (Some(min), _, Some(max)) => format!("{min} to {max}"),
        (Some(min), _, None) => format!("at least {min}"),
        (None, _, Some(max)) => format!("at most {max}"),
        (None, typ, None) => typ.as_ref()?.to_string(),
    })
}

/// The one value to design for.
pub(crate) fn nominal<Q: Copy>(figure: Option<&Figure<Q>>) -> Option<Q> {
    figure?.nominal()
}

pub(crate) fn hex(byte: u8) -> String {
    format!("{byte:#04X}")
}
