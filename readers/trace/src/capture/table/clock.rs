//! The time of each row of a table.

use super::layout::{Layout, Row};
use crate::capture::time::{FS_PER_NS, Timebase, nanoseconds, unit_fs};
use anyhow::{Context, Result};
use std::time::UNIX_EPOCH;

const SECOND_FS: u64 = 1_000_000_000_000_000;
const NEEDS_RATE: &str = "it does not tell when its rows were sampled; pass --sample-rate";

pub enum Clock {
    /// There is no time column, and a row for each sample.
    Rows { rate_hz: u64 },
    /// The column counts samples, in steps of so many.
    Samples { rate_hz: u64, step: u64 },
    /// The column counts a unit of so many femtoseconds.
    Units(u64),
    /// The column has dates, of which the first is so long after 1970.
    Dates { first_ns: i64 },
}

impl Clock {
    pub fn of(layout: &Layout, rows: &[Row], given_hz: Option<u64>) -> Result<(Self, Timebase)> {
        let rate_hz = given_hz.or(layout.rate_hz);
        let timebase = |tick_fs| match rate_hz {
            Some(rate_hz) => Timebase::Sampled { rate_hz, tick_fs },
            None => Timebase::Unstated { tick_fs },
        };
        let Some(heading) = layout.time_heading.as_ref().map(|it| it.to_lowercase()) else {
            return Ok((Self::Rows { rate_hz: rate_hz.context(NEEDS_RATE)? }, timebase(FS_PER_NS)));
        };
        if let Some(first_ns) = date_ns(&rows[0][0]) {
            return Ok((Self::Dates { first_ns }, timebase(FS_PER_NS)));
        }
        if heading.starts_with("sample") {
            let rate_hz = rate_hz.context(NEEDS_RATE)?;
            return Ok((Self::Samples { rate_hz, step: 1 }, timebase(FS_PER_NS)));
        }
        let decimals = rows.iter().map(|row| parts(layout, row).1.len()).max().unwrap_or(0);
        // sigrok counts in the largest unit that is no longer than a sample.
        let by_rate = rate_hz.filter(|_| decimals == 0).map(|hz| {
            let per_second = (0..5).map(|power| 1000_u64.pow(power)).find(|&count| count >= hz);
            (hz, per_second.unwrap_or(hz))
        });
        // Its release 0.5 adds a period that is rounded down for each sample, starting with one.
        if let Some((rate_hz, per_second)) = by_rate.filter(|_| layout.rate_hz.is_some())
            && whole(&rows[0][0]) == Some(per_second / rate_hz)
        {
            let clock = Self::Samples { rate_hz, step: per_second / rate_hz };
            return Ok((clock, timebase(FS_PER_NS)));
        }
        let unit = heading_unit(&heading).or(by_rate.map(|(_, per_second)| SECOND_FS / per_second));
        let unit = unit.or((decimals > 0).then_some(SECOND_FS));
        let unit = unit.context("its times have no unit; head their column as in `Time [us]`")?;
        Ok((Self::Units(unit), timebase((unit / 10_u64.pow(decimals.min(15) as u32)).max(1))))
    }

    /// Nanoseconds, for the row after `index` others.
    pub fn time(&self, layout: &Layout, row: &Row, index: u64) -> Option<i64> {
        let of_sample = |count, hz| Some(nanoseconds(count, 1_000_000_000, hz).ok()? as i64);
        match *self {
            Self::Rows { rate_hz } => of_sample(index, rate_hz),
            Self::Samples { rate_hz, step } => of_sample(whole(&row[0])? / step, rate_hz),
            Self::Dates { first_ns } => Some(date_ns(&row[0])? - first_ns),
            Self::Units(unit_fs) => decimal_ns(parts(layout, row), unit_fs),
        }
    }
}

/// The unit in `time [ms]`, `time(us)` or `microseconds`.
fn heading_unit(heading: &str) -> Option<u64> {
    let spelt = [("pico", "p"), ("nano", "n"), ("micro", "u"), ("milli", "m"), ("seconds", "s")];
    let short =
        spelt.iter().fold(heading.to_owned(), |text, (long, short)| text.replace(long, short));
    short.split(|it: char| !it.is_alphabetic()).find_map(unit_fs)
}

/// What stands before and after the decimal mark of a row's time.
fn parts<'a>(layout: &Layout, row: &'a Row) -> (&'a [u8], &'a [u8]) {
    let cell = row[0].trim_ascii();
    match cell.iter().position(|byte| matches!(byte, b'.' | b',')) {
        Some(mark) => (&cell[..mark], &cell[mark + 1..]),
        None if layout.first_cell(row) == 2 => (cell, row[1].trim_ascii()),
        None => (cell, &[]),
    }
}

fn whole(digits: &[u8]) -> Option<u64> {
    str::from_utf8(digits).ok()?.trim().parse().ok()
}

fn decimal_ns((integer, fraction): (&[u8], &[u8]), unit_fs: u64) -> Option<i64> {
    let unsigned = integer.strip_prefix(b"-");
    // Whole numbers keep every nanosecond of a long recording, which a float would not.
    let exact = || {
        let digits = &fraction[..fraction.len().min(18)];
        let part = if digits.is_empty() { 0 } else { whole(digits)? };
        let part = nanoseconds(part, unit_fs, 10_u64.pow(digits.len() as u32)).ok()?;
        let ns = nanoseconds(whole(unsigned.unwrap_or(integer))?, unit_fs, FS_PER_NS).ok()?;
        let ns = (ns + (part + FS_PER_NS / 2) / FS_PER_NS) as i64;
        fraction[digits.len()..].iter().all(u8::is_ascii_digit).then_some(())?;
        Some(if unsigned.is_some() { -ns } else { ns })
    };
    // A spreadsheet writes 1.5E-06.
    exact().or_else(|| {
        let mark = if fraction.is_empty() { "" } else { "." };
        let text = [str::from_utf8(integer).ok()?, mark, str::from_utf8(fraction).ok()?].concat();
        let ns = text.parse::<f64>().ok()? * unit_fs as f64 / FS_PER_NS as f64;
        (ns.abs() < 1e18).then_some(ns.round() as i64)
    })
}

/// A time such as `2024-05-06T12:00:00.000100000+02:00`, whose zone does not matter.
fn date_ns(cell: &[u8]) -> Option<i64> {
    let text = str::from_utf8(cell).ok()?.trim();
    let zone = text.get(19..)?.find(['+', '-', 'Z']).map_or(text.len(), |at| 19 + at);
    let date = humantime::parse_rfc3339_weak(&text[..zone]).ok()?;
    date.duration_since(UNIX_EPOCH).ok()?.as_nanos().try_into().ok()
}
