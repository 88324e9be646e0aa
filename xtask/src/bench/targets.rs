//! Flash and cycles. They are exact for a given compiler, so a missed target is an error.

use crate::{cross::Target, elf::Firmware, simavr};
use anyhow::{Context, Result, ensure};

const WORKSPACE: &str = "bench/targets";
const DRIVERS: [&str; 5] = ["ours", "by_hand", "lcd", "lcd1602_driver", "hd44780_driver"];
const ON_AVR: [&str; 6] = ["--bin", "ours", "--bin", "by_hand", "--bin", "lcd"];

pub fn lint() -> Result<()> {
    Target::CortexM0.lint(WORKSPACE, &[])?;
    Target::Avr.lint(WORKSPACE, &ON_AVR)
}

pub fn measure() -> Result<()> {
    flash()?;
    cycles()
}

fn flash() -> Result<()> {
    let folder = Target::CortexM0.build(WORKSPACE, &[])?;
    let read = |name| Firmware::read(&folder.join(name));
    println!(
        "| Cortex-M0+ | Flash, B | Static RAM, B | Panic or formatting code |\n|---|--:|--:|---|"
    );
    for name in DRIVERS {
        let firmware = read(name)?;
        let extras = if firmware.links_panic_or_fmt() { "yes" } else { "no" };
        println!("| {name} | {} | {} | {extras} |", firmware.flash, firmware.ram);
    }
    let ours = read("ours")?;
    ensure!(
        ours.flash * 100 <= read("by_hand")?.flash * 105,
        "our driver is over 1.05 times the hand-written one"
    );
    ensure!(ours.flash < read("lcd")?.flash, "our driver is not smaller than lcd");
    ensure!(
        ours.ram == 0 && !ours.links_panic_or_fmt(),
        "our driver links statics, panics or formatting"
    );
    ensure!(
        read("typed")?.code == read("literal")?.code,
        "typed commands differ from literal bytes"
    );
    ensure!(!read("everything")?.links_panic_or_fmt(), "the drivers link a panic");
    println!("\nTyped commands and a checked config: the same machine code as literal bytes");
    println!("The drivers with unknown arguments: no panic linked\n");
    Ok(())
}

fn cycles() -> Result<()> {
    let folder = Target::Avr.build(WORKSPACE, &ON_AVR)?;
    println!("| ATmega328P at 16 MHz | Redraw, cycles | µs |\n|---|--:|--:|");
    let redraw = |name| -> Result<u64> {
        let run = simavr::run(&Target::Avr.binary(&folder, name))?;
        ensure!(
            run.rows == ["Boiler    71.5 C", "Pump on   2.1bar"],
            "{name} shows {:?}",
            run.rows
        );
        let [start, end] = *run.marks.as_array().context("the firmware did not mark its redraw")?;
        println!("| {name} | {} | {} |", end - start, (end - start) / 16);
        Ok(end - start)
    };
    let (ours, _, lcd) = (redraw("ours")?, redraw("by_hand")?, redraw("lcd")?);
    println!();
    ensure!(ours <= lcd, "our driver is slower than lcd");
    Ok(())
}
