use super::{
    Drawing,
    canvas::{Anchor, Canvas, Ink, MARGIN},
};
use crate::facts::{figures::Provenance, labels};
use lcd_spec::{Module, model::Access};

// The moments of a cycle, from left to right. The drawing is not to scale.
const START: i32 = 72;
const ADDRESS_VALID: i32 = 96;
const RISE: i32 = 216;
const DATA_VALID: i32 = 320;
const FALL: i32 = 424;
const DATA_ENDS: i32 = 528;
const ADDRESS_ENDS: i32 = 540;
const NEXT_RISE: i32 = 568;
const END: i32 = 588;

// The middle of each waveform, from top to bottom.
const ADDRESS: i32 = 72;
const DIRECTION: i32 = 108;
const ENABLE: i32 = 192;
const DATA: i32 = 284;
/// Half the height of a waveform.
const SWING: i32 = 11;
/// Half the width of an edge.
const SLOPE: i32 = 4;

/// Where a figure's arrow goes: from, to and its height.
fn place(key: &str) -> Option<(i32, i32, i32)> {
    Some(match key {
        "address_setup" => (ADDRESS_VALID, RISE, 32),
        "address_hold" => (FALL, ADDRESS_ENDS, 32),
        "enable_high" => (RISE, FALL, 152),
        "enable_low" => (FALL, NEXT_RISE, 152),
        "enable_cycle" => (RISE, NEXT_RISE, 236),
        "data_setup" => (DATA_VALID, FALL, 328),
        "data_delay" => (RISE, DATA_VALID, 328),
        "data_hold" => (FALL, DATA_ENDS, 328),
        _ => return None,
    })
}

/// One bus cycle, labelled with the module's figures.
pub(crate) fn cycle(module: &Module, access: Access, provenance: &Provenance) -> Drawing {
    let (name, cycle) = match access {
        Access::Read => ("read", &module.timing.read),
        _ => ("write", &module.timing.write),
    };
    let mut canvas = Canvas::new(format!("A {name} cycle of {}", module.spec.part));
    waveforms(&mut canvas, module, access);
    let (mut arrows, mut footnotes, mut any_assumed) = (Vec::new(), Vec::new(), false);
    for (key, figure) in cycle.figures() {
        let Some(figure) = figure else { continue };
        let limit = match key {
            "enable_edge" | "data_delay" => figure.max.map(|max| format!("≤ {max}")),
            _ => figure.min.map(|min| format!("≥ {min}")),
        };
        let assumed = provenance.is_assumed(&format!("timing.{name}.{key}"));
        let limit = limit.unwrap_or_default() + if assumed { "*" } else { "" };
        any_assumed |= assumed;
        match place(key) {
            Some(place) => {
                measure(&mut canvas, place, &labels::of_key(key), &limit);
                arrows.push(place);
            }
            None => footnotes.push(format!("{} {limit}.", labels::of_key(key))),
        }
    }
    guides(&mut canvas, &arrows);
    footnotes.push("Not to scale.".into());
    footnotes.extend(any_assumed.then(|| "* Assumed.".into()));
    canvas.label(Anchor::Start, (MARGIN, 368), footnotes.join(" "));
    canvas.finish(END, 374)
}

fn waveforms(canvas: &mut Canvas, module: &Module, access: Access) {
    let address = if module.selects().is_empty() { "RS" } else { "RS, CS" };
    for (name, y) in [(address, ADDRESS), ("R/W", DIRECTION), ("E", ENABLE), ("DB", DATA)] {
        canvas.label(Anchor::Start, (MARGIN, y), name);
    }
    let is_read = access == Access::Read;
    bus(canvas, ADDRESS, (ADDRESS_VALID, ADDRESS_ENDS));
    canvas.label(Anchor::Middle, ((RISE + FALL) / 2, ADDRESS), "valid");
    line(canvas, DIRECTION, !is_read, &[ADDRESS_VALID, ADDRESS_ENDS]);
    line(canvas, ENABLE, false, &[RISE, FALL, NEXT_RISE]);
    bus(canvas, DATA, (DATA_VALID, DATA_ENDS));
    let driver = if is_read { "from module" } else { "from MCU" };
    canvas.label(Anchor::Middle, ((DATA_VALID + FALL) / 2, DATA), driver);
}

/// A dashed line at each moment that an arrow ends on, from its waveform to its farthest arrow.
fn guides(canvas: &mut Canvas, arrows: &[(i32, i32, i32)]) {
    let moments = [
        (ADDRESS_VALID, DIRECTION),
        (RISE, ENABLE),
        (DATA_VALID, DATA),
        (FALL, ENABLE),
        (DATA_ENDS, DATA),
        (ADDRESS_ENDS, DIRECTION),
        (NEXT_RISE, ENABLE),
    ];
    for (x, waveform) in moments {
        let touching = arrows.iter().filter(|(from, to, _)| *from == x || *to == x);
        let (top, bottom) = touching.fold((waveform, waveform), |(top, bottom), (.., y)| {
            (top.min(y - 6), bottom.max(y + 6))
        });
        if top < bottom {
            canvas.path(Ink::Guide, &format!("M{x} {top}V{bottom}"));
        }
    }
}

/// A single signal that changes at each of `edges`.
fn line(canvas: &mut Canvas, middle: i32, starts_high: bool, edges: &[i32]) {
    let mut offset = if starts_high { -SWING } else { SWING };
    let mut path = format!("M{START} {}", middle + offset);
    for edge in edges {
        offset = -offset;
        path += &format!("H{}L{} {}", edge - SLOPE, edge + SLOPE, middle + offset);
    }
    canvas.path(Ink::Wire, &format!("{path}H{END}"));
}

/// Several signals that hold a value between two moments.
fn bus(canvas: &mut Canvas, middle: i32, (from, to): (i32, i32)) {
    let flat = to - from - 2 * SLOPE;
    canvas.path(
        Ink::Blue,
        &format!(
            "M{from} {middle}l{SLOPE} -{SWING}h{flat}l{SLOPE} {SWING}l-{SLOPE} {SWING}h-{flat}z"
        ),
    );
    canvas.path(Ink::Wire, &format!("M{START} {middle}H{from}M{to} {middle}H{END}"));
}

/// A double arrow with its name above and its limit below.
fn measure(canvas: &mut Canvas, (from, to, y): (i32, i32, i32), name: &str, limit: &str) {
    canvas.path(
        Ink::Measure,
        &format!("M{from} {y}H{to}M{from} {y}m6 -3l-6 3l6 3M{to} {y}m-6 -3l6 3l-6 3"),
    );
    // The guide at the fall of E crosses the longest arrow, so its label keeps to the left of it.
    let x = (from + if (from..to).contains(&(FALL - 1)) { FALL } else { to }) / 2;
    canvas.label(Anchor::Middle, (x, y - 11), name);
    canvas.label(Anchor::Middle, (x, y + 11), limit);
}
