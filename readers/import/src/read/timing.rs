//! Bus timing: a table for writing and one for reading, or one for both.

use super::items::TIMING;
use crate::{
    entries::{Entries, Entry},
    table::{self, Item, Items, Kind, Reading, Row, Token, words},
    text::{Line, Place},
};
use std::{collections::HashSet, sync::LazyLock};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cycle {
    Write,
    Read,
}

struct Limit {
    item: &'static Item,
    /// The cycle that the row itself names.
    cycle: Option<Cycle>,
    reading: Result<Reading, &'static str>,
    place: Place,
}

pub(super) fn read<'a>(
    sections: impl Iterator<Item = &'a [Line]>,
    is_8080: bool,
    found: &mut Entries,
) {
    let sections: Vec<_> = sections.collect();
    let parts = sections.iter().flat_map(|lines| own_bus_parts(lines, is_8080));
    let tables: Vec<_> = parts.flat_map(|lines| tables(&table::tokens(lines), is_8080)).collect();
    let mut compared = HashSet::new();
    for (cycle, name) in [(Cycle::Write, "write"), (Cycle::Read, "read")] {
        let tables: Vec<_> = tables.iter().filter_map(|table| limits_of(table, cycle)).collect();
        compared.extend(tables.iter().flatten().map(|limit| limit.place));
        for item in TIMING {
            if let Some(entry) = slowest(item, &tables) {
                found.set(&format!("timing.{name}.{}", item.key), entry);
            }
        }
    }
    for lines in sections {
        let tokens = table::tokens(lines);
        let rows = table::rows(&tokens, false);
        let places = rows.iter().filter(|row| row.is_tabular()).map(Row::place);
        let all = places.chain(table::garbled(&tokens, &rows));
        all.filter(|place| !compared.contains(place)).for_each(|place| found.skip(place));
    }
}

/// Leaves out what stands under a heading for a bus other than the controller's first, whose labels are the same.
fn own_bus_parts(lines: &[Line], is_8080: bool) -> Vec<&[Line]> {
    let buses =
        [pattern!(r"\b(?:6800|68.{0,3}series)\b"), pattern!(r"\b(?:8080|80.{0,3}series)\b")];
    let (own, other) = (buses[usize::from(is_8080)], buses[usize::from(!is_8080)]);
    let serial = pattern!(r"\b(?:serial|spi|i[2 ]c|iic)\b");
    let is_other = |line: &Line| {
        (other.is_match(&line.text) || serial.is_match(&line.text)) && !own.is_match(&line.text)
    };
    let parts = lines.chunk_by(|_, next| !is_other(next) && !own.is_match(&next.text));
    parts.filter(|part| !is_other(&part[0])).collect()
}

fn tables(tokens: &[Token], is_8080: bool) -> Vec<Vec<Limit>> {
    let mut units =
        tokens.iter().filter(|token| token.kind == Kind::Unit && token.text.ends_with('s'));
    // A unit's cell may span rows, which is harmless if the whole table has one unit.
    let unit =
        units.next().map(|first| first.text).filter(|first| units.all(|next| next.text == *first));
    let (mut tables, mut number) = (Vec::<Vec<Limit>>::new(), None);
    for row in table::rows(tokens, false) {
        for limit in limits(&row, unit, is_8080) {
            // Where headers are lost, a table ends when its first row comes again.
            let repeats =
                |first: &Limit| (first.item.key, first.cycle) == (limit.item.key, limit.cycle);
            match tables.last_mut() {
                Some(table) if number == Some(row.table) && !repeats(&table[0]) => {
                    table.push(limit)
                }
                _ => tables.push(vec![limit]),
            }
            number = Some(row.table);
        }
    }
    tables
}

fn limits(row: &Row, unit: Option<&str>, is_8080: bool) -> Vec<Limit> {
    static KNOWN: LazyLock<Items> = LazyLock::new(|| Items::new(TIMING));
    let limit = |item, own: &str, reading| Limit {
        item,
        cycle: cycle(item, own),
        reading,
        place: row.place(),
    };
    let stack = KNOWN.stack(row);
    if stack.len() > 1 && row.unit.is_some() {
        let read = |(at, &(item, symbol)): (usize, &(&'static Item, &str))| {
            limit(item, symbol, item.read_minimum(row, stack.len(), at))
        };
        return stack.iter().enumerate().map(read).collect();
    }
    // The words on the row's line, or else the one before it.
    let own = words(&row.lead[row.lead.len().saturating_sub(row.own_lead().len().max(1))..]);
    let serial = pattern!(r"\bt(?:(?:cy|wh|wl|ds|dh|acc|sd|sa)s|s[da]h|cs[sh])\b");
    let other_bus = if is_8080 { pattern!(r"\bt[a-z]+68?\b") } else { pattern!(r"\bt[a-z]+80?\b") };
    let item = KNOWN.by_symbol(row).or_else(|| KNOWN.by_own_label(row));
    let item = item.or_else(|| row.unit.and_then(|_| KNOWN.by_wrapped_label(row)));
    let item = item.filter(|_| !other_bus.is_match(&own) && !serial.is_match(&own));
    item.map(|item| limit(item, &own, item.read(row, unit))).into_iter().collect()
}

fn cycle(item: &Item, words: &str) -> Option<Cycle> {
    let writes = pattern!(r"\(w\)|\bwrite\b|\bt(?:dhw|dh(?:68?|80?)|ew[hl]w)\b").is_match(words);
    let reads = pattern!(r"\(r\)|\bread\b|\bt(?:dhr|o[dh]68?|ew[hl]r)\b|output").is_match(words);
    match (item.key, writes, reads) {
        ("data_setup", ..) => Some(Cycle::Write),
        ("data_delay", ..) | (_, false, true) => Some(Cycle::Read),
        (_, true, false) => Some(Cycle::Write),
        _ => None,
    }
}

/// Headings get moved about, so a table's own rows tell which cycles it covers.
fn limits_of(table: &[Limit], cycle: Cycle) -> Option<Vec<&Limit>> {
    let mut named = table.iter().filter_map(|limit| limit.cycle);
    let covers_both = named.clone().any(|other| other != cycle);
    named.find(|&other| other == cycle)?;
    let applies = |limit: &&Limit| match limit.cycle {
        Some(own) => own == cycle,
        None => !(covers_both && limit.item.key == "data_hold"),
    };
    Some(table.iter().filter(applies).collect())
}

/// Tables for several supplies or temperatures are all met by the slowest figure.
fn slowest(item: &Item, tables: &[Vec<&Limit>]) -> Option<Entry> {
    let is_own = |limit: &&&Limit| limit.item.key == item.key;
    let rows: Vec<_> = tables.iter().flatten().filter(is_own).collect();
    let first = rows.first()?;
    if !tables.iter().all(|table| table.iter().any(|limit| is_own(&limit))) {
        return Some(Entry::Unread(format!("{}: another table lacks this row", first.place)));
    }
    let mut readings = Vec::new();
    for row in &rows {
        match &row.reading {
            Ok(reading) => readings.push((reading.size(item.needs?)?, reading, row.place)),
            Err(why) => return Some(Entry::Unread(format!("{}: {why}", row.place))),
        }
    }
    let (size, reading, place) = readings.iter().rev().max_by(|a, b| a.0.total_cmp(&b.0))?;
    let source = match readings.iter().find(|other| other.0 != *size) {
        Some(faster) => format!("{place}; slower than {}", faster.2),
        None => place.to_string(),
    };
    Some(Entry::Value(reading.to_toml(None, None), source))
}
