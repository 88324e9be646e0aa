use super::{
    Drawing,
    canvas::{Anchor, Canvas, Ink, MARGIN},
    waveform::{self, SWING},
};
use crate::facts::serial::Serial;
use lcd_spec::{
    model::{BusKind, Figure, RsIn, Wires},
    values::Time,
};

// From left to right: where the waveforms start, and where the transfer does.
const START: i32 = 56;
const BEGIN: i32 = 84;
// The heights of the arrows and of the waveforms, from top to bottom.
const ARROWS: i32 = 34;
const FIRST_ROW: i32 = 76;
const ROW: i32 = 40;

/// Bits that belong together, under their name. `0` and `1` are constant.
type Group = (&'static str, Vec<String>);

fn named(prefix: &str, bits: impl IntoIterator<Item = u8>) -> Vec<String> {
    bits.into_iter().map(|bit| format!("{prefix}{bit}")).collect()
}

fn literal(bits: &[&str]) -> Vec<String> {
    bits.iter().map(|&bit| bit.to_owned()).collect()
}

/// The byte that names the register, where `RS` is each bit that differs between the two.
fn header(serial: &Serial) -> Vec<String> {
    let [instruction, data] =
        [serial.bus.instruction_byte, serial.bus.data_byte].map(Option::unwrap_or_default);
    let bit = |bit: u8| match (instruction >> bit & 1, data >> bit & 1) {
        (one, other) if one == other => one.to_string(),
        _ => "RS".to_owned(),
    };
    (0..8).rev().map(bit).collect()
}

fn groups(serial: &Serial) -> Vec<Group> {
    let mut byte = named("D", (0..8).rev());
    let (ack, padding) = (|| ("", literal(&["A"])), || literal(&["0"; 4]));
    match serial.kind.wires() {
        Wires::I2c => vec![
            ("address, write", [named("A", (0..7).rev()), literal(&["0"])].concat()),
            ack(),
            ("control byte", header(serial)),
            ack(),
            ("byte", byte),
            ack(),
        ],
        Wires::Spi(RsIn::StartByte) => {
            if serial.bus.lsb_first {
                byte.reverse();
            }
            let half = |bits: &[String]| [bits.to_vec(), padding()].concat();
            let halves = [("first half", half(&byte[..4])), ("second half", half(&byte[4..]))];
            [("start byte", header(serial))].into_iter().chain(halves).collect()
        }
        Wires::Spi(RsIn::Bit) if serial.bus.rw_bit => {
            vec![("RS, write", literal(&["RS", "0"])), ("byte", byte)]
        }
        Wires::Spi(RsIn::Bit) => vec![("", literal(&["RS"])), ("byte", byte)],
        Wires::Spi(RsIn::Pin) | Wires::Parallel(_) => vec![("byte", byte)],
    }
}

/// The moments of a transfer.
struct Timeline {
    /// Where the first bit starts.
    first: i32,
    pitch: i32,
    bits: i32,
}

impl Timeline {
    fn start_of(&self, bit: i32) -> i32 {
        self.first + bit * self.pitch
    }

    /// The clock rises in the middle of a bit, and falls between two.
    fn clock_edges(&self, rests_high: bool) -> Vec<i32> {
        let halves = if rests_high { 0..2 * self.bits } else { 1..2 * self.bits + 1 };
        halves.map(|half| self.first + half * self.pitch / 2).collect()
    }
}

/// One byte on a serial bus, with all that frames it.
pub(crate) fn frame(serial: &Serial) -> Drawing {
    let mut canvas = Canvas::new(format!("One byte on {}", serial.kind));
    let groups = groups(serial);
    let bits = groups.iter().map(|(_, bits)| bits.len() as i32).sum();
    let is_i2c = serial.kind == BusKind::I2c;
    let (lead, pitch) = (if is_i2c { 28 } else { 120 }, if bits > 10 { 24 } else { 44 });
    let time = Timeline { first: BEGIN + lead, pitch, bits };
    let finish = time.start_of(bits) + lead;
    let end = finish + BEGIN - START;

    let mut rows = (FIRST_ROW..).step_by(ROW as usize);
    let mut row = |canvas: &mut Canvas, name: &str| {
        let y = rows.next().unwrap_or_default();
        canvas.label(Anchor::Start, (MARGIN, y), name);
        (START, end, y)
    };
    let mut edges = time.clock_edges(is_i2c || serial.bus.clock_rests_high);
    if is_i2c {
        // One more clock carries the low level from which the stop rises.
        edges.extend([time.start_of(bits), time.start_of(bits) + pitch / 2]);
    } else {
        let select = row(&mut canvas, "CS");
        waveform::line(&mut canvas, select, !serial.bus.select_active_high, &[BEGIN, finish]);
    }
    let clock = row(&mut canvas, "SCL");
    waveform::line(&mut canvas, clock, is_i2c || serial.bus.clock_rests_high, &edges);
    if serial.kind == BusKind::Spi {
        let register = row(&mut canvas, "RS");
        waveform::bus(&mut canvas, register, (BEGIN, finish));
        canvas.label(Anchor::Middle, ((BEGIN + finish) / 2, register.2), "valid");
    }
    let (_, _, data) = row(&mut canvas, "SDA");
    data_line(&mut canvas, &time, &groups, data);
    let (first, last) = (time.first, time.start_of(bits));
    if is_i2c {
        waveform::line(&mut canvas, (START, first, data), true, &[BEGIN]);
        waveform::line(&mut canvas, (last, end, data), false, &[finish]);
        canvas.label(Anchor::Middle, (BEGIN - 4, data + 32), "start");
        canvas.label(Anchor::Middle, (finish, data + 32), "stop");
    } else {
        canvas.path(Ink::Wire, &format!("M{START} {data}H{first}M{last} {data}H{end}"));
    }

    let least = |figure: &Option<Figure<Time>>| figure.as_ref().and_then(Figure::lowest);
    let rise = |bit: i32| time.start_of(bit) + pitch / 2;
    let arrows = [
        ("Select set-up", least(&serial.bus.select_setup), BEGIN, edges[0]),
        ("Clock period", serial.period, rise(bits / 2 - 1), rise(bits / 2)),
        ("Select hold", least(&serial.bus.select_hold), edges[edges.len() - 1], finish),
    ];
    for (name, limit, from, to) in arrows {
        let Some(limit) = limit else { continue };
        let (middle, limit) = ((from + to) / 2, format!("≥ {limit}"));
        // The guides would cross a label below a narrow arrow.
        let joined = format!("{name} {limit}");
        let labels = if to - from < 96 { (&*joined, "") } else { (name, &*limit) };
        waveform::measure(&mut canvas, (from, to, ARROWS), middle, labels);
        let (top, bottom) = (ARROWS - 4, clock.2 + SWING);
        canvas.path(Ink::Guide, &format!("M{from} {top}V{bottom}M{to} {top}V{bottom}"));
    }
    let footnote =
        if is_i2c { "A: the module acknowledges. Not to scale." } else { "Not to scale." };
    canvas.label(Anchor::Start, (MARGIN, data + 60), footnote);
    canvas.finish(end, data + 66)
}

/// The bits on the data line, with the name of each group below.
fn data_line(canvas: &mut Canvas, time: &Timeline, groups: &[Group], y: i32) {
    let mut index = 0;
    for (name, bits) in groups {
        let (left, right) = (time.start_of(index), time.start_of(index + bits.len() as i32));
        for bit in bits {
            let (from, to) = (time.start_of(index), time.start_of(index + 1));
            let ink = match &**bit {
                "0" | "1" => Ink::Plain,
                "RS" => Ink::Blue,
                "A" => Ink::Amber,
                _ => Ink::Green,
            };
            waveform::value(canvas, ink, (from, to, y));
            canvas.label(Anchor::Middle, ((from + to) / 2, y), bit);
            index += 1;
        }
        if bits.len() > 1 {
            canvas.path(Ink::Measure, &format!("M{} {}v5H{}v-5", left + 2, y + 15, right - 2));
            canvas.label(Anchor::Middle, ((left + right) / 2, y + 32), name);
        }
    }
}
