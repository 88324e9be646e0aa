//! Flash and cycles on a Cortex-M0+.

use super::{Limits, WORKSPACE, budgets, select};
use crate::{cross::Target, elf::Firmware, shell, unicorn};
use anyhow::{Context, Result};
use lcd_spec::Loader;
use std::fs;

/// What each program does, its binary, and the binaries of its peers.
const PROGRAMS: [(&str, &str, &[&str]); 28] = [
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
    ("The same, async", "thermostat_backpack_async", &[]),
    ("`ascii().write_str` through a PCF8574", "ascii_backpack", &["hd44780_driver_backpack"]),
    ("`write_str` through a PCF8574", "text_backpack", &["hd44780_driver_backpack"]),
    ("Buffered text", "buffered", &[]),
    ("A buffered scene on an SSD1306", "oled", &["oled_ssd1306"]),
    ("The same, async", "oled_async", &["oled_ssd1306_async"]),
    ("A word in the character mode", "characters", &[]),
    ("The same through SPI", "spi_characters", &[]),
    ("A word on a buffered SSD1306, through SPI", "spi_hello", &[]),
    ("A menu on an SSD1306", "menu_plain", &[]),
    ("A menu that is flushed in slices", "menu_sliced", &[]),
    ("A menu that drifts", "menu_drifting", &[]),
    ("A menu through `GraphicScreen`", "menu_generic", &[]),
    ("A menu through `dyn GraphicScreen`", "menu_dynamic", &[]),
    ("A menu on an SSD1306 or an SH1106", "menu_either", &[]),
    ("A menu through `AsyncGraphicScreen`", "menu_generic_async", &[]),
    ("A menu on either display, async", "menu_either_async", &[]),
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
    Ok(select(programs.chain(["typed", "literal", "everything", "spi_bands", "menu_step"])))
}

pub fn measure(limits: &mut Limits) -> Result<()> {
    let folder = Target::CortexM0.build(WORKSPACE, &prepare()?)?;
    Target::CortexM0.rebuild_at_level_s(WORKSPACE, budgets::AT_LEVEL_S)?;
    let read = |name| Firmware::read(&folder.join(name));
    println!("| Flash on a Cortex-M0+, B | lcd-runtime | Peers |\n|---|--:|---|");
    for (program, name, peers) in PROGRAMS {
        let ours = read(name)?;
        let mut others = Vec::new();
        for peer in peers {
            let flash = read(peer)?.flash;
            others.push(format!("{peer}: {flash}"));
            limits.hold(&format!("flash of {peer}"), flash);
        }
        println!("| {program} | {} | {} |", ours.flash, others.join(", "));
        limits.hold(&format!("flash of {name}"), ours.flash);
        limits.require(ours.ram == 0, format!("{name} has statics"));
        budgets::refuse_memcpy(name, "a Cortex-M0+", &ours, limits);
    }
    let added = read("readme_timing")?.flash.saturating_sub(read("readme_typed")?.flash);
    limits.hold("flash that timing adds", added);

    for (work, name) in
        [("u8g2's scene in bands", "spi_bands"), ("a step against burn-in", "menu_step")]
    {
        let stamps = unicorn::stamps(&folder.join(name))?;
        let [start, end] = stamps.as_array().with_context(|| format!("{name} did not finish"))?;
        println!("\nCycles of {work}, on a Cortex-M0+: {}", end - start);
        limits.hold(&format!("Cortex-M0+ cycles of {name}"), end - start);
    }
    budgets::compare(&folder, limits)
}
