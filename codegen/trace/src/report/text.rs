use super::{Conditions, Entry, Report, Summary, verdict};
use lcd_sim::{Access, Register, Transfer, Violation, replay::duration};
use std::io::{Result, Write};

pub struct Text<'a> {
    out: &'a mut dyn Write,
    listing: bool,
    several_chips: bool,
    /// The last status read, and how often it has come again since.
    polling: Option<(Transfer, u64)>,
}

impl<'a> Text<'a> {
    pub fn new(out: &'a mut dyn Write, listing: bool) -> Self {
        Self { out, listing, several_chips: false, polling: None }
    }

    /// A line goes out in one piece, so that the progress bar never lands inside it.
    fn line(&mut self, text: String) -> Result<()> {
        self.out.write_all((text + "\n").as_bytes())
    }

    fn event(&mut self, time_ns: u64, chip: u8, text: std::fmt::Arguments) -> Result<()> {
        self.end_polling()?;
        let chip = if self.several_chips { format!("  chip {chip}") } else { String::new() };
        self.line(format!("{:>7}.{:06} ms{chip}  {text}", time_ns / 1_000_000, time_ns % 1_000_000))
    }

    fn end_polling(&mut self) -> Result<()> {
        match self.polling.take() {
            Some((_, repeats @ 1..)) => self.line(format!("{:19}and {repeats} more the same", "")),
            _ => Ok(()),
        }
    }
}

impl Report for Text<'_> {
    fn begin(&mut self, conditions: &Conditions) -> Result<()> {
        let Conditions { module, wiring, resolution_ns, inferred, clock_khz } = *conditions;
        self.several_chips = module.chips() > 1;
        let clock = clock_khz.map_or(String::new(), |khz| format!(" at {khz} kHz"));
        self.line(format!(
            "Module    {}, {}{clock}",
            module.spec.part, module.controller.spec.name
        ))?;
        let pins = wiring.pins.iter().map(|(pin, it)| format!("{pin}={}", it.name.escape_debug()));
        self.line(format!("Channels  {}", pins.collect::<Vec<_>>().join(" ")))?;
        let period = duration(resolution_ns);
        self.line(match (resolution_ns, inferred) {
            (0, _) => "Sampling  none: the times are exact".into(),
            (_, true) => {
                format!("Sampling  every {period}, to judge by the times; see --sample-rate")
            }
            (_, false) => format!("Sampling  every {period}"),
        })?;
        if self.listing { self.line(String::new()) } else { Ok(()) }
    }

    fn instruction(&mut self, Entry { transfer, text, character }: &Entry) -> Result<()> {
        let is_status =
            (transfer.register, transfer.access) == (Register::Instruction, Access::Read);
        if let Some((last, repeats)) = &mut self.polling
            && is_status
            && (last.chip, last.byte) == (transfer.chip, transfer.byte)
        {
            *repeats += 1;
            return Ok(());
        }
        let Transfer { time_ns, chip, byte, lost, .. } = *transfer;
        let shown = character.map_or(String::new(), |character| format!("  {character:?}"));
        let lost = if lost { "  (lost)" } else { "" };
        self.event(time_ns, chip, format_args!("{byte:02X}  {text}{shown}{lost}"))?;
        self.polling = is_status.then_some((*transfer, 0));
        Ok(())
    }

    fn violation(&mut self, violation: &Violation) -> Result<()> {
        let Violation { time_ns, chip, kind, detail, .. } = violation;
        if self.listing {
            self.event(*time_ns, *chip, format_args!("!!  {kind}: {detail}"))
        } else {
            Ok(())
        }
    }

    fn end(&mut self, summary: &Summary) -> Result<()> {
        self.end_polling()?;
        let out = &mut self.out;
        writeln!(out, "\n{:<26}{:>10}{:>16}  Verdict", "Limit", "Needs", "Closest")?;
        for (kind, tally) in &summary.limits {
            let (closest, needs) = (duration(tally.closest.0), duration(tally.closest.1));
            let total = tally.passed + tally.broken + tally.unmeasurable;
            let share = match tally.broken {
                0 if tally.unmeasurable.is_multiple_of(total) => String::new(),
                0 => format!(" in {} of {total}", tally.unmeasurable),
                broken => format!(" in {broken} of {total}"),
            };
            writeln!(out, "{kind:<26}{needs:>10}{closest:>16}  {}{share}", verdict(tally))?;
        }
        writeln!(out, "\n{}\n", summary.panel)?;
        for note in &summary.notes {
            writeln!(out, "note: {note}")?;
        }
        for (count, first) in summary.broken.values() {
            let again =
                if *count > 1 { format!(" (and {} more)", count - 1) } else { String::new() };
            writeln!(out, "violation {first}{again}")?;
        }
        let violations = match summary.violations() {
            0 => "no violations".into(),
            1 => "1 violation".into(),
            count => format!("{count} violations"),
        };
        writeln!(out, "{}-bit bus, {} bytes, {violations}", summary.bus_width, summary.transfers)
    }

    fn abort(&mut self, _error: &anyhow::Error) -> Result<()> {
        self.end_polling()
    }
}
