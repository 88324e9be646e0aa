//! The settings that the firmware sends, against those that the replacement's glass asks for.

use crate::judge::{Judge, listed};

pub(super) fn judge(judge: &mut Judge) {
    let (fitted, replacement) = (judge.fitted, judge.replacement);
    if judge.why_not_driven().is_some() {
        return;
    }
    let mode = fitted.modes()[0];
    let (Ok(sent), Ok(wanted)) = (fitted.settings(mode, &[]), replacement.settings(mode, &[]))
    else {
        return judge.cannot_tell("The replacement has no settings for this mode.", super::REBUILD);
    };
    let chip = &replacement.controller.spec;
    let (mut changes, mut unknown) = (Vec::new(), Vec::new());
    let rom_param = chip.text.as_ref().and_then(|text| text.rom_param.as_deref());
    for (&name, &value) in wanted.values.iter().filter(|(name, _)| Some(**name) != rom_param) {
        let param = &chip.params[name];
        let twin = fitted
            .controller
            .spec
            .params
            .get(name)
            .filter(|own| (own.range, &own.values) == (param.range, &param.values));
        let is_of_glass = replacement.spec.settings.contains_key(name)
            || chip.controls.contrast.as_ref().is_some_and(|it| it.param == name);
        match twin.and(sent.values.get(name)) {
            Some(&old) if old != value => changes.push(format!(
                "`{name}` = {} (was {})",
                param.describe(value),
                param.describe(old)
            )),
            None if is_of_glass => unknown.push(format!("`{name}`")),
            _ => {}
        }
    }
    if !changes.is_empty() {
        judge.needs(
            format!("The replacement asks for {}.", listed(changes)),
            "Build the firmware for the replacement, or give it a config with these.",
        );
    }
    if !unknown.is_empty() {
        let detail = format!(
            "The fitted controller has nothing that matches the replacement's {}.",
            listed(unknown)
        );
        judge.cannot_tell(
            detail,
            "Build the firmware for the replacement, or judge the picture on a sample.",
        );
    }
    judge.trust(replacement, "settings");
    judge.otherwise("The replacement asks for the settings that the firmware sends.");
}
