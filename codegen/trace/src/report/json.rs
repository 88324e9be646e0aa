use super::{Conditions, Entry, Report, Summary, verdict};
use lcd_sim::{Access, Register, Transfer, Violation, ViolationKind};
use serde::Serialize;
use serde_json::{Map, Value, json};
use std::io::{Result, Write};

/// Violations wait in memory until the instructions are out, so only this many are listed.
const LISTED_VIOLATIONS: usize = 10_000;

/// One object, with a line for each instruction.
pub struct Json<'a> {
    out: &'a mut dyn Write,
    /// How many instructions are out; `None` before the object opens.
    written: Option<u64>,
    violations: Vec<Violation>,
}

#[derive(Serialize)]
struct Instruction<'a> {
    time_ns: u64,
    chip: u8,
    register: Register,
    access: Access,
    byte: u8,
    text: &'a str,
    character: Option<char>,
    lost: bool,
}

impl<'a> Json<'a> {
    pub fn new(out: &'a mut dyn Write) -> Self {
        Self { out, written: None, violations: Vec::new() }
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
        let pins = conditions.wiring.pins.iter().map(|(pin, it)| (pin.to_string(), json!(it.name)));
        writeln!(self.out, "{{")?;
        for (key, value) in [
            ("module", json!(conditions.module.spec.part)),
            ("channels", Map::from_iter(pins).into()),
            ("sample_period_ns", json!(conditions.resolution_ns)),
            ("sample_period_inferred", json!(conditions.inferred)),
            ("clock_khz", json!(conditions.clock_khz)),
        ] {
            writeln!(self.out, "\"{key}\": {value},")?;
        }
        write!(self.out, "\"instructions\": [")
    }

    fn instruction(&mut self, Entry { transfer, text, character }: &Entry) -> Result<()> {
        let (Transfer { time_ns, chip, register, access, byte, lost, .. }, character) =
            (*transfer, *character);
        let written = self.written.get_or_insert(0);
        self.out.write_all(if *written == 0 { b"\n" } else { b",\n" })?;
        *written += 1;
        let instruction =
            Instruction { time_ns, chip, register, access, byte, text, character, lost };
        Ok(serde_json::to_writer(&mut self.out, &instruction)?)
    }

    fn violation(&mut self, violation: &Violation) -> Result<()> {
        if self.violations.len() < LISTED_VIOLATIONS {
            self.violations.push(violation.clone());
        }
        Ok(())
    }

    fn end(&mut self, summary: &Summary) -> Result<()> {
        let violations = self.violations.iter().map(|violation| {
            json!({
                "time_ns": violation.time_ns,
                "chip": violation.chip,
                "kind": name(violation.kind),
                "measured_ns": violation.measured_ns,
                "allowed_ns": violation.allowed_ns,
                "detail": violation.detail,
            })
        });
        let limits = summary.limits.iter().map(|(&kind, tally)| {
            let limit = json!({
                "verdict": verdict(tally),
                "closest_ns": tally.closest.0,
                "allowed_ns": tally.closest.1,
                "passed": tally.passed,
                "broken": tally.broken,
                "not_measurable": tally.unmeasurable,
            });
            (name(kind), limit)
        });
        let panel = &summary.panel;
        let (width, height) = panel.module().dots();
        let row = |y| (0..width).map(|x| if panel.dot(x, y) { '#' } else { '.' }).collect();
        let dots: Vec<String> = (0..height).map(row).collect();
        let panel = json!({ "on": panel.is_on(), "text": panel.text(), "codes": panel.codes(), "dots": dots });
        self.close(&[
            ("violations", violations.collect()),
            ("violation_count", json!(summary.violations())),
            ("limits", Map::from_iter(limits).into()),
            ("bus_width", json!(summary.bus_width)),
            ("panel", panel),
            ("notes", json!(summary.notes)),
        ])
    }

    fn abort(&mut self, error: &anyhow::Error) -> Result<()> {
        self.written.map_or(Ok(()), |_| self.close(&[("error", json!(format!("{error:#}")))]))
    }
}

/// The kind in snake case, as the specs name the limits.
fn name(kind: ViolationKind) -> String {
    heck::ToSnakeCase::to_snake_case(format!("{kind:?}").as_str())
}
