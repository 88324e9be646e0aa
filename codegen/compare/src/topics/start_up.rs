//! Plays the fitted module's start-up and drawing on the replacement's model, and compares the panels.

use super::{REBUILD, features};
use crate::{
    Topic,
    firmware::Firmware,
    judge::Judge,
    play::Pace,
    trial::{Trial, picture},
};
use lcd_sim::{
    ViolationKind::{Busy, PowerOn},
    replay::duration,
};
use lcd_spec::Mode;

pub(super) fn judge(judge: &mut Judge) {
    let (fitted, replacement) = (judge.fitted, judge.replacement);
    if let Some(why) = judge.why_not_driven() {
        return judge.needs(
            format!("The firmware cannot drive the replacement, since the two {why}."),
            REBUILD,
        );
    }
    if let Some(module) = [fitted, replacement].into_iter().find(|it| it.modes() == [Mode::Raw]) {
        let detail = format!(
            "The spec of {} does not say how text or dots lie in memory.",
            module.controller.spec.name
        );
        return judge.cannot_tell(detail, "Try the firmware on a sample.");
    }
    let wirings = judge.shared_wirings().into_iter();
    let mut started: Vec<_> =
        wirings.filter_map(|wiring| Firmware::new(fitted, fitted.modes()[0], wiring)).collect();
    if started.is_empty() {
        return judge.lacks(fitted, "settings");
    }
    started.retain(|firmware| starts(judge, firmware));
    started.iter().for_each(|firmware| waits(judge, firmware));
    // The model of an assumed chip has the limits of each that it may be, if those are known.
    if replacement.candidates.is_empty() {
        judge.trust(replacement, "controller");
    }
    judge.otherwise("The firmware starts the replacement, and draws the same picture.");
    let Some(first) = started.first() else { return };

    judge.turn_to(Topic::Restart);
    for mut firmware in started.iter().cloned() {
        firmware.restart();
        if !Trial::new(judge, &firmware, Pace::Patient).has_same_picture() {
            let when = if firmware.wiring.width == 4 {
                "between the halves of a byte"
            } else {
                "while the display keeps its power"
            };
            let detail = format!(
                "On {}, the firmware does not start the replacement again if the MCU is reset {when}.",
                firmware.wiring
            );
            judge.needs(detail, REBUILD);
        }
    }
    judge.otherwise("It starts the replacement again after a reset of the MCU.");

    judge.turn_to(Topic::Features);
    features::judge(judge, first);
}

/// Whether the picture comes out right from power-on, given time.
fn starts(judge: &mut Judge, firmware: &Firmware) -> bool {
    let trial = Trial::new(judge, firmware, Pace::Patient);
    let (is_on, drawn) = picture(trial.own.simulator(), firmware.mode);
    if !is_on || drawn.iter().all(|one| Some(one) == drawn.first()) {
        let detail =
            format!("The simulator shows no picture for {} itself.", judge.fitted.spec.part);
        judge.cannot_tell(detail, "Try the firmware on a sample.");
        return false;
    }
    let reason = trial.hint().or_else(|| Some(trial.objections().next()?.detail.clone()));
    let reason =
        reason.map(|reason| format!(" Its model reports: {}.", reason.trim_end_matches('.')));
    if !trial.has_same_picture() {
        let outcome =
            if trial.other.simulator().is_on() { "shows a wrong picture" } else { "stays blank" };
        judge.needs(
            format!("With this firmware the replacement {outcome}.{}", reason.unwrap_or_default()),
            REBUILD,
        );
        return false;
    }
    if let Some(reason) = reason {
        let detail = format!(
            "The picture is right, but the replacement's datasheet does not promise that.{reason}"
        );
        judge.cannot_tell(detail, "Build the firmware for the replacement, or try it on a sample.");
    }
    true
}

/// Whether the firmware waits long enough, where it does not read the busy flag.
fn waits(judge: &mut Judge, firmware: &Firmware) {
    let mut firmware = firmware.clone();
    ["clear", "home", "show"].into_iter().for_each(|sequence| firmware.on_all(sequence, &[]));
    let trial = Trial::new(judge, &firmware, Pace::Own);
    for kind in [PowerOn, Busy] {
        let longest = trial.violations().rfind(|(violation, _)| violation.kind == kind);
        let Some((violation, running)) = longest else { continue };
        let after = running
            .as_ref()
            .filter(|_| kind == Busy)
            .map_or("power-on".into(), |name| format!("`{name}`"));
        let [given, needed] =
            [violation.measured_ns, violation.allowed_ns].map(Option::unwrap_or_default);
        // Whole microseconds are easier to read, unless they hide the difference.
        let unit = if needed - given >= 10_000 { 1000 } else { 1 };
        let [given, needed] = [given, needed].map(|ns| duration(ns / unit * unit));
        judge.needs(
            format!(
                "After {after} the firmware waits {given}, and the replacement needs {needed}."
            ),
            REBUILD,
        );
    }
}
