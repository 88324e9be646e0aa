//! Flash on a Cortex-M0+, and what gets linked.

use super::{Limits, WORKSPACE, select};
use crate::{cross::Target, elf::Firmware, shell};
use anyhow::Result;
use lcd_spec::Loader;
use std::fs;

/// What each program does, its binary, and the binaries of its peers.
const PROGRAMS: [(&str, &str, &[&str]); 17] = [
    ("Literals with `write_at`", "ours", &["by_hand", "lcd", "hd44780_driver", "lcd1602_driver"]),
    ("`ascii().write_str`", "ascii", &["lcd_text", "hd44780_driver_text"]),
    ("`write_str`", "text", &["lcd_text", "hd44780_driver_text"]),
    ("`write!` with a number, to `ascii()`", "ascii_number", &["lcd_number"]),
    ("`write!` with a number", "text_number", &["lcd_number"]),
    ("The README's example", "readme", &[]),
    ("The same, with a type for each pin", "readme_typed", &[]),
    ("That, with `.timing(…)`", "readme_timing", &[]),
    ("That, async", "readme_async", &[]),
    ("A thermostat on pins", "thermostat", &["hd44780_driver_thermostat"]),
    (
        "A thermostat through a PCF8574",
        "thermostat_backpack",
        &["hd44780_driver_thermostat_backpack"],
    ),
    ("`ascii().write_str` through a PCF8574", "ascii_backpack", &["hd44780_driver_backpack"]),
    ("`write_str` through a PCF8574", "text_backpack", &["hd44780_driver_backpack"]),
    ("Buffered text", "buffered", &[]),
    ("A buffered scene on an SSD1306", "oled", &["oled_ssd1306"]),
    ("The same, async", "oled_async", &["oled_ssd1306_async"]),
    ("A word in the character mode", "characters", &[]),
];

/// `everything` needs modules on the serial buses that no module of the catalogue has.
const SERIAL_MODULES: [(&str, &str); 3] =
    [("ON-SPI", "ssd1306-spi"), ("ON-NINE-BITS", "ws0010-spi"), ("ON-START-BYTE", "st7920")];

/// Writes the drivers that `everything` includes, and returns the selection of every binary.
pub fn prepare() -> Result<Vec<&'static str>> {
    let (mut loader, mut source) = (Loader::new(), String::new());
    for (part, start) in SERIAL_MODULES {
        let spec = format!("format = 1\nextends = \"common-{start}\"\npart = \"{part}\"\n");
        source += &lcd_codegen::driver_source(&*loader.check_text(part, &spec).into_module()?);
    }
    let folder = shell::target_dir().join("cross");
    let path = folder.join("serial_modules.rs");
    // Writing the same again would make Cargo build again.
    if fs::read_to_string(&path).ok().as_ref() != Some(&source) {
        fs::create_dir_all(folder)?;
        fs::write(path, source)?;
    }
    let programs = PROGRAMS.iter().flat_map(|(_, ours, peers)| peers.iter().chain([ours]).copied());
    Ok(select(programs.chain(["typed", "literal", "everything"])))
}

pub fn measure(limits: &mut Limits) -> Result<()> {
    let folder = Target::CortexM0.build(WORKSPACE, &prepare()?)?;
    let read = |name| Firmware::read(&folder.join(name));
    println!("| Flash on a Cortex-M0+, B | lcd-runtime | Peers |\n|---|--:|---|");
    for (program, name, peers) in PROGRAMS {
        let ours = read(name)?;
        let peers = peers.iter().map(|peer| Ok(format!("{peer}: {}", read(peer)?.flash)));
        let peers = peers.collect::<Result<Vec<_>>>()?.join(", ");
        println!("| {program} | {} | {peers} |", ours.flash);
        limits.hold(&format!("flash of {name}"), ours.flash);
        limits.require(ours.ram == 0, format!("{name} has statics"));
    }
    let ours = read("ours")?;
    limits.require(
        ours.flash * 100 <= read("by_hand")?.flash * 105,
        "ours is over 1.05 times the hand-written driver",
    );
    limits.require(ours.flash < read("lcd")?.flash, "ours is not smaller than lcd");
    limits.require(!ours.links_panic_or_fmt(), "ours links a panic or formatting");

    let mut claim = |what: &str, holds: bool| {
        println!("{what}: {}", if holds { "yes" } else { "no" });
        limits.require(holds, format!("no longer true: {what}"));
    };
    println!();
    claim(
        "Typed commands compile to their literal bytes",
        read("typed")?.code == read("literal")?.code,
    );
    claim(
        "The drivers link no panic, whatever their arguments",
        !read("everything")?.links_panic_or_fmt(),
    );
    println!();
    Ok(())
}
