//! The voltage across an LCD's glass.

use super::body::is_oled;
use crate::judge::Judge;
use lcd_spec::{Module, model::Signal};

pub(super) fn judge(judge: &mut Judge) {
    let (fitted, replacement) = (judge.fitted, judge.replacement);
    let has = |module: &Module, signal| module.pin(signal).is_some();
    // Without VO, the voltage is that which the firmware sets, or else the module's own affair.
    let is_set_by_firmware =
        !is_oled(replacement) && replacement.controller.contrast_range().is_some();
    match (has(fitted, Signal::Vo), has(replacement, Signal::Vo)) {
        (_, false) if is_set_by_firmware => voltage(judge),
        (_, false) => judge.remark("The replacement needs no contrast voltage from the board."),
        (false, true) => {
            let detail =
                "The replacement needs a contrast voltage on VO, which the board does not give.";
            judge.needs(detail, "Add a contrast trimmer.");
        }
        (true, true) => {
            if has(fitted, Signal::Vee) && !has(replacement, Signal::Vee) {
                let change =
                    "Feed the trimmer from ground, or from a negative supply of the board's own.";
                judge.needs(
                    "The replacement has no negative output VEE for the board's trimmer.",
                    change,
                );
            }
            voltage(judge);
        }
    }
}

fn voltage(judge: &mut Judge) {
    let at_room = |module: &Module| {
        module.room_lcd_supply().and_then(|figure| Some((figure.nominal()?, figure.clone())))
    };
    let Some(((given, _), (wanted, range))) = judge.both("electrical.lcd_supply", at_room) else {
        return;
    };
    let change = format!("Set the contrast voltage to {wanted}.");
    let limit = judge.replacement.spec.absolute.lcd_supply.as_ref().and_then(|limit| limit.max);
    // One datasheet recommends more than its own maximum.
    if let Some(max) = limit.filter(|max| given > wanted.max(*max)) {
        let detail = format!(
            "A contrast voltage of {given} is over the replacement's absolute maximum of {max}."
        );
        judge.harmful(detail, change);
    } else if !(range.lowest()..=range.highest()).contains(&Some(given)) {
        judge.needs(format!("The replacement's glass needs {wanted}, not {given}."), change);
    }
    judge.otherwise("The contrast voltage suits the replacement.");
}
