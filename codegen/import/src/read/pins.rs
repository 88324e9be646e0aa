//! The pin table. Each pin is found by its own number, so a lost row never moves the others.

use super::pin_rows::{Candidate, candidates};
use crate::{
    entries::{Entries, Entry, inline, quoted},
    text::Line,
};
use lcd_spec::model::Signal;
use std::collections::BTreeMap;

pub(super) fn read<'a>(sections: impl Iterator<Item = &'a [Line]>, found: &mut Entries) {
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
    if let Some(connection) = backlight_connection(&pins) {
        found.read("backlight.connection", quoted(connection), "from the pins");
    }
    let entry = |(index, pin): (usize, &Result<&Candidate, String>)| match pin {
        Ok(pin) => describe(pin),
        Err(why) => Entry::Unread(format!("pin {}: {why}", index + 1)),
    };
    found.set("pins", Entry::List(pins.iter().enumerate().map(entry).collect()));
}

fn choose<'a>(all: &'a [Candidate<'a>]) -> Result<&'a Candidate<'a>, String> {
    let first = all.first().ok_or("its row was not found")?;
    let differs = |other: &&Candidate| {
        other.signal != first.signal || (first.signal.is_none() && other.name != first.name)
    };
    match all.iter().find(differs) {
        None => Ok(first),
        Some(other) => {
            let [one, other] =
                [first, other].map(|pin| format!("{} gives {}", pin.line.place, pin.name));
            Err(format!("{one}, but {other}"))
        }
    }
}

fn describe(pin: &Candidate) -> Entry {
    let source = format!("pin {}, {}", pin.number, pin.line.place);
    let name = ("name", pin.name.as_str());
    let (value, doubt) = match pin.signal {
        None => (inline([name, ("signal", "?")]), ": an unknown name"),
        Some(Signal::Rs) => match register_when_high(&pin.description) {
            Some(register) => (inline([name, ("high", register)]), ""),
            None => (quoted(&pin.name), ""),
        },
        Some(signal) if signal.has_polarity() && !pin.name.starts_with('/') => {
            match active_level(signal, &pin.description) {
                Some(level) => (inline([name, ("active", level)]), ""),
                None => (inline([name, ("active", "?")]), ": its polarity is not clear"),
            }
        }
        Some(_) => (quoted(&pin.name), ""),
    };
    Entry::Value(value, source + doubt)
}

fn register_when_high(description: &str) -> Option<&'static str> {
    let high = pattern!(r"\bH ?[:=→] ?(?:(data)|instruction|command)").captures(description)?;
    Some(if high.get(1).is_some() { "data" } else { "instruction" })
}

fn active_level(signal: Signal, description: &str) -> Option<&'static str> {
    let low =
        pattern!(r"^L [^/:]|^L $|active\W{1,4}(?:L|low)\b|\blow.active").is_match(description);
    let high =
        pattern!(r"^H [^/:]|^H $|active\W{1,4}(?:H|high)\b|\bhigh.active").is_match(description);
    match (low, high) {
        (true, false) => Some("low"),
        // For reset and display-off, an H in the level column may be the level at which they rest.
        (false, true) if matches!(signal, Signal::Select(_)) => Some("high"),
        _ => None,
    }
}

fn backlight_connection(pins: &[Result<&Candidate, String>]) -> Option<&'static str> {
    let signals: Vec<_> =
        pins.iter().map(|pin| pin.as_ref().ok()?.signal).collect::<Option<_>>()?;
    match (signals.contains(&Signal::Anode), signals.contains(&Signal::Cathode)) {
        (true, true) => Some("pins"),
        (true, false) => Some("anode-pin"),
        _ => None,
    }
}
