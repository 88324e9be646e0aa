//! The LCD voltage, which has a row for each temperature under one label.

use super::items::LCD_SUPPLY;
use crate::{
    entries::{Entries, Entry, inline},
    table::{Reading, Row, Token},
    text::{Form, Place},
};

const MAX_TEMPERATURES: usize = 32;

struct Point {
    celsius: Option<i32>,
    reading: Result<Reading, &'static str>,
    place: Place,
}

pub(super) fn has_temperature(row: &Row) -> bool {
    !temperatures(row).is_empty() && row.unit.is_none_or(|unit| unit.text.eq_ignore_ascii_case("V"))
}

fn celsius(token: &Token) -> Option<i32> {
    let degrees = pattern!(r"^(?:Ta? *= *([+-]? ?\d{1,3})(?: *°(?: ?C)?)?|([+-]? ?\d{1,3}) *°C)$");
    let parts = degrees.captures(token.text)?;
    parts.get(1).or(parts.get(2))?.as_str().replace(' ', "").parse().ok()
}

fn temperatures(row: &Row) -> Vec<i32> {
    row.conditions().iter().map(celsius).collect::<Option<_>>().unwrap_or_default()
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

/// Gathers the rows of one table.
pub(super) struct LcdSupply<'a> {
    pub rows: Vec<Row<'a>>,
    /// Every temperature of the table. One in a tall cell stands above or below its figures.
    temperatures: Vec<(i32, Place)>,
}

impl LcdSupply<'_> {
    pub fn new(tokens: &[Token]) -> Self {
        let found = tokens.iter().filter_map(|token| Some((celsius(token)?, token.line.place)));
        Self { rows: Vec::new(), temperatures: found.take(MAX_TEMPERATURES).collect() }
    }

    pub fn is_beside_temperature(&self, row: &Row) -> bool {
        row.unit.is_some_and(|unit| unit.text == "V")
            && row.values[0].line.form == Form::Aligned
            && self.temperatures.iter().any(|(_, place)| is_beside(*place, row))
    }

    pub fn read(mut self, found: &mut Entries) {
        let mut points: Vec<_> = self.rows.iter().flat_map(points).collect();
        self.temperatures.retain(|(_, place)| self.rows.iter().any(|row| is_beside(*place, row)));
        let pairs = || points.iter().zip(&self.temperatures);
        if points.len() == self.temperatures.len()
            && self.rows.iter().all(|row| row.values[0].line.form == Form::Aligned)
            && pairs().all(|(point, (celsius, _))| point.celsius.is_none_or(|own| own == *celsius))
        {
            for (point, (celsius, _)) in points.iter_mut().zip(&self.temperatures) {
                point.celsius = Some(*celsius);
            }
        }
        let (points, scattered): (Vec<_>, _) =
            points.into_iter().partition(|point| point.celsius.is_some() || point.reading.is_ok());
        if let Some(first) = points.first() {
            let twice = found.values.contains_key(LCD_SUPPLY.key).then_some("it is given twice");
            let entry = match fault(&points).or(twice) {
                Some(why) => Entry::Disputed(format!("{}: {why}", first.place)),
                None => Entry::List(points.iter().map(entry).collect()),
            };
            found.set(LCD_SUPPLY.key, entry);
        }
        for point in scattered {
            found.doubt(LCD_SUPPLY.key, point.place, "its rows are scattered");
        }
    }
}

fn is_beside(place: Place, row: &Row) -> bool {
    place.page == row.place().page && place.line.abs_diff(row.place().line) <= 2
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
