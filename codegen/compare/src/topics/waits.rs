//! The waits that a play of the start-up does not show, and the times that are only assumed.

use super::REBUILD;
use crate::judge::Judge;
use lcd_spec::{
    Module,
    model::{Figure, Signal, Startup},
    values::Time,
};

type Wait = (&'static str, &'static str, fn(&Startup) -> &Option<Figure<Time>>);

pub(super) fn judge(judge: &mut Judge) {
    let (fitted, replacement) = (judge.fitted, judge.replacement);
    if judge.why_not_driven().is_some() {
        return;
    }
    let has_reset = fitted.pin(Signal::Reset).is_some() && replacement.pin(Signal::Reset).is_some();
    let has_panel_supply = replacement.spec.electrical.panel_supply.is_some();
    let waits: [(bool, Wait); 4] = [
        (has_reset, ("reset_pulse", "reset pulse", |it| &it.reset_pulse)),
        (has_reset, ("reset_recovery", "wait after a reset", |it| &it.reset_recovery)),
        (has_panel_supply, ("panel_supply", "wait for the panel's supply", |it| &it.panel_supply)),
        (
            fitted.controller.spec.controls.sleep.is_some(),
            ("power_off", "wait before the power goes", |it| &it.power_off),
        ),
    ];
    for (_, (key, name, figure)) in waits.into_iter().filter(|(applies, _)| *applies) {
        let least = |module: &Module| {
            figure(&module.controller.spec.startup)
                .as_ref()
                .and_then(Figure::lowest)
                .unwrap_or_default()
        };
        let (old, new) = (least(fitted), least(replacement));
        if new > old {
            judge.needs(format!("The replacement needs a {name} of {new}, not {old}."), REBUILD);
        }
        judge.doubt_times(&format!("startup.{key}"));
    }
    ["startup.power_on", "clock", "execution"].into_iter().for_each(|key| judge.doubt_times(key));
    judge.otherwise("The replacement needs no longer around a reset and its supplies.");
}
