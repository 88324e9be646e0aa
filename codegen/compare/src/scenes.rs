//! What else firmware may do with a display that it has started.

use crate::{firmware::Firmware, trial::Reading};
use lcd_spec::{Mode, Module, values::Arg};

pub(crate) const GLYPHS: &str = "custom glyphs";

/// Each scene that the fitted module has, with its name.
pub(crate) fn after<'a>(
    started: &Firmware<'a>,
    module: &Module,
) -> Vec<(&'static str, Firmware<'a>, Reading)> {
    let (chip, mut scenes) = (&module.controller.spec, Vec::new());
    let mut add = |name, reading: Reading, scene: &dyn Fn(&mut Firmware)| {
        let mut firmware = started.clone();
        scene(&mut firmware);
        scenes.push((name, firmware, reading));
    };
    let (has, nothing): (_, Reading) =
        (|sequence| chip.sequences.contains_key(sequence), |_| String::new());
    if let Some(text) = chip.text.as_ref().filter(|_| started.mode == Mode::Text) {
        if let Some(last @ 0..8) =
            started.value(text.glyph_slots.as_ref()).and_then(|slots| slots.checked_sub(1))
        {
            add(GLYPHS, |sim| format!("{:?}", sim.glyph_at(0, 0)), &|firmware| {
                let rows = [0x11, 0x0A, 0x04, 0x1F, 0x01, 0x03, 0x07, 0x10]
                    .map(|row| row << text.glyph_shift);
                firmware.write_at(0, "seek_glyph", 8 * last, rows);
                firmware.write_first([text.glyph_code.wrapping_add(last as u8); 2]);
            });
        }
        add(
            "the cursor",
            |sim| format!("{:?}", (sim.cursor_underlines(), sim.cursor_blinks())),
            &|firmware| firmware.show(true),
        );
        if has("shift") {
            add("shifting", nothing, &|firmware| firmware.on_all("shift", &[(Arg::Address, 1)]));
        }
    }
    if started.mode == Mode::Graphics && has("scroll") {
        add("scrolling", nothing, &|firmware| firmware.on_all("scroll", &[(Arg::Line, 8)]));
    }
    for (key, control) in chip.controls.settings() {
        let (name, reading): (_, Reading) = match key {
            "contrast" => ("the contrast", |sim| format!("{:?}", sim.contrast())),
            "invert" => ("inversion", |sim| sim.is_inverted().to_string()),
            "sleep" => ("sleep", |sim| sim.is_asleep().to_string()),
            _ => ("mirroring", nothing),
        };
        add(name, reading, &|firmware| {
            if key == "sleep" {
                firmware.on_all("show", &[]);
            }
            firmware.change(control);
            if key.starts_with("mirror") {
                firmware.draw(2);
            }
        });
    }
    if let Some(icons) = &chip.controls.icons {
        add("icons", |sim| format!("{:?}", sim.icons()), &|firmware| {
            firmware.steps_on_all(&icons.steps, &[(Arg::Bits, 1)])
        });
    }
    scenes
}

/// Writes every code that a ROM can have.
pub(crate) fn every_code<'a>(started: &Firmware<'a>) -> Firmware<'a> {
    let mut firmware = started.clone();
    (0..128).for_each(|pair| firmware.write_first([2 * pair, 2 * pair + 1]));
    firmware
}
