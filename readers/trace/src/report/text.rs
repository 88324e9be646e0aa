use super::{Conditions, Entry, Origin, Report, Summary, verdict};
use crate::{bus::Bus, finding::Finding, sampling::Sampling};
use lcd_sim::{Access, Register, Transfer, replay::duration};
use std::io::{Result, Write};

pub struct Text<'a> {
    out: &'a mut dyn Write,
    origin: Origin,
    listing: bool,
    /// The recorded bus, if it is a serial one.
    serial: Option<Bus>,
    frame: u64,
    several_chips: bool,
    /// The last status read, and how often it has come again since.
    polling: Option<(Transfer, u64)>,
}

impl<'a> Text<'a> {
    pub fn new(out: &'a mut dyn Write, origin: Origin, listing: bool) -> Self {
        Self { out, origin, listing, serial: None, frame: 1, several_chips: false, polling: None }
    }

    /// A line goes out in one piece, so that the progress bar never lands inside it.
    fn line(&mut self, text: String) -> Result<()> {
        self.out.write_all((text + "\n").as_bytes())
    }

    fn event(&mut self, time_ns: u64, chip: u8, text: std::fmt::Arguments) -> Result<()> {
        self.end_polling()?;
        let chip = if self.several_chips { format!("  chip {chip}") } else { String::new() };
        let time = self.origin.ns(time_ns);
        let (ms, ns) = (time.abs() / 1_000_000, time.abs() % 1_000_000);
        self.line(match time {
            0.. => format!("{ms:>7}.{ns:06} ms{chip}  {text}"),
            _ => format!("{:>7}.{ns:06} ms{chip}  {text}", format!("-{ms}")),
        })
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
        let Conditions { module, route, clock_khz } = *conditions;
        let (bus, Sampling { period_ns, inferred, .. }) = (route.wiring.bus, route.sampling);
        self.serial = (!bus.kind.is_parallel()).then_some(bus);
        self.several_chips = module.chips() > 1;
        let clock = clock_khz.map_or(String::new(), |khz| format!(" at {khz} kHz"));
        self.line(format!(
            "Module    {}, {}{clock}",
            module.spec.part, module.controller.spec.name
        ))?;
        let address =
            route.address.as_ref().map_or(String::new(), |it| format!(" at {:#04X}", it.0));
        self.line(match &route.backpack {
            Some(it) => {
                format!("Bus       {bus} to a {}{address}, wired as {}", it.expander, it.layout)
            }
            None => format!("Bus       {bus}{address}"),
        })?;
        self.line(format!("Channels  {}", route.wiring.describe(u32::MAX).join(" ")))?;
        let period = duration(period_ns);
        self.line(match (period_ns, inferred) {
            (0, _) => "Sampling  none: the times are exact".into(),
            (_, true) => {
                format!("Sampling  every {period}, to judge by the times; see --sample-rate")
            }
            (_, false) => format!("Sampling  every {period}"),
        })?;
        if self.listing { self.line(String::new()) } else { Ok(()) }
    }

    fn instruction(&mut self, Entry { transfer, text, character, frame }: &Entry) -> Result<()> {
        if *frame > self.frame {
            self.frame = *frame;
            self.end_polling()?;
            self.line(format!("{:19}frame {frame}", ""))?;
        }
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

    fn violation(&mut self, violation: &Finding) -> Result<()> {
        let Finding { time_ns, chip, kind, detail, .. } = violation;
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
        for (kind, tally) in &summary.verdicts.limits {
            let (closest, needs) = (duration(tally.closest.0), duration(tally.closest.1));
            let total = tally.passed + tally.broken + tally.unmeasurable;
            let share = match tally.broken {
                0 if tally.unmeasurable.is_multiple_of(total) => String::new(),
                0 => format!(" in {} of {total}", tally.unmeasurable),
                broken => format!(" in {broken} of {total}"),
            };
            writeln!(out, "{kind:<26}{needs:>10}{closest:>16}  {}{share}", verdict(tally))?;
        }
        if let Some(caption) = &summary.caption {
            write!(out, "\n{caption}")?;
        }
        writeln!(out, "\n{}\n", summary.panel)?;
        for note in &summary.notes {
            writeln!(out, "note: {note}")?;
        }
        for (count, Finding { time_ns, chip, kind, detail, .. }) in summary.verdicts.broken.values()
        {
            let chip = if *chip > 0 { format!(" on chip {chip}") } else { String::new() };
            let again =
                if *count > 1 { format!(" (and {} more)", count - 1) } else { String::new() };
            writeln!(
                out,
                "violation at {}{chip}: {kind}: {detail}{again}",
                self.origin.time(*time_ns)
            )?;
        }
        let (bytes, frames) = (summary.bytes, counted(summary.frames, "frame"));
        writeln!(out, "{} command and {} data bytes written, {frames}", bytes.command, bytes.data)?;
        let bus = self.serial.map_or(format!("{}-bit", summary.bus_width), |bus| bus.to_string());
        writeln!(out, "{bus} bus, {} bytes, {}", bytes.all, conclusion(summary))
    }

    fn abort(&mut self, _error: &anyhow::Error) -> Result<()> {
        self.end_polling()
    }
}

/// The count of violations, with whatever keeps it from being the whole truth.
fn conclusion(summary: &Summary) -> String {
    let verdicts = &summary.verdicts;
    let unmeasured = verdicts.unmeasured().count() as u64;
    let limits = format!("{} could not be measured", counted(unmeasured, "limit"));
    let caveats = [
        (unmeasured > 0, limits.as_str()),
        (summary.gaps.count > 0, "part of the time was not recorded"),
        (verdicts.doubt.is_some(), "pulses may have been missed"),
    ];
    let caveats: Vec<&str> =
        caveats.iter().filter(|caveat| caveat.0).map(|caveat| caveat.1).collect();
    match verdicts.violations() {
        0 if caveats.is_empty() => "no violations".into(),
        0 => format!("no violations found, but {}", caveats.join(" and ")),
        count => counted(count, "violation"),
    }
}

fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
