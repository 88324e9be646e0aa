//! Tables (CSV) with a row for each sample or each change, as Saleae Logic and sigrok export them.

mod clock;
mod layout;

use super::{
    Reading,
    channel::{Change, Changes, Channel, Levels, Probes, Tap},
    text::{self, Text},
    time::Timebase,
};
use anyhow::{Context, Result, bail, ensure};
use clock::Clock;
use layout::{Layout, Row, cell_level, is_blank};
use std::{io::Read, iter};

pub const HOW_TO_EXPORT: &str =
    "in Logic 2 choose File, Export Raw Data and the format CSV, and trace its digital.csv";

/// The parser holds a whole row in memory.
const LONGEST_ROW: u64 = 1 << 20;

pub struct Table {
    pub timebase: Timebase,
    pub lead_ns: u64,
    layout: Layout,
    clock: Clock,
    /// The time between rows, if there is one for every sample.
    row_ns: Option<u64>,
}

pub fn open(start: &[u8], reading: &Reading) -> Result<(Vec<Channel>, Table)> {
    let (layout, rows) = Layout::of(start)?;
    let (clock, timebase) = Clock::of(&layout, &rows, reading.rate_hz)?;
    let times = rows.iter().zip(0..).map_while(|(row, index)| clock.time(&layout, row, index));
    let times: Vec<i64> = times.collect();
    let earliest = times.first().filter(|_| !reading.from_zero);
    let lead_ns = earliest.map_or(0, |&time| time.min(0).unsigned_abs());
    let row_ns = steady_step(&layout, &rows, &times);
    let channels = layout.channels(&rows);
    ensure!(
        !channels.is_empty(),
        "none of its columns holds logic levels; export a column of 0 and 1 for each wire, not \
         voltages or a port's value"
    );
    Ok((channels, Table { timebase, lead_ns, layout, clock, row_ns }))
}

/// The longest time between rows, if they come evenly and whether or not a level changes.
fn steady_step(layout: &Layout, rows: &[Row], times: &[i64]) -> Option<u64> {
    let steps = || times.windows(2).map(|pair| pair[1].abs_diff(pair[0]));
    let usual = steps().take(32).max()?;
    let is_even = steps().take(32).all(|step| 2 * step > usual);
    let repeats = |pair: &&[Row]| layout.cells(&pair[0]).eq(layout.cells(&pair[1]));
    (is_even && rows.windows(2).take(32).filter(repeats).count() > 16).then_some(usual)
}

impl Table {
    pub fn changes<'a>(&'a self, mut text: Text<'a>, probes: &'a Probes) -> Result<Changes<'a>> {
        text::skip(&mut text, self.layout.preamble.0)?;
        let reader = self.layout.reader(text.take(LONGEST_ROW));
        let mut rows = Rows {
            table: self,
            probes,
            columns: probes.variables(),
            reader,
            row: Row::new(),
            headings_left: self.layout.heading_rows,
            count: 0,
            time: None,
            last: None,
            due: None,
        };
        Ok(Box::new(iter::from_fn(move || rows.next_change().transpose())))
    }
}

struct Rows<'a> {
    table: &'a Table,
    probes: &'a Probes,
    columns: Vec<(usize, Vec<Tap>)>,
    reader: csv::Reader<std::io::Take<Text<'a>>>,
    row: Row,
    headings_left: usize,
    count: u64,
    /// The time of the latest row, before the lead is added.
    time: Option<i64>,
    last: Option<Change>,
    /// A change that waits behind the one given last.
    due: Option<Change>,
}

impl Rows<'_> {
    fn next_change(&mut self) -> Result<Option<Change>> {
        // Rows before time 0, where they are left out, give only the first levels.
        let mut early = None;
        while self.due.is_none() {
            self.reader.get_mut().set_limit(LONGEST_ROW);
            if !self.reader.read_byte_record(&mut self.row)? {
                return Ok(early);
            }
            ensure!(self.reader.get_ref().limit() > 0, "line {} is over 1 MiB long", self.line());
            let Table { layout, clock, lead_ns, row_ns, .. } = self.table;
            // Where rows are counted as samples, an empty one is a sample that is missing.
            let is_missing = layout.time_heading.is_none()
                && self.row.len() > 1
                && self.row.iter().all(|cell| cell.trim_ascii().is_empty())
                && self.count > 0;
            if is_blank(&self.row) && !is_missing {
                continue;
            }
            if let Some(left) = self.headings_left.checked_sub(1) {
                self.headings_left = left;
                continue;
            }
            layout.put_time_first(&mut self.row);
            let time = clock.time(layout, &self.row, self.count);
            let time = time.with_context(|| format!("line {} has no valid time", self.line()))?;
            let before = self.time.replace(time).unwrap_or(time);
            ensure!(time >= before, "time runs backwards at line {}", self.line());
            self.count += 1;
            let levels = self.levels()?;
            let shifted = |time: i64| lead_ns.checked_add_signed(time);
            let Some(now) = shifted(time) else {
                early = levels.map(|levels| Change::new(0, levels));
                continue;
            };
            let rows_are_missing = row_ns.is_some_and(|step| time.abs_diff(before) > step * 3 / 2);
            let gap =
                self.last.filter(|last| last.recorded && (levels.is_none() || rows_are_missing));
            let gap = gap.map(|last| Change {
                time: shifted(before).unwrap_or(0),
                recorded: false,
                ..last
            });
            let first = early.take().or(gap);
            self.last = first.or(self.last);
            let is_news = |&levels: &Levels| {
                self.last.is_none_or(|last| !last.recorded || last.levels != levels)
            };
            self.due = levels.filter(is_news).map(|levels| Change::new(now, levels));
            self.last = self.due.or(self.last);
            if first.is_some() {
                return Ok(first);
            }
        }
        Ok(self.due.take())
    }

    /// The levels in the row; `None` if its cells are empty.
    fn levels(&self) -> Result<Option<Levels>> {
        let (mut levels, mut is_empty) = (self.probes.resting, true);
        let first = self.table.layout.first_cell(&self.row);
        for (column, taps) in &self.columns {
            let value = match self.row.get(first + column).map(<[u8]>::trim_ascii) {
                None => bail!("it is damaged or cut short at line {}", self.line()),
                Some([]) => continue,
                Some(cell) if let Ok(value) = cell_level(cell) => value,
                Some(cell) => {
                    bail!(
                        "line {} has \"{}\" where 0 or 1 belongs",
                        self.line(),
                        cell.escape_ascii()
                    )
                }
            };
            (levels, is_empty) = (self.probes.apply(levels, taps, |_| value), false);
        }
        Ok((!is_empty).then_some(levels))
    }

    fn line(&self) -> u64 {
        self.table.layout.preamble.1 + self.row.position().map_or(0, csv::Position::line)
    }
}
