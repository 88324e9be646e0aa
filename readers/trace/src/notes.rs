//! What there is to say about a recording as a whole.

use crate::{
    bus::line,
    capture::Levels,
    report::{Origin, Summary},
    route::Route,
    wiring::LOWER_DATA,
};
use lcd_sim::{
    Module, Signal,
    replay::{DATA, RS},
};
use lcd_spec::model::GraphicsKind;

pub const NO_INIT: &str = "the recording opens without an init, so an earlier one is assumed; \
                           if there was none, pass --from-power-on";

pub const BRIEF_STROBES: &str = "E is never high for more than one sample, so strobes may be \
                                 missing; if the panel is garbled, record at a higher rate";

/// In fewer strobes than this, a line may well have no cause to move.
const TELLING_STROBES: u64 = 16;

/// Wires that are missing, or that seem to be.
pub fn on_wires(route: &Route, moved: Levels, summary: &Summary) -> Vec<String> {
    let (wiring, mut notes) = (&route.wiring, Vec::new());
    let is_wide = route.controller_bus().is_parallel() && summary.bus_width == 8;
    if summary.bytes.all == 0 && summary.verdicts.violations() == 0 {
        notes.push("no whole byte reached the display; check its selects and reset".into());
    } else if summary.bytes.all > 0 && is_wide && route.known_lines() & DATA != DATA {
        let why = if route.backpack.is_some() { "wired" } else { "recorded" };
        notes.push(format!(
            "the controller is in 8-bit mode, but DB0 to DB3 are not {why} and count as high"
        ));
    }
    let data = if is_wide { DATA } else { DATA & !LOWER_DATA };
    let still = wiring.describe((RS | data | line(Signal::SerialData)) & !moved);
    if !still.is_empty() && summary.bytes.all * u64::from(8 / summary.bus_width) >= TELLING_STROBES
    {
        let (pins, verb) = (still.join(", "), if still.len() == 1 { "moves" } else { "move" });
        notes.push(format!("{pins} never {verb}; check the probe, the wire and --map"));
    }
    notes
}

/// Pages that are a little too long, as firmware for a chip with 132 columns writes them.
pub fn on_pages(module: &Module, longest_run: u64) -> Option<String> {
    let paged =
        module.controller.spec.graphics.as_ref().filter(|it| it.layout == GraphicsKind::Pages);
    let columns = u64::from(paged?.chip_width?);
    (columns + 1..=columns + 4).contains(&longest_run).then(|| {
        format!("the firmware writes {longest_run} bytes to a page of {columns} columns; it may be meant for a chip with more")
    })
}

/// Times of which the recording tells nothing, or too little.
pub fn on_times(summary: &Summary, origin: Origin) -> Vec<String> {
    let gap_count = summary.gaps.count;
    let gap = summary.gaps.listed.first().map(|&(from, to)| {
        let to = to.map_or("the end".into(), |to| origin.time(to).to_string());
        let more =
            if gap_count > 1 { format!(", the first of {gap_count} gaps") } else { String::new() };
        format!(
            "the time from {} to {to} was not recorded{more}; the panel lacks what was sent then",
            origin.time(from)
        )
    });
    let doubt = summary.verdicts.doubt.map(|(from, excused)| {
        format!(
            "a pulse seems to have fallen between two samples by {}, so the bytes after it may be \
             misread and their violations ({excused}) do not count; record at a higher rate",
            origin.time(from)
        )
    });
    gap.into_iter().chain(doubt).collect()
}
