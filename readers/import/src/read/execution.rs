//! Execution times from the instruction table of the HD44780 family.

use super::Prose;
use crate::{
    entries::{Entries, inline},
    text::Line,
};
use lcd_spec::values::Time;
use std::ops::RangeInclusive;

const SLOW_NS: RangeInclusive<i64> = 500_000..=20_000_000;
const QUICK_NS: RangeInclusive<i64> = 10_000..=200_000;

/// The template's order, with the times that make sense.
const INSTRUCTIONS: [(&str, RangeInclusive<i64>); 11] = [
    ("clear", SLOW_NS),
    ("home", SLOW_NS),
    ("entry_mode", QUICK_NS),
    ("display_control", QUICK_NS),
    ("shift", QUICK_NS),
    ("function_set", QUICK_NS),
    ("set_cgram_address", QUICK_NS),
    ("set_ddram_address", QUICK_NS),
    ("read_status", 0..=0),
    ("write_data", QUICK_NS),
    ("read_data", QUICK_NS),
];

/// The cells of this table wrap wildly, so it is read only whole: eleven names and eleven times in order.
pub(super) fn read(lines: &[Line], found: &mut Entries) {
    let prose = Prose::new(lines);
    let order =
        pattern!(r"clear.*home.*entry.*on/off.*shift.*function.*cgram.*ddram.*busy.*write.*read");
    let times: Vec<_> = pattern!(r"(?:^| )(\d+(?:[.,]\d+)?) ?([uμm]) ?s\b")
        .captures_iter(&prose.text)
        .map(|time| {
            let unit = if time[2].eq_ignore_ascii_case("m") { "ms" } else { "µs" };
            (format!("{} {unit}", &time[1]), prose.place(crate::span(&time).end - 1))
        })
        .collect();
    let suits = |((text, _), (_, range)): (&(String, _), &(_, RangeInclusive<i64>))| {
        text.parse::<Time>().is_ok_and(|time| range.contains(&time.ns()))
    };
    if order.is_match(&prose.text)
        && times.len() == INSTRUCTIONS.len()
        && times.iter().zip(&INSTRUCTIONS).all(suits)
    {
        for ((text, place), (name, _)) in times.iter().zip(INSTRUCTIONS) {
            found.read(&format!("execution.{name}"), inline([("max", text.as_str())]), place);
        }
    } else if let Some((_, place)) = times.first() {
        found.doubt("execution", *place, "not the usual table, so the controller's times hold");
    }
}
