//! Flash of an ATmega328P, and cycles and RAM in simavr, which count only if the panel is right.

use super::{Limits, WORKSPACE, budgets, select};
use crate::{
    cross::Target,
    elf::Firmware,
    shell::{cargo, output},
    simavr::{Display, Run, Simavr},
};
use anyhow::{Context, Result, ensure};
use std::{path::Path, process::Command};

const CYCLES_PER_MS: u64 = 16_000;

/// How each delay treats nanoseconds, and the feature that chooses it.
const DELAYS: [(&str, &str); 3] =
    [("counting", ""), ("multiplying", "multiplying-delay"), ("dividing", "dividing-delay")];
const REDRAWS: [&str; 4] = ["ours", "ours_timed_pins", "by_hand", "lcd"];
const TEXTS: [&str; 3] = ["ascii", "text", "lcd_text"];
const WHOLE: [&str; 4] = ["readme_typed", "readme_timing", "readme_async", "characters"];
/// Those that are only linked.
const SIZED: [&str; 6] = [
    "thermostat",
    "thermostat_backpack",
    "thermostat_backpack_async",
    "ascii_backpack",
    "spi_characters",
    "spi_hello",
];
/// Each program that draws, with the parts between its marks.
const DRAWINGS: [(&str, [&str; 4]); 2] = [
    ("drawing", ["nothing", "the scene", "the quick scene", "the quick scene, turned"]),
    ("drawing_buffered", ["a clear", "a full flush", "a box", "an image"]),
];
const BANDS: [(&str, &str, Display); 3] = [
    ("bands_ssd1306", "WEA012864D", Display::Ssd1306),
    ("bands_lc7981", "RG160160B", Display::Parallel),
    ("bands_ra8835", "WG320240B0", Display::Parallel),
];

/// Cargo's arguments for each delay. The first has every program.
pub fn selections() -> [Vec<&'static str>; 3] {
    DELAYS.map(|(_, feature)| {
        let others = TEXTS
            .into_iter()
            .chain(WHOLE)
            .chain(SIZED)
            .chain(["spi_bands"])
            .chain(DRAWINGS.map(|(name, _)| name))
            .chain(BANDS.map(|(name, ..)| name));
        let mut selection =
            select(REDRAWS.into_iter().chain(others.filter(|_| feature.is_empty())));
        selection.extend(["--features", feature]);
        selection
    })
}

pub fn measure(simavr: &Simavr, limits: &mut Limits) -> Result<()> {
    let folder = Target::Avr.build(WORKSPACE, &selections()[0])?;
    Target::Avr.rebuild_at_level_s(WORKSPACE, budgets::AT_LEVEL_S)?;
    flash(&folder, limits)?;
    texts(simavr, &folder, limits)?;
    whole_programs(simavr, &folder, limits)?;
    bands(simavr, &folder, limits)?;
    drawing(simavr, &folder, limits)?;
    redraws(simavr, limits)
}

fn flash(folder: &Path, limits: &mut Limits) -> Result<()> {
    let read = |name| Firmware::read(&Target::Avr.binary(folder, name));
    println!("| Flash on an ATmega328P | B |\n|---|--:|");
    for name in WHOLE.into_iter().chain(SIZED) {
        let flash = read(name)?.flash;
        println!("| {name} | {flash} |");
        limits.hold(&format!("AVR flash of {name}"), flash);
    }
    let added = read("readme_timing")?.flash.saturating_sub(read("readme_typed")?.flash);
    limits.hold("AVR flash that timing adds", added);
    for name in [&REDRAWS[..], &TEXTS, &WHOLE, &SIZED].concat() {
        budgets::refuse_memcpy(name, "an ATmega328P", &read(name)?, limits);
    }
    println!();
    Ok(())
}

/// These programs never halt, so they run until they have written their text a few times.
fn texts(simavr: &Simavr, folder: &Path, limits: &mut Limits) -> Result<()> {
    println!("| Run-time text on an ATmega328P | Statics, B | Stack, B |\n|---|--:|--:|");
    for name in TEXTS {
        let binary = Target::Avr.binary(folder, name);
        let (run, statics) =
            (simavr.run(&binary, Display::Hd44780, 100)?, Firmware::read(&binary)?.ram);
        ensure!(
            run.rows.iter().map(|row| row.trim_end()).eq(["", "Hello"]),
            "{name} shows {:?}",
            run.rows
        );
        println!("| {name} | {statics} | {} |", run.stack);
        if !name.starts_with("lcd") {
            limits.hold(&format!("statics of {name}"), statics);
        }
    }
    println!();
    Ok(())
}

fn whole_programs(simavr: &Simavr, folder: &Path, limits: &mut Limits) -> Result<()> {
    println!("| On an ATmega328P | Statics, B | Stack, B |\n|---|--:|--:|");
    for name in WHOLE {
        let (binary, is_text) = (Target::Avr.binary(folder, name), name.starts_with("readme"));
        let display = if is_text { Display::Hd44780 } else { Display::Ssd1306 };
        let (run, firmware) = (simavr.run(&binary, display, 2000)?, Firmware::read(&binary)?);
        // simavr's model lacks the Cyrillic ROM, so only the second row can be read.
        let is_right = match is_text {
            true => run.rows.get(1).is_some_and(|row| row.trim_end() == "4980 mV"),
            false => {
                run.rows.first().is_some_and(|row| row.starts_with("#...#.......###...###..."))
            }
        };
        ensure!(run.has_halted && is_right, "{name} shows {:?}", run.rows);
        println!("| {name} | {} | {} |", firmware.ram, run.stack);
        limits.hold(&format!("statics and stack of {name}"), firmware.ram + run.stack);
    }
    println!();
    Ok(())
}

/// Its bus leads nowhere. The tests of the drivers hold these ways to draw to their dots.
fn drawing(simavr: &Simavr, folder: &Path, limits: &mut Limits) -> Result<()> {
    println!("| Program | Drawing | Cycles |\n|---|---|--:|");
    for (name, parts) in DRAWINGS {
        let run = simavr.run(&Target::Avr.binary(folder, name), Display::Ssd1306, 2000)?;
        ensure!(run.marks.len() == parts.len() + 1, "{name} did not finish");
        for (part, marks) in parts.into_iter().zip(run.marks.windows(2)) {
            println!("| {name} | {part} | {} |", marks[1] - marks[0]);
            limits.hold(&format!("cycles of {part}"), marks[1] - marks[0]);
        }
    }
    let run = simavr.run(&Target::Avr.binary(folder, "spi_bands"), Display::Ssd1306, 2000)?;
    let [start, end, _] = run.marks.as_array().context("spi_bands did not finish")?;
    println!("| spi_bands | u8g2's scene | {} |", end - start);
    limits.hold("cycles of spi_bands", end - start);
    println!();
    Ok(())
}

fn bands(simavr: &Simavr, folder: &Path, limits: &mut Limits) -> Result<()> {
    println!(
        "| A scene in bands | Statics, B | Stack, B | Flash, B | Time, ms |\n|---|--:|--:|--:|--:|"
    );
    for (name, part, display) in BANDS {
        let binary = Target::Avr.binary(folder, name);
        let (run, firmware) = (simavr.run(&binary, display, 60_000)?, Firmware::read(&binary)?);
        let ms = marked_cycles(name, &run)? / CYCLES_PER_MS;
        let shown = match display {
            Display::Parallel => output(lcd_bench().args(["replay", part]).arg(&run.recording))?,
            _ => run.rows.join("\n"),
        };
        let scene = output(lcd_bench().args(["scene", part]))?;
        ensure!(shown.lines().eq(scene.lines()), "{name} shows\n{shown}\nin place of\n{scene}");
        println!("| {part} | {} | {} | {} | {ms} |", firmware.ram, run.stack, firmware.flash);
        limits.hold(&format!("statics and stack of {name}"), firmware.ram + run.stack);
    }
    println!();
    Ok(())
}

fn redraws(simavr: &Simavr, limits: &mut Limits) -> Result<()> {
    println!("| Cycles of a redraw, by delay | {} |\n|---|--:|--:|--:|--:|", REDRAWS.join(" | "));
    for ((delay, _), selection) in DELAYS.into_iter().zip(selections()) {
        let (folder, mut row) = (Target::Avr.build(WORKSPACE, &selection)?, format!("| {delay} |"));
        for name in REDRAWS {
            let run = simavr.run(&Target::Avr.binary(&folder, name), Display::Hd44780, 2000)?;
            ensure!(
                run.rows == ["Boiler    71.5 C", "Pump on   2.1bar"],
                "{name} shows {:?}",
                run.rows
            );
            let cycles = marked_cycles(name, &run)?;
            row += &format!(" {cycles} |");
            if name.starts_with("ours") {
                limits.hold(&format!("cycles of {name}, {delay}"), cycles);
            }
        }
        println!("{row}");
    }
    println!();
    Ok(())
}

/// From the end of init to the end of the program.
fn marked_cycles(name: &str, run: &Run) -> Result<u64> {
    let [start, end] = run.marks.as_array().with_context(|| format!("{name} did not finish"))?;
    Ok(end - start)
}

pub fn lcd_bench() -> Command {
    let mut command = cargo();
    command.args(["run", "--quiet", "--package", "lcd-bench", "--"]);
    command
}
