//! The pin table. Each pin is found by its own number, so a lost row never moves the others.

use super::{
    pin_names::{self, Wiring},
    pin_rows::{Candidate, candidates},
};
use crate::{
    Select,
    entries::{Entries, Entry, inline, quoted},
    text::Line,
};
use lcd_spec::model::{BusKind, Signal};
use std::collections::BTreeMap;

pub(super) fn read<'a>(
    sections: impl Iterator<Item = &'a [Line]>,
    wiring: Wiring,
    found: &mut Entries,
) {
    let mut by_number: BTreeMap<usize, Vec<Candidate>> = BTreeMap::new();
    for candidate in sections.flat_map(candidates) {
        by_number.entry(candidate.number).or_default().push(candidate);
    }
    let is_known = |all: &Vec<Candidate>| all.iter().any(|pin| pin.signal.is_some());
    let Some((&last_known, _)) = by_number.iter().rfind(|(_, all)| is_known(all)) else { return };
    let last = (last_known..).take_while(|number| by_number.contains_key(number)).last();
    let pins: Vec<_> = (1..=last.unwrap_or(last_known))
        .map(|number| choose(by_number.get(&number).map_or(&[], Vec::as_slice)))
        .collect();
    let read: Vec<_> = pins.iter().flatten().copied().collect();
    let meant: Vec<_> =
        pins.iter().map(|pin| pin_names::meaning(pin.as_ref().ok()?, &read, wiring)).collect();
    found.pin_names = read.iter().map(|pin| pin.name.clone()).collect();
    if let Some(connection) = backlight_connection(&meant) {
        found.read("backlight.connection", quoted(connection), "from the pins");
    }
    let is_strap =
        |name: &String| pattern!(r"^(?:BS\d|IM\d|BM\d|C86|P/?S|PSB|SI\d)$").is_match(name);
    if found.buses.is_empty() && found.pin_names.iter().any(is_strap) {
        found.buses = BusKind::ALL.to_vec();
    }
    found.is_serial =
        meant.iter().flatten().any(|name| matches!(Signal::parse(name), Some((Signal::Clock, _))));
    let entry =
        |((number, pin), meant): ((usize, &Result<&Candidate, String>), &Option<String>)| match pin
        {
            Ok(pin) => describe(pin, meant.as_deref(), wiring),
            Err(why) => Entry::Unread(format!("pin {number}: {why}")),
        };
    found.set("pins", Entry::List((1..).zip(&pins).zip(&meant).map(entry).collect()));
}

fn choose<'a>(all: &'a [Candidate<'a>]) -> Result<&'a Candidate<'a>, String> {
    let row = all.first().ok_or("its row was not found")?.line.place;
    let all: Vec<_> = all.iter().filter(|pin| !pin.name.is_empty()).collect();
    let first = *all.first().ok_or(format!("{row} has several pins, and not a name for each"))?;
    let differs = |other: &&Candidate| {
        other.signal != first.signal || (first.signal.is_none() && other.name != first.name)
    };
    match all.into_iter().find(differs) {
        None => Ok(first),
        Some(other) => {
            let [one, other] =
                [first, other].map(|pin| format!("{} gives {}", pin.line.place, pin.name));
            Err(format!("{one}, but {other}"))
        }
    }
}

fn describe(pin: &Candidate, meant: Option<&str>, wiring: Wiring) -> Entry {
    let mut source = format!("pin {}, {}", pin.number, pin.line.place);
    let mut fields = vec![("name", pin.name.as_str())];
    if meant != Some(&pin.name) {
        fields.push(("signal", meant.unwrap_or("?")));
    }
    match meant.and_then(Signal::parse) {
        None => source += ": an unknown name",
        Some((Signal::Rs, _)) => {
            fields.extend(register_when_high(&pin.description).map(|it| ("high", it)))
        }
        Some((signal, false)) if signal.has_polarity() => {
            match (&polarity(signal, pin)[..], signal, wiring.select) {
                (_, Signal::Select(_), Some(Select::Low)) => fields.push(("active", "low")),
                (_, Signal::Select(_), Some(Select::High)) => fields.push(("active", "high")),
                (stated, ..) => fields.extend(stated),
            }
            if fields.contains(&("active", "?")) {
                source += ": its polarity is not clear";
                if let Signal::Select(_) = signal {
                    source += "; draft it again with --select low or high";
                }
            }
        }
        Some(_) => {}
    }
    Entry::Value(if fields.len() == 1 { quoted(&pin.name) } else { inline(fields) }, source)
}

fn register_when_high(description: &str) -> Option<&'static str> {
    // On the 8080 bus, the sense may differ between reading and writing.
    let high = pattern!(r"\bH ?[:=→] ?(?:(data)|instruction|command)( read)?");
    let high = high.captures_iter(description).find(|found| found.get(2).is_none())?;
    Some(if high.get(1).is_some() { "data" } else { "instruction" })
}

fn polarity(signal: Signal, pin: &Candidate) -> Vec<(&'static str, &'static str)> {
    let low =
        pattern!(r"^L [^/:]|^L $|active\W{1,4}(?:L|low)\b|\blow.active").is_match(&pin.description);
    let high = pattern!(r"^H [^/:]|^H $|active\W{1,4}(?:H|high)\b|\bhigh.active")
        .is_match(&pin.description);
    let is_select = matches!(signal, Signal::Select(_));
    let is_one_of_several = is_select && pin.name.contains(|letter: char| letter.is_ascii_digit());
    match (low, high) {
        (true, false) => vec![("active", "low")],
        (false, true) if is_select => vec![("active", "high")],
        // For reset and display-off, an H in the level column may be the level at which they rest.
        (false, _) if !is_one_of_several && !pattern!(r"active").is_match(&pin.description) => {
            vec![("active", "low"), ("assumed", "The pin table does not say, and low is usual.")]
        }
        _ => vec![("active", "?")],
    }
}

fn backlight_connection(names: &[Option<String>]) -> Option<&'static str> {
    let signals: Vec<_> =
        names.iter().map(|name| Some(Signal::parse(name.as_ref()?)?.0)).collect::<Option<_>>()?;
    match (signals.contains(&Signal::Anode), signals.contains(&Signal::Cathode)) {
        (true, true) => Some("pins"),
        // A pin of unknown use may be the cathode.
        (true, false) if signals.last() != Some(&Signal::Other) => Some("anode-pin"),
        _ => None,
    }
}
