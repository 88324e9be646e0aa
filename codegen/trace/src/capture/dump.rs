//! The value change dump (VCD) of IEEE 1364.

use super::{
    Body, Capture, Sink,
    dump_header::{Header, tidied},
    nanoseconds,
};
use crate::wiring::Wiring;
use anyhow::{Context, Result, ensure};
use std::{
    io::{BufReader, Cursor, Read, Take},
    mem,
};
use vcd::{Command, Parser, Value};

/// The parser holds a whole command in memory.
const LONGEST_COMMAND: u64 = 1 << 20;

pub struct Changes {
    parser: Parser<Take<BufReader<Box<dyn Read>>>>,
    header: Header,
}

pub fn open(text: Box<dyn Read>) -> Result<Capture> {
    let mut rest = BufReader::new(text);
    let definitions = Cursor::new(tidied(&mut rest)?);
    // The parser needs white space after the last word.
    let whole: Box<dyn Read> = Box::new(definitions.chain(rest).chain(&b"\n"[..]));
    let mut parser = Parser::new(BufReader::with_capacity(1 << 16, whole).take(u64::MAX));
    let mut header = Header::parse(&mut parser)?;
    let (channels, timebase) = (mem::take(&mut header.channels), header.timebase());
    Ok(Capture { channels, timebase, body: Body::Dump(Changes { parser, header }) })
}

impl Changes {
    pub fn play(mut self, wiring: &Wiring, sink: Sink) -> Result<()> {
        let variables =
            self.header.variables.iter().map(|(&id, &number)| (id, wiring.taps(number)));
        let wired: Vec<_> = variables.filter(|(_, taps)| !taps.is_empty()).collect();
        let taps_of = |id| wired.iter().find(|wire| wire.0 == id).map(|wire| &wire.1);
        let (count, per_second) = self.header.tick;
        let time = |ticks: u64| nanoseconds(u128::from(ticks) * u128::from(count), per_second);
        let (mut ticks, mut levels, mut moved) = (0, wiring.resting, false);
        while let Some(command) = self.next_command()? {
            match command {
                Command::Timestamp(next) => {
                    ensure!(next >= ticks, "time runs backwards at line {}", self.parser.line());
                    if mem::take(&mut moved) {
                        sink(time(ticks)?, levels)?;
                    }
                    ticks = next;
                }
                Command::ChangeScalar(id, value) => {
                    let Some(taps) = taps_of(id) else { continue };
                    (levels, moved) = (wiring.apply(levels, taps, |_| level(value)), true);
                }
                Command::ChangeVector(id, vector) => {
                    let Some(taps) = taps_of(id) else { continue };
                    // A short vector is filled from the left with zeros, or with its own x or z.
                    let fill = vector.get(0).and_then(level).map(|_| false);
                    let place = |bit: u32| vector.len().checked_sub(bit as usize + 1);
                    let value = |bit| place(bit).and_then(|at| vector.get(at)).map_or(fill, level);
                    (levels, moved) = (wiring.apply(levels, taps, value), true);
                }
                _ => {}
            }
        }
        if moved { sink(time(ticks)?, levels) } else { Ok(()) }
    }

    fn next_command(&mut self) -> Result<Option<Command>> {
        self.parser.reader().set_limit(LONGEST_COMMAND);
        let command = self.parser.next().transpose();
        ensure!(self.parser.reader().limit() > 0, "line {} is over 1 MiB long", self.parser.line());
        command.context("it is damaged or cut short")
    }
}

fn level(value: Value) -> Option<bool> {
    match value {
        Value::V0 => Some(false),
        Value::V1 => Some(true),
        Value::X | Value::Z => None,
    }
}
