use super::{Conditions, Entry, Origin, Report, Summary, verdict};
use crate::finding::{Finding, Kind};
use lcd_sim::{Access, Register, Transfer};
use serde::Serialize;
use serde_json::{Map, Value, json};
use std::io::{Result, Write};

/// Violations wait in memory until the instructions are out, so only this many are listed.
const LISTED_VIOLATIONS: usize = 10_000;

/// One object, with a line for each instruction.
pub struct Json<'a> {
    out: &'a mut dyn Write,
    origin: Origin,
    /// How many instructions are out; `None` before the object opens.
    written: Option<u64>,
    violations: Vec<Finding>,
}

#[derive(Serialize)]
struct Instruction<'a> {
    time_ns: i64,
    chip: u8,
    register: Register,
    access: Access,
    byte: u8,
    text: &'a str,
    character: Option<char>,
    lost: bool,
    frame: u64,
}

impl<'a> Json<'a> {
    pub fn new(out: &'a mut dyn Write, origin: Origin) -> Self {
        Self { out, origin, written: None, violations: Vec::new() }
    }

    fn close(&mut self, members: &[(&str, Value)]) -> Result<()> {
        write!(self.out, "\n]")?;
        for (key, value) in members {
            write!(self.out, ",\n\"{key}\": {value}")?;
        }
        writeln!(self.out, "\n}}")
    }
}

impl Report for Json<'_> {
    fn begin(&mut self, conditions: &Conditions) -> Result<()> {
        self.written = Some(0);
        let (route, bus) = (conditions.route, conditions.route.wiring.bus);
        let pins = route.wiring.pins.iter().map(|(pin, it)| (bus.label(*pin), json!(it.name)));
        let backpack = route.backpack.as_ref().map(
            |it| json!({ "expander": it.expander.to_string(), "wiring": it.layout.to_string() }),
        );
        writeln!(self.out, "{{")?;
        for (key, value) in [
            ("module", json!(conditions.module.spec.part)),
            ("channels", Map::from_iter(pins).into()),
            ("bus", json!(bus.kind.key())),
            ("address", json!(route.address.as_ref().map(|address| address.0))),
            ("backpack", json!(backpack)),
            ("sample_period_ns", json!(route.sampling.period_ns)),
            ("sample_period_inferred", json!(route.sampling.inferred)),
            ("clock_khz", json!(conditions.clock_khz)),
        ] {
            writeln!(self.out, "\"{key}\": {value},")?;
        }
        write!(self.out, "\"instructions\": [")
    }

    fn instruction(&mut self, Entry { transfer, text, character, frame }: &Entry) -> Result<()> {
        let Transfer { time_ns, chip, register, access, byte, lost, .. } = *transfer;
        let (time_ns, character, frame) = (self.origin.ns(time_ns), *character, *frame);
        let written = self.written.get_or_insert(0);
        self.out.write_all(if *written == 0 { b"\n" } else { b",\n" })?;
        *written += 1;
        let instruction =
            Instruction { time_ns, chip, register, access, byte, text, character, lost, frame };
        Ok(serde_json::to_writer(&mut self.out, &instruction)?)
    }

    fn violation(&mut self, violation: &Finding) -> Result<()> {
        if self.violations.len() < LISTED_VIOLATIONS {
            self.violations.push(violation.clone());
        }
        Ok(())
    }

    fn end(&mut self, summary: &Summary) -> Result<()> {
        let origin = self.origin;
        let gaps = summary.gaps.listed.iter().map(|&(from, to)| {
            json!({ "from_ns": origin.ns(from), "to_ns": to.map(|to| origin.ns(to)) })
        });
        let violations = self.violations.iter().map(|violation| {
            json!({
                "time_ns": origin.ns(violation.time_ns),
                "chip": violation.chip,
                "kind": violation.kind.key(),
                "measured_ns": violation.measured_ns,
                "allowed_ns": violation.allowed_ns,
                "detail": violation.detail,
            })
        });
        let limits = summary.verdicts.limits.iter().map(|(&kind, tally)| {
            let limit = json!({
                "verdict": verdict(tally),
                "closest_ns": tally.closest.0,
                "allowed_ns": tally.closest.1,
                "passed": tally.passed,
                "broken": tally.broken,
                "not_measurable": tally.unmeasurable,
            });
            (kind.key(), limit)
        });
        let panel = &summary.panel;
        let (width, height) = panel.module().dots();
        let row = |y| (0..width).map(|x| if panel.dot(x, y) { '#' } else { '.' }).collect();
        let dots: Vec<String> = (0..height).map(row).collect();
        let panel = json!({ "on": panel.is_on(), "text": panel.text(), "codes": panel.codes(), "dots": dots });
        self.close(&[
            ("violations", violations.collect()),
            ("violation_count", json!(summary.verdicts.violations())),
            ("limits", Map::from_iter(limits).into()),
            ("unmeasured", summary.verdicts.unmeasured().map(Kind::key).collect()),
            ("gaps", gaps.collect()),
            ("command_bytes", json!(summary.bytes.command)),
            ("data_bytes", json!(summary.bytes.data)),
            ("frames", json!(summary.frames)),
            ("bus_width", json!(summary.bus_width)),
            ("panel", panel),
            ("notes", json!(summary.notes)),
        ])
    }

    fn abort(&mut self, error: &anyhow::Error) -> Result<()> {
        self.written.map_or(Ok(()), |_| self.close(&[("error", json!(format!("{error:#}")))]))
    }
}
