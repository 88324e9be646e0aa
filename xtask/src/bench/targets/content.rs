//! Messages, fonts and images: against u8g2 on a Cortex-M0+, and a whole panel on an ATmega328P.

use super::{Limits, WORKSPACE, atmega::lcd_bench};
use crate::{
    cross::Target,
    elf::Firmware,
    shell::{self, output},
    simavr::{Display, Simavr},
    unicorn,
};
use anyhow::{Context, Result, ensure};
use std::{
    collections::HashMap,
    env, fs,
    path::{Path, PathBuf},
};

const CELLS: [&str; 2] = ["--bin", "content_cells"];
const PANEL: [&str; 2] = ["--bin", "content_panel"];
const CYCLES: [&str; 2] = ["--bin", "content_cycles"];
/// In the order of `content_cycles`.
const SETS: [&str; 3] = ["unifont", "wenquanyi", "terminus"];
/// The most cycles between the stamps that end a set.
const NO_WORK: u64 = 100;
const ATMEGA_RAM: u64 = 2048;

fn folder() -> PathBuf {
    shell::target_dir().join("cross/content")
}

/// Writes what the programs include. It returns the sizes of the sets, if the corpus has their texts.
fn prepare() -> Result<Option<HashMap<String, u64>>> {
    let corpus = env::var_os("LCD_CORPUS").map_or(crate::root().join("../shared"), PathBuf::from);
    let labels = Some(corpus.join("content/labels.tsv")).filter(|labels| labels.exists());
    let printed = output(lcd_bench().arg("content").arg(folder()).args(&labels))?;
    let sizes = printed.lines().filter_map(|line| {
        let (name, bytes) = line.split_once('\t')?;
        Some((name.to_owned(), bytes.parse().ok()?))
    });
    Ok(labels.map(|_| sizes.collect()))
}

pub fn lint() -> Result<()> {
    prepare()?.map_or(Ok(()), |_| Target::CortexM0.lint(WORKSPACE, &CYCLES))?;
    Target::Avr.lint(WORKSPACE, &[CELLS, PANEL].concat())
}

pub fn measure(simavr: &Simavr, limits: &mut Limits) -> Result<()> {
    match prepare()? {
        Some(sizes) => sets(&sizes, limits)?,
        None => {
            println!("Skipped the comparison with u8g2: LCD_CORPUS has no content/labels.tsv\n")
        }
    }
    cells(simavr, limits)?;
    panel(simavr, &Target::Avr.binary(&Target::Avr.build(WORKSPACE, &PANEL)?, PANEL[1]), limits)
}

fn sets(sizes: &HashMap<String, u64>, limits: &mut Limits) -> Result<()> {
    let stamps = unicorn::stamps(&Target::CortexM0.build(WORKSPACE, &CYCLES)?.join(CYCLES[1]))?;
    let (texts, _) = stamps.as_chunks::<8>();
    let ways = texts.iter().map(|stamps| [0, 2, 4, 6].map(|at| stamps[at + 1] - stamps[at]));
    let ways: Vec<_> = ways.collect();
    let by_set: Vec<_> = ways.split(|ways| ways[0] < NO_WORK).collect();
    ensure!(by_set.len() == SETS.len() + 1, "u8g2-fonts and the content have lit different dots");
    println!(
        "| Content | Tables, B | u8g2's, B | Cycles of `show` | Without a ground | `draw`, without | u8g2-fonts, without |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for (set, texts) in SETS.into_iter().zip(by_set) {
        let size = |what| sizes.get(&format!("{what} of {set}")).copied();
        let tables = size("content").context("a set has no size")?;
        let peer: u64 = ["u8g2's font", "u8g2's text"].into_iter().filter_map(size).sum();
        let [shown, bare, drawn, theirs] =
            [0, 1, 2, 3].map(|way| texts.iter().map(|it| it[way]).sum::<u64>());
        println!("| {set} | {tables} | {peer} | {shown} | {bare} | {drawn} | {theirs} |");
        limits.hold(&format!("tables of {set}"), tables);
        limits.hold(&format!("Cortex-M0+ cycles to show {set}"), shown);
        limits.hold(&format!("Cortex-M0+ cycles to draw {set}"), drawn);
        limits.require(
            2 * shown <= theirs,
            format!("{set} takes more than half the cycles of u8g2-fonts"),
        );
    }
    println!();
    Ok(())
}

fn cells(simavr: &Simavr, limits: &mut Limits) -> Result<()> {
    let build = |target: Target| {
        Ok::<_, anyhow::Error>(target.binary(&target.build(WORKSPACE, &CELLS)?, CELLS[1]))
    };
    let (arm, binary) = (Firmware::read(&build(Target::CortexM0)?)?, build(Target::Avr)?);
    let (run, avr) = (simavr.run(&binary, Display::Hd44780, 2000)?, Firmware::read(&binary)?);
    // The `Ü` is in the last glyph slot.
    ensure!(
        run.rows == ["Druck 2,1 bar   ", "       \x07berdruck"],
        "content_cells shows {:?}",
        run.rows
    );
    println!("| Messages on a 16x2 | Flash, B | Statics, B | Stack, B |\n|---|--:|--:|--:|");
    println!("| Cortex-M0+ | {} | {} | |", arm.flash, arm.ram);
    println!("| ATmega328P | {} | {} | {} |\n", avr.flash, avr.ram, run.stack);
    limits.hold("flash of content_cells", arm.flash);
    limits.hold("AVR flash of content_cells", avr.flash);
    limits.hold("statics and stack of content_cells", avr.ram + run.stack);
    limits.require(!arm.links_panic_or_fmt(), "content_cells links a panic or formatting");
    Ok(())
}

/// After each of its screens, the panel must show what the proof sheet does.
fn panel(simavr: &Simavr, binary: &Path, limits: &mut Limits) -> Result<()> {
    let (run, firmware) = (simavr.run(binary, Display::Parallel, 60_000)?, Firmware::read(binary)?);
    let (expected, changes) =
        (fs::read_to_string(folder().join("panel.txt"))?, fs::read_to_string(&run.recording)?);
    let screens: Vec<_> = expected.split("\n\n").collect();
    ensure!(run.has_halted && run.marks.len() == screens.len() + 1, "content_panel did not finish");
    let mut times = Vec::new();
    for (screen, marks) in screens.iter().zip(run.marks.windows(2)) {
        let ns = |line: &str| line.split(' ').next().and_then(|ns| ns.parse::<u64>().ok());
        // A cycle of 16 MHz has 62.5 ns.
        let so_far = changes.lines().take_while(|line| ns(line) <= Some(marks[1] * 125 / 2));
        let part = folder().join("panel.pins");
        fs::write(&part, so_far.collect::<Vec<_>>().join("\n"))?;
        let shown = output(lcd_bench().args(["replay", "RG160160B"]).arg(part))?;
        ensure!(
            shown.lines().eq(screen.lines()),
            "content_panel shows\n{shown}\nin place of\n{screen}"
        );
        times.push(((marks[1] - marks[0]) / 16_000).to_string());
    }
    println!(
        "| Content on an ATmega328P | Flash, B | Statics, B | Stack, B | Each screen, ms |\n|---|--:|--:|--:|---|"
    );
    println!(
        "| RG160160B | {} | {} | {} | {} |\n",
        firmware.flash,
        firmware.ram,
        run.stack,
        times.join(", ")
    );
    limits.hold("AVR flash of content_panel", firmware.flash);
    limits.hold("statics and stack of content_panel", firmware.ram + run.stack);
    limits
        .require(firmware.ram + run.stack <= ATMEGA_RAM, "content_panel does not fit into the RAM");
    limits.require(!firmware.links_panic_or_fmt(), "content_panel links a panic or formatting");
    Ok(())
}
