//! The LCD voltage, which has a row for each temperature under one label.

use super::items::LCD_SUPPLY;
use crate::{
    entries::{Entries, Entry, inline},
    table::{Reading, Row},
    text::Place,
};

struct Point {
    celsius: Option<i32>,
    reading: Result<Reading, &'static str>,
    place: Place,
}

pub(super) fn has_temperature(row: &Row) -> bool {
    !temperatures(row).is_empty() && row.unit.is_none_or(|unit| unit.text.eq_ignore_ascii_case("V"))
}

fn temperatures(row: &Row) -> Vec<i32> {
    let ambient = pattern!(r"^Ta? ?= ?([+-]?\d{1,3})(?: ?°(?: ?C)?)?$");
    let degrees =
        row.conditions().iter().map(|token| ambient.captures(token.text)?[1].parse().ok());
    degrees.collect::<Option<_>>().unwrap_or_default()
}

fn points(row: &Row) -> Vec<Point> {
    let (all, place) = (temperatures(row), row.place());
    if all.len() <= 1 {
        let reading = LCD_SUPPLY.read(row, None);
        return vec![Point { celsius: all.first().copied(), reading, place }];
    }
    let point = |(index, &celsius)| {
        let reading = LCD_SUPPLY.read_stacked(row, all.len(), index);
        Point { celsius: Some(celsius), reading, place }
    };
    all.iter().enumerate().map(point).collect()
}

pub(super) fn read(rows: &[Row], found: &mut Entries) {
    let mut points: Vec<_> = rows.iter().flat_map(points).collect();
    points.retain(|point| point.celsius.is_some() || point.reading.is_ok());
    let Some(first) = points.first() else {
        let unread = |row: &Row| found.doubt(LCD_SUPPLY.key, row.place(), "its rows are scattered");
        return rows.iter().for_each(unread);
    };
    match fault(&points).or(found.0.contains_key(LCD_SUPPLY.key).then_some("it is given twice")) {
        Some(why) => found.set(LCD_SUPPLY.key, Entry::Disputed(format!("{}: {why}", first.place))),
        None => found.set(LCD_SUPPLY.key, Entry::List(points.iter().map(entry).collect())),
    }
}

fn fault(points: &[Point]) -> Option<&'static str> {
    let sizes = points.iter().filter_map(|point| {
        let figures = &point.reading.as_ref().ok()?.0;
        Some((figures.first()?.2, figures.last()?.2))
    });
    let is_labelled = points.len() == 1 || points.iter().all(|point| point.celsius.is_some());
    if !is_labelled || !points.is_sorted_by(|a, b| a.celsius < b.celsius) {
        Some("its temperatures are missing or out of order")
    } else if points.len() > 1
        && points[0].celsius.is_some_and(|coldest| (1..25).contains(&coldest))
    {
        Some("its first temperature may have lost a minus sign")
    } else if !sizes.is_sorted_by(|cold, warm| cold.1 >= warm.0) {
        // Liquid crystal needs less voltage as it warms.
        Some("it rises with temperature, so rows may have been mixed up")
    } else {
        None
    }
}

fn entry(point: &Point) -> Entry {
    let at = point.celsius.map(|degrees| format!("{degrees} °C"));
    match &point.reading {
        Ok(reading) => Entry::Value(reading.to_toml(at.as_deref(), None), point.place.to_string()),
        Err(why) => Entry::Value(
            inline([("at", at.as_deref().unwrap_or("?")), ("typ", "?")]),
            format!("{}: {why}", point.place),
        ),
    }
}
