//! The separator and the columns of a table, from its first lines.

use crate::capture::{
    channel::{Channel, NoLevel, level},
    time::parse_rate,
};
use anyhow::{Result, ensure};
use std::io::Read;

pub type Row = csv::ByteRecord;

/// A level as an analyser writes it, or as a script or a spreadsheet does.
pub fn cell_level(cell: &[u8]) -> Result<Option<bool>, NoLevel> {
    match cell {
        &[symbol] | &[symbol @ (b'0' | b'1'), b'.' | b',', b'0'] => level(symbol),
        _ if cell.eq_ignore_ascii_case(b"true") => Ok(Some(true)),
        _ if cell.eq_ignore_ascii_case(b"false") => Ok(Some(false)),
        _ => Err(NoLevel),
    }
}

#[derive(Default)]
pub struct Layout {
    /// The bytes and the lines of comment before the first row.
    pub preamble: (u64, u64),
    pub has_header: bool,
    pub has_units: bool,
    /// The heading of the time column, if there is such a column.
    pub time_heading: Option<String>,
    /// The sample rate that sigrok states.
    pub rate_hz: Option<u64>,
    separator: u8,
    /// The heading of each column after the time.
    headings: Vec<String>,
    /// The names in sigrok's comment.
    listed: Vec<String>,
}

impl Layout {
    /// The layout, and the rows of data within `start`.
    pub fn of(start: &[u8]) -> Result<(Self, Vec<Row>)> {
        let mut layout = Self::default();
        for line in start.split_inclusive(|&byte| byte == b'\n') {
            if !layout.take_comment(String::from_utf8_lossy(line).trim()) {
                break;
            }
            layout.preamble = (layout.preamble.0 + line.len() as u64, layout.preamble.1 + 1);
        }
        let body = &start[layout.preamble.0 as usize..];
        let lines = body.split(|byte| matches!(byte, b'\n' | b'\r')).filter(|it| !it.is_empty());
        // A comma comes late, since it may be a decimal one.
        let separates = |mark: &u8| lines.clone().take(2).all(|line| line.contains(mark));
        layout.separator = b"\t;|, ".iter().copied().find(separates).unwrap_or(b',');
        let mut rows: Vec<Row> = layout.reader(body).byte_records().map_while(Result::ok).collect();
        let has_digit_first = |row: &Row| {
            let first = row.get(0).unwrap_or_default().trim_ascii();
            first.iter().find(|byte| !b"+-.,".contains(byte)).is_some_and(u8::is_ascii_digit)
        };
        layout.has_header = rows.first().is_some_and(|row| !has_digit_first(row));
        let header = if layout.has_header { rows.remove(0) } else { Row::new() };
        let text = |cell: &[u8]| String::from_utf8_lossy(cell).trim().to_owned();
        layout.headings = header.iter().map(text).collect();
        // An oscilloscope puts the units in a row of their own.
        let is_unit = |cell: &[u8]| matches!(cell.trim_ascii(), [] | [b'(' | b'[', ..]);
        if layout.has_header && rows.first().is_some_and(|row| row.iter().all(is_unit)) {
            let unit = text(&rows.remove(0)[0]);
            layout.headings[0].push_str(&unit);
            layout.has_units = true;
        }
        ensure!(
            !layout.headings.iter().any(|it| it == "start_time" || it == "Packet ID"),
            "it holds an analyser's decoded bytes, not the levels of the wires; export the raw data"
        );
        ensure!(
            rows.first().is_some_and(|row| row.len() > 1 && has_digit_first(row)),
            "it is neither a sigrok session (.sr), a value change dump (.vcd) nor a table (.csv)"
        );
        let is_time =
            layout.headings.first().is_some_and(|it| it.to_lowercase().starts_with("time"));
        if is_time || rows.iter().any(|row| !matches!(row[0].trim_ascii(), b"0" | b"1")) {
            let heading = layout.has_header.then(|| layout.headings.remove(0));
            layout.time_heading = Some(heading.unwrap_or_default());
        }
        Ok((layout, rows))
    }

    /// Notes what a line of the preamble tells. False if it is the first row instead.
    fn take_comment(&mut self, line: &str) -> bool {
        let is_comment = line.is_empty()
            || [";", "#", "META ", "sep="].iter().any(|mark| line.starts_with(mark));
        let (key, value) = line.split_once(':').filter(|_| is_comment).unwrap_or_default();
        if key.to_lowercase().replace(' ', "").ends_with("samplerate") {
            self.rate_hz = parse_rate(value).ok();
        } else if key.contains("Channels (") {
            self.listed = value.split(',').map(|name| name.trim().to_owned()).collect();
        }
        is_comment
    }

    pub fn reader<R: Read>(&self, text: R) -> csv::Reader<R> {
        let mut builder = csv::ReaderBuilder::new();
        builder.delimiter(self.separator).has_headers(self.has_header).flexible(true);
        builder.comment(Some(b';')).buffer_capacity(1 << 16).from_reader(text)
    }

    /// Where a row's levels begin. A decimal comma between commas makes two cells of its time.
    pub fn first_cell(&self, row: &Row) -> usize {
        match self.time_heading {
            None => 0,
            Some(_) if self.has_header && row.len() == self.headings.len() + 2 => {
                1 + usize::from(self.separator == b',' && !row[row.len() - 1].is_empty())
            }
            Some(_) => 1,
        }
    }

    pub fn cells<'a>(&self, row: &'a Row) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        row.iter().skip(self.first_cell(row)).map(<[u8]>::trim_ascii)
    }

    /// The columns of logic levels. Analogue ones are left out.
    pub fn channels(&self, rows: &[Row]) -> Vec<Channel> {
        let is_level = |cell: &[u8]| cell_level(cell).is_ok();
        let is_voltage =
            |cell: &[u8]| cell.len() > 1 && !is_level(cell) && cell.iter().any(u8::is_ascii_digit);
        let mut logic: Vec<bool> = self.cells(&rows[0]).map(is_level).collect();
        for row in rows {
            logic.iter_mut().zip(self.cells(row)).for_each(|(it, cell)| *it &= !is_voltage(cell));
        }
        let channel = |column: usize| {
            // sigrok heads a column with its unit unless it is told otherwise.
            let heading = self.headings.get(column).filter(|heading| *heading != "logic");
            let name = heading.or(self.listed.get(column)).cloned();
            Channel::probe(&name.unwrap_or_else(|| format!("D{column}")), (column, 0))
        };
        (0..logic.len()).filter(|&column| logic[column]).map(channel).collect()
    }
}
