//! Absolute maxima, and the electrical, optical and backlight tables.

use super::{
    items,
    lcd_supply::{self, LcdSupply},
    panel_supply::{Rail, Supplies},
};
use crate::{
    entries::{Entries, Entry},
    table::{self, End, Item, Items, Kind, Reading, Row, Token},
    text::{Form, Section, Topic},
};
use std::sync::LazyLock;

/// `takes_backlight` if the backlight has no table of its own, so that its rows count wherever they stand.
pub(super) fn read(
    section: &Section,
    supplies: Supplies,
    takes_backlight: bool,
    found: &mut Entries,
) {
    static TABLES: LazyLock<[Items; 5]> = LazyLock::new(|| {
        [items::ABSOLUTE, items::ELECTRICAL, items::OPTICAL, items::BACKLIGHT, items::LAMP]
            .map(Items::new)
    });
    let is_lamp = || section.lines.iter().any(|line| pattern!(r"ccfl|v ?rms").is_match(&line.text));
    let (own, has_condition) = match section.topic {
        Topic::Absolute => (&TABLES[0], false),
        Topic::Electrical => (&TABLES[1], true),
        Topic::Optical => (&TABLES[2], true),
        Topic::Backlight => (&TABLES[3 + usize::from(is_lamp())], false),
        _ => return,
    };
    let tokens = table::tokens(section.lines);
    let rows = table::rows(&tokens, has_condition);
    table::garbled(&tokens, &rows).into_iter().for_each(|place| found.skip(place));
    let mut lcd = LcdSupply::new(&tokens);
    for (index, &row) in rows.iter().enumerate() {
        // The electrical table follows the maxima, and its heading is sometimes lost or moved.
        let (topic, known) = match section.topic {
            Topic::Absolute if row.table > 1 && row.header.has_condition => {
                (Topic::Electrical, &TABLES[1])
            }
            topic => (topic, own),
        };
        let is_read = match topic {
            Topic::Absolute => record_stack(known, &row, found).is_some(),
            Topic::Optical => record_angle(&row, &tokens, found)
                .or_else(|| record_brightness(&row, found))
                .is_some(),
            Topic::Electrical if takes_backlight => record_led(&TABLES[3], &row, found).is_some(),
            _ => false,
        };
        let is_read = is_read
            || match supplies.rail(&row, topic) {
                _ if is_keyless(&row) => skip(&row, found),
                Rail::Panel(item) => {
                    record(item, item.key, &row, row.condition(), found);
                    true
                }
                Rail::Keyless => {
                    dispute_panel_current(&row, found);
                    skip(&row, found)
                }
                Rail::Usual => false,
            };
        let shares_label = index > 0 && shares_label(&rows[index - 1], &row);
        if !is_read
            && !record_named(topic, known, row, shares_label, &mut lcd, found)
            && row.is_tabular()
        {
            found.skip(row.place());
        }
    }
    lcd.read(found);
}

/// Lists a row that has no key, and tells that it is dealt with.
fn skip(row: &Row, found: &mut Entries) -> bool {
    if row.is_tabular() {
        found.skip(row.place());
    }
    true
}

/// Whether one label stands between two rows without words of their own, as for two supply voltages.
fn shares_label(above: &Row, row: &Row) -> bool {
    [above, row].iter().all(|row| {
        row.values[0].line.form == Form::Aligned
            && row.is_tabular()
            && row.own_lead().iter().all(|token| token.kind != Kind::Word)
    }) && above.lead.iter().filter(|token| token.kind == Kind::Word).count() <= 1
}

fn is_of_one_colour(row: &Row) -> bool {
    // `V R` is the reverse voltage with a loose subscript.
    pattern!(r"(?:^|[^V] |\wV )(?:[RGB]|red|green|blue)$").is_match(&table::words(row.own_lead()))
}

/// These share a symbol or a unit with a row that has a key.
fn is_keyless(row: &Row) -> bool {
    pattern!(r"start|kick|uniform|sleep|stand-?by|leak|^EL .*current")
        .is_match(&table::words(row.own_lead()))
}

/// A panel's current has a row for each share of lit dots, under one label; no one of them speaks for all.
fn dispute_panel_current(row: &Row, found: &mut Entries) {
    if row.own_lead().iter().all(|token| token.kind != Kind::Word) {
        let why = format!("{}: an unnamed row has the same unit", row.place());
        found.set(items::PANEL_CURRENT.key, Entry::Disputed(why));
    }
}

/// A row of the backlight in the module's own table, where only its symbol tells it from the logic's.
fn record_led(known: &Items, row: &Row, found: &mut Entries) -> Option<()> {
    let is_led = pattern!(r"\b[IV](?:F|LED)\b(?: [^=]|$)").is_match(&table::words(row.own_lead()));
    let item = known.by_symbol(row).filter(|_| is_led)?;
    record(item, item.key, row, row.condition(), found);
    Some(())
}

/// Reads a row by its label and symbol, and tells whether it has a key.
fn record_named<'a>(
    topic: Topic,
    known: &Items,
    row: Row<'a>,
    shares_label: bool,
    lcd: &mut LcdSupply<'a>,
    found: &mut Entries,
) -> bool {
    // The backlight's rows have the same labels, and sometimes stand in the module's tables.
    let of_backlight = pattern!(r"\b(?:[iv]?led|[iv]f|back ?light)\b");
    if topic != Topic::Backlight && of_backlight.is_match(&table::words(row.lead)) {
        return false;
    }
    let (by_symbol, by_label) = (known.by_symbol(&row), known.by_own_label(&row));
    if let Some((one, other)) = by_symbol.zip(by_label).filter(|(a, b)| a.key != b.key) {
        for item in [one, other] {
            found.doubt(item.key, row.place(), "its label and its symbol disagree");
        }
        return true;
    }
    let by_temperature = topic == Topic::Electrical && lcd_supply::has_temperature(&row);
    match by_symbol
        .or(by_label)
        .or_else(|| known.by_wrapped_label(&row).filter(|_| !by_temperature))
    {
        Some(item) if item.key == items::LCD_SUPPLY.key => lcd.rows.push(row),
        Some(item) if shares_label || is_of_one_colour(&row) => {
            let why = format!("{}: several rows share its label", row.place());
            found.note_used(row.place());
            found.set(item.key, Entry::Disputed(why));
        }
        Some(item) => record(item, item.key, &row, row.condition(), found),
        None if by_temperature
            || (topic == Topic::Electrical && lcd.is_beside_temperature(&row)) =>
        {
            lcd.rows.push(row);
        }
        None => {
            if topic == Topic::Backlight {
                dispute_namesakes(&row, found);
            }
            return false;
        }
    }
    true
}

fn record(item: &Item, key: &str, row: &Row, condition: Option<&str>, found: &mut Entries) {
    let is_rms = row.unit.is_some_and(|unit| unit.text.to_lowercase().contains("rms"));
    match item.read(row, None).and_then(|reading| has_its_sign(item, reading)) {
        Ok(reading) => {
            // Such words as "Note 5" mean nothing outside the datasheet.
            let condition = condition.filter(|text| pattern!(r"^[^\d+-].*[=≤≥<>]").is_match(text));
            let condition = condition.map(tidy_condition).or(is_rms.then(|| "RMS".into()));
            found.read(key, reading.to_toml(None, condition.as_deref()), row.place());
        }
        Err(why) => found.doubt(key, row.place(), why),
    }
}

/// A viewing angle whose direction is printed where the unit belongs.
fn record_angle(row: &Row, tokens: &[Token], found: &mut Entries) -> Option<()> {
    let degrees = pattern!(r"^[φψΦΨ] ?= ?(\d{1,3}) ?°?$").captures(row.next?.text)?;
    // The condition often slips off the row's line, and is the same for all.
    let mut contrasts =
        tokens.iter().map(|token| token.text).filter(|text| text.starts_with("CR≥"));
    let shared = contrasts.next().filter(|first| contrasts.all(|next| next == *first));
    let key = format!("{}_{}", items::DIRECTED_ANGLE.key, &degrees[1]);
    record(&items::DIRECTED_ANGLE, &key, row, row.condition().or(shared), found);
    Some(())
}

/// The brightness of a panel that emits light. Its label varies, and is its condition.
fn record_brightness(row: &Row, found: &mut Entries) -> Option<()> {
    let item = &items::BRIGHTNESS;
    found.text("glass.technology").filter(|glass| *glass == "OLED")?;
    let label = table::words(row.own_lead());
    let label = pattern!(r" ?\bLbr\b| ?\bnote \d+").replace_all(&label, "");
    let figure =
        item.read(row, None).ok()?.to_toml(None, Some(label.trim()).filter(|it| !it.is_empty()));
    let list = found.values.entry(item.key.into()).or_insert(Entry::List(Vec::new()));
    let Entry::List(figures) = list else { return None };
    figures.push(Entry::Value(figure, row.place().to_string()));
    Some(())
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

/// An absolute minimum above zero has lost its minus sign, if it would make sense with one.
fn has_its_sign(item: &Item, reading: Reading) -> Result<Reading, &'static str> {
    let is_positive =
        reading.size(End::Min).is_some_and(|least| least > 0.0 && item.within.contains(&-least));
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
    let parts = pattern!(r"^([^ =≤≥<>]+) ?([=≤≥<>]*) ?([+-]?[\d.,]+) ?([^≤≥]*)([≤≥]?),?$");
    let Some(parts) = parts.captures(text) else { return text.to_owned() };
    let sign = if parts[2].is_empty() { &parts[5] } else { &parts[2] };
    format!("{} {sign} {} {}", parts[1].to_uppercase(), &parts[3], &parts[4]).trim().to_owned()
}
