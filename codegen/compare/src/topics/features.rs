//! Whether all else that firmware can send has the same effect.

use crate::{
    firmware::Firmware,
    judge::{Judge, listed},
    play::Pace,
    scenes,
    trial::{Trial, play},
};
use lcd_spec::{Mode, Rom};
use std::{collections::BTreeSet, sync::Arc};

/// `started` is the firmware in its default mode, which starts the replacement.
pub(super) fn judge(judge: &mut Judge, started: &Firmware) {
    let (mut failing, fitted) = (BTreeSet::new(), judge.fitted);
    for mode in fitted.modes() {
        let Some(firmware) = Firmware::new(fitted, mode, started.wiring) else { continue };
        let plain = Trial::new(judge, &firmware, Pace::Patient);
        if !plain.has_same_picture() {
            failing.insert(if mode == Mode::Text { "the text mode" } else { "the graphic mode" });
            continue;
        }
        for (name, scene, reading) in scenes::after(&firmware, fitted) {
            let trial = Trial::new(judge, &scene, Pace::Patient);
            if !trial.agrees(reading) || trial.objections().count() > plain.objections().count() {
                failing.insert(name);
            }
        }
        if mode == Mode::Text {
            find_rom(judge, &firmware);
        }
    }
    judge.loses_glyphs = failing.contains(scenes::GLYPHS);
    if !failing.is_empty() {
        let detail = format!("The replacement does not do the same for {}.", listed(failing));
        judge.cannot_tell(detail, "Find out whether the firmware uses that.");
    }
    judge.otherwise("Its other modes and controls have the same effect.");
}

/// Of a controller with several ROMs, the one that the firmware's start-up happens to choose.
fn find_rom(judge: &mut Judge, firmware: &Firmware) {
    let roms = &judge.replacement.controller.roms;
    if !roms.is_empty() {
        let codes = scenes::every_code(firmware);
        let shown = play(judge, &codes, judge.replacement, Pace::Patient).characters;
        let agreeing = |rom: &&Arc<Rom>| {
            rom.charset.by_code().iter().filter(|(code, c)| shown.get(code) == Some(c)).count()
        };
        judge.rom = roms.values().max_by_key(agreeing).cloned();
    }
}
