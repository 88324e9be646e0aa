//! `cargo xtask firmware`.

use crate::{
    bench::{builds, targets},
    cross::Target,
    elf::Firmware,
    shell::{cargo, output},
    simavr::{Display, Simavr},
};
use anyhow::{Result, ensure};
use std::path::Path;

const WORKSPACE: &str = "examples/firmware";
const BRING_UP: &str = "atmega328p-bring-up";
/// The bootloader takes 512 bytes.
const UNO_FLASH: u64 = 32 * 1024 - 512;
const UNO_RAM: u64 = 2048;
const EXAMPLES: [(&str, Target); 10] = [
    ("rp2040-character", Target::CortexM0),
    ("rp2040-embassy", Target::CortexM0),
    ("rp2040-graphics", Target::CortexM0),
    ("rp2040-spi", Target::CortexM0),
    ("rp2040-oled", Target::CortexM0),
    ("rp2040-thermostat", Target::CortexM0),
    ("rp2040-bring-up", Target::CortexM0),
    ("atmega328p", Target::Avr),
    (BRING_UP, Target::Avr),
    ("raspberry-pi", Target::Host),
];

#[derive(clap::Args)]
pub struct Args {
    /// Build only this example
    #[arg(value_parser = EXAMPLES.map(|(name, _)| name))]
    example: Option<String>,
    /// Also run clippy, run the ATmega in simavr, and without an example hold flash, RAM and cycles to their limits
    #[arg(long)]
    check: bool,
}

pub fn run(args: &Args) -> Result<()> {
    let simavr = args.check.then(Simavr::build).transpose()?;
    for (name, target) in EXAMPLES
        .into_iter()
        .filter(|(name, _)| args.example.as_ref().is_none_or(|only| only == name))
    {
        let binary = target.binary(&target.build(WORKSPACE, &["--package", name])?, name);
        let size = if target == Target::Host {
            String::new()
        } else {
            format!(", {} B of flash", Firmware::read(&binary)?.flash)
        };
        println!("{name}: {}{size}", binary.display());
        if args.check {
            target.lint(WORKSPACE, &["--package", name])?;
        }
        match (&simavr, target) {
            (Some(simavr), _) if name == BRING_UP => emulate_bring_up(simavr, &binary)?,
            (Some(simavr), Target::Avr) => emulate(simavr, &binary)?,
            _ => {}
        }
    }
    if let (Some(simavr), None) = (&simavr, &args.example) {
        builds::refuse_proc_macros()?;
        targets::lint()?;
        for shortfall in targets::measure(simavr, false)? {
            println!("`cargo xtask bench` still fails for {shortfall}");
        }
    }
    Ok(())
}

/// A model written by others must show the text, and our own must find no violation.
fn emulate(simavr: &Simavr, binary: &Path) -> Result<()> {
    let run = simavr.run(binary, Display::Hd44780, 2000)?;
    ensure!(run.has_halted, "the firmware did not halt within two seconds");
    ensure!(
        run.rows == ["Hello from an   ", "   ATmega328P   "],
        "simavr's display shows {:?}",
        run.rows
    );
    let mut trace = cargo();
    trace.args(["run", "--quiet", "--package", "lcdgen", "--", "trace"]).arg(&run.recording);
    let verdict =
        output(trace.args(["--module", "RC1602B", "--clock", "190kHz", "--from-power-on"]))?;
    ensure!(
        run.rows.iter().all(|row| verdict.contains(row)),
        "`lcdgen trace` shows other text:\n{verdict}"
    );
    println!("atmega328p: right text in simavr, and no violation in its recording");
    Ok(())
}

/// It must find simavr's OLED, draw the ruler on it and step through the contrast, within the chip's RAM.
fn emulate_bring_up(simavr: &Simavr, binary: &Path) -> Result<()> {
    let run = simavr.run(binary, Display::Console, 10_000)?;
    // The model answers at both of its addresses, and reads as zeros.
    let expected = [
        "0x3C (8-bit form 0x78): cannot tell what this is",
        "0x3D (8-bit form 0x7A): cannot tell what this is",
        "is device 1 an OLED? y/n",
        "keep contrast 0? y/n",
        "keep contrast 17? y/n",
        "keep contrast 34? y/n",
        "is device 2 an OLED? y/n",
        "done",
    ];
    ensure!(run.said == expected, "it said {:#?}", run.said);
    ensure!(run.has_halted, "the firmware did not halt within ten seconds");

    // The row through the top of both numbers 8 and through the first step.
    let (edge, dark) = ("#".repeat(128), |dots| ".".repeat(dots));
    let tenth = format!("#...###{}###{}########{}#", dark(35), dark(27), dark(47));
    let is_ruler =
        run.rows.len() == 64 && [0, 10, 63].map(|y| &run.rows[y]) == [&edge, &tenth, &edge];
    ensure!(is_ruler, "simavr's display shows\n{}", run.rows.join("\n"));

    let Firmware { flash, ram, .. } = Firmware::read(binary)?;
    ensure!(flash <= UNO_FLASH, "{flash} B of flash do not fit beside an Uno's bootloader");
    ensure!(
        ram + run.stack <= UNO_RAM,
        "{ram} B of statics and {} B of stack do not fit",
        run.stack
    );
    println!(
        "{BRING_UP}: right dialogue and picture in simavr, with {ram} B of statics and {} B of stack",
        run.stack
    );
    Ok(())
}
