//! What the project has set out to meet. Unlike the exact figures, these do not follow the code:
//! a change that exceeds one has to be made cheaper.

use super::{Limits, WORKSPACE};
use crate::{bench::median, cross::Target, elf::Firmware};
use anyhow::Result;
use std::{fs::File, path::Path, time::SystemTime};

/// The most that a figure may be, by its name in `limits.rs`. The code has reached these, so to
/// exceed one is a regression.
#[rustfmt::skip]
pub const REACHED: &[(&str, u64)] = &[
    ("flash of spi_hello", 4900),                 ("AVR flash of spi_hello", 10_600),
    // The tiniest programs on pins may take 200 bytes more than with a driver that has no tables.
    ("flash of ours", 620),                       ("flash of ascii", 605),
    ("flash of text", 1058),
    ("cycles of a clear", 12_000),
    // What u8g2 takes for the same scene.
    ("Cortex-M0+ cycles of spi_bands", 503_000),  ("cycles of spi_bands", 615_000),
    // The font of `bdfconv -b 0` and the text as UTF-8, and for the digits 1.5 times that font.
    ("tables of unifont", 4993),                  ("tables of wenquanyi", 1628),
    ("tables of terminus", 418),
];

/// The budgets that the code has never reached. The benchmark fails for each until it does, and the
/// row then has to move to [`REACHED`].
#[rustfmt::skip]
pub const OPEN: &[(&str, u64)] = &[
    ("flash of thermostat_backpack", 3800),       ("AVR flash of thermostat_backpack", 6400),
    ("flash of thermostat_backpack_async", 6200), ("AVR flash of thermostat_backpack_async", 13_000),
    ("flash of ascii_backpack", 1750),            ("AVR flash of ascii_backpack", 2900),
    ("flash of thermostat", 2750),                ("AVR flash of thermostat", 4500),
    ("flash of spi_characters", 2200),            ("AVR flash of spi_characters", 3100),
    ("flash of readme_async", 4400),              ("AVR flash of readme_async", 9000),
    ("flash that timing adds", 300),              ("AVR flash that timing adds", 1000),
    ("flash of buffered", 3900),
];

/// The budget of this program comes from the ssd1306 crate at `opt-level = "s"`. At `"z"`,
/// embedded-graphics also links the backgrounds and underlines that its text does not have.
pub const AT_LEVEL_S: &str = "spi_hello";

/// The small blocking programs. `memcpy` would add over 300 bytes to each.
const WITHOUT_MEMCPY: [&str; 13] = [
    "ours",
    "ascii",
    "ascii_number",
    "ascii_backpack",
    "text",
    "text_number",
    "text_backpack",
    "readme_typed",
    "readme_timing",
    "thermostat",
    "thermostat_backpack",
    "characters",
    "spi_characters",
];

/// How many times as long as a peer's a release build may take.
const BUILD_TIMES: u32 = 3;

/// Holds a program that has been built to the rule about `memcpy`.
pub fn refuse_memcpy(name: &str, mcu: &str, firmware: &Firmware, limits: &mut Limits) {
    let is_wrong = WITHOUT_MEMCPY.contains(&name) && firmware.links_memcpy();
    limits.require(!is_wrong, format!("{name} links memcpy on {mcu}"));
}

/// Compares the Cortex-M0+ programs in `folder` with their twins.
pub fn compare(folder: &Path, limits: &mut Limits) -> Result<()> {
    let read = |name| Firmware::read(&folder.join(name));
    limits.require(!read("ours")?.links_panic_or_fmt(), "ours links a panic or formatting");

    let mut claim = |what: &str, holds: bool| {
        println!("{what}: {}", if holds { "yes" } else { "no" });
        limits.require(holds, format!("no longer true: {what}"));
    };
    claim(
        "Typed commands compile to their literal bytes",
        read("typed")?.code == read("literal")?.code,
    );
    claim(
        "The drivers link no panic, whatever their arguments",
        !read("everything")?.links_panic_or_fmt(),
    );
    let (ours, peer) = (median(|| rebuild("oled"))?, median(|| rebuild("oled_ssd1306"))?);
    claim(
        &format!(
            "A release build ({ours:.1?}) is within {BUILD_TIMES} times ssd1306's ({peer:.1?})"
        ),
        ours <= peer * BUILD_TIMES,
    );
    println!();
    Ok(())
}

/// Builds a program as if its own file had been edited.
fn rebuild(name: &str) -> Result<()> {
    let source = crate::root().join(WORKSPACE).join(format!("src/bin/{name}.rs"));
    File::options().append(true).open(source)?.set_modified(SystemTime::now())?;
    Target::CortexM0.build(WORKSPACE, &["--quiet", "--bin", name]).map(drop)
}
