//! Absolute maxima, and the electrical, optical and backlight tables.

use super::{items, lcd_supply};
use crate::{
    entries::{Entries, Entry},
    table::{self, End, Item, Items, Kind, Reading, Row},
    text::{Section, Topic},
};
use std::sync::LazyLock;

pub(super) fn read(section: &Section, found: &mut Entries) {
    static TABLES: LazyLock<[Items; 4]> = LazyLock::new(|| {
        [items::ABSOLUTE, items::ELECTRICAL, items::OPTICAL, items::BACKLIGHT].map(Items::new)
    });
    let (own, has_condition) = match section.topic {
        Topic::Absolute => (&TABLES[0], false),
        Topic::Electrical => (&TABLES[1], true),
        Topic::Optical => (&TABLES[2], true),
        Topic::Backlight => (&TABLES[3], false),
        _ => return,
    };
    let tokens = table::tokens(section.lines);
    let mut lcd_rows = Vec::new();
    for row in table::rows(&tokens, has_condition) {
        // The electrical table follows the maxima, and its heading is sometimes lost or moved.
        let (topic, known) = match section.topic {
            Topic::Absolute if row.table > 1 && row.header.has_condition => {
                (Topic::Electrical, &TABLES[1])
            }
            topic => (topic, own),
        };
        if topic == Topic::Absolute && record_stack(known, &row, found).is_some() {
            continue;
        }
        // The backlight's rows have the same labels, and sometimes stand in the module's tables.
        let of_backlight = pattern!(r"\b(?:[iv]?led|[iv]f|back ?light)\b");
        if topic != Topic::Backlight && of_backlight.is_match(&table::words(row.lead)) {
            continue;
        }
        let (by_symbol, by_label) = (known.by_symbol(&row), known.by_own_label(&row));
        let named = by_symbol.or(by_label);
        if let Some((one, other)) = by_symbol.zip(by_label).filter(|(a, b)| a.key != b.key) {
            for item in [one, other] {
                found.doubt(item.key, row.place(), "its label and its symbol disagree");
            }
            continue;
        }
        let by_temperature = topic == Topic::Electrical && lcd_supply::has_temperature(&row);
        match named.or_else(|| known.by_wrapped_label(&row).filter(|_| !by_temperature)) {
            Some(item) if item.key == items::LCD_SUPPLY.key => lcd_rows.push(row),
            Some(item) => record(item, &row, found),
            None if by_temperature => lcd_rows.push(row),
            None if topic == Topic::Backlight => dispute_namesakes(&row, found),
            None => {}
        }
    }
    lcd_supply::read(&lcd_rows, found);
}

fn record(item: &Item, row: &Row, found: &mut Entries) {
    let key = if item.key == items::DIRECTED_ANGLE {
        let direction = pattern!(r"^[φψ] ?= ?(\d{1,3}) ?°?$");
        let Some(degrees) = row.next.and_then(|next| direction.captures(next.text)) else { return };
        format!("{}_{}", item.key, &degrees[1])
    } else {
        item.key.to_owned()
    };
    match item.read(row, None).and_then(|reading| has_its_sign(item, reading)) {
        Ok(reading) => {
            let condition = row.condition().map(tidy_condition);
            found.read(&key, reading.to_toml(None, condition.as_deref()), row.place());
        }
        Err(why) => found.doubt(&key, row.place(), why),
    }
}

/// Reads rows that were printed column by column, if every one of them makes sense that way.
fn record_stack(known: &Items, row: &Row, found: &mut Entries) -> Option<()> {
    let items = Some(known.all_by_symbol(row)).filter(|items| items.len() > 1)?;
    let read = |(at, item): (usize, &&Item)| {
        has_its_sign(item, item.read_stacked(row, items.len(), at).ok()?).ok()
    };
    let readings: Vec<_> = items.iter().enumerate().map(read).collect::<Option<_>>()?;
    for (item, reading) in items.iter().zip(readings) {
        found.read(item.key, reading.to_toml(None, None), row.place());
    }
    Some(())
}

/// No absolute minimum lies above zero, so one that does has lost its minus sign.
fn has_its_sign(item: &Item, reading: Reading) -> Result<Reading, &'static str> {
    let is_positive = reading.size(End::Min).is_some_and(|least| least > 0.0);
    match item.key.starts_with("absolute.") && is_positive {
        true => Err("its minimum may have lost a minus sign"),
        false => Ok(reading),
    }
}

/// A backlight of several colours has rows that share a label; no one of them speaks for it all.
fn dispute_namesakes(row: &Row, found: &mut Entries) {
    let Some(unit) = row.unit else { return };
    if row.values.iter().filter(|value| value.kind != Kind::Blank).count() < 3 {
        return;
    }
    for item in items::BACKLIGHT.iter().filter(|item| item.quantity.unit(Some(unit.text)).is_some())
    {
        let why = format!("{}: an unnamed row has the same unit", row.place());
        found.set(item.key, Entry::Disputed(why));
    }
}

/// `ILED=40mA` as `ILED = 40 mA`, also where the converter moved the sign to the end.
fn tidy_condition(text: &str) -> String {
    let parts = pattern!(r"^([^ =≤≥<>]+) ?([=≤≥<>]*) ?([+-]?[\d.,]+) ?([^≤≥]*)([≤≥]?)");
    let Some(parts) = parts.captures(text) else { return text.to_owned() };
    let sign = if parts[2].is_empty() { &parts[5] } else { &parts[2] };
    format!("{} {sign} {} {}", parts[1].to_uppercase(), &parts[3], &parts[4]).trim().to_owned()
}
