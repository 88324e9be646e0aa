//! What each pin of the replacement meets on a board that is wired for the fitted module.

use crate::{
    Verdict,
    judge::{Judge, listed},
};
use lcd_spec::{
    Module,
    model::{
        Active, Pin,
        Signal::{self, *},
    },
};

/// The numbers of VSS and VDD, where a spec gives them.
pub fn supply_pins(module: &Module) -> Option<(usize, usize)> {
    let numbers = (module.pin(Vss)?.number, module.pin(Vdd)?.number);
    (!module.spec.unnumbered).then_some(numbers)
}

fn carries_power(signal: Signal) -> bool {
    matches!(signal, Vss | Vdd | Vpp | Vee | Vo | Anode | Cathode | FrameGround)
}

fn name(pin: &Pin) -> String {
    if pin.signal == Other { pin.details.name.clone() } else { pin.signal.to_string() }
}

/// How it goes if the board has `given` on a pin that the replacement has for `wanted`.
fn meeting(given: Signal, wanted: Signal) -> Verdict {
    match (given, wanted) {
        (_, NotConnected) | (Vss | NotConnected, FrameGround) | (NotConnected, Vee) => {
            Verdict::Fine
        }
        (Other, _) | (_, Other) => Verdict::CannotTell,
        _ if given == wanted => Verdict::Fine,
        (NotConnected, _) | (FrameGround, Vss) | (Vss, Cathode | Vo) => Verdict::NeedsChange,
        _ if carries_power(given) || carries_power(wanted) => Verdict::Harmful,
        _ => Verdict::NeedsChange,
    }
}

pub(super) fn judge(judge: &mut Judge) {
    let (fitted, replacement) = (judge.fitted, judge.replacement);
    let unnumbered = [fitted, replacement].into_iter().filter(|module| module.spec.unnumbered);
    for part in unnumbered.map(|module| &module.spec.part) {
        let detail = format!("The spec of {part} does not number its pins.");
        judge.cannot_tell(
            detail,
            "Compare the labels on the two boards, starting with the supply and ground.",
        );
    }
    if !fitted.spec.unnumbered && !replacement.spec.unnumbered {
        [fitted, replacement].into_iter().for_each(|module| judge.trust(module, "pins"));
        places(judge);
    }
    for (given, wanted) in
        fitted.pins.iter().filter_map(|pin| Some((pin, replacement.pin(pin.signal)?)))
    {
        let is_high = |pin: &Pin| pin.details.active == Some(Active::High);
        if given.signal.has_polarity() && is_high(given) != is_high(wanted) {
            let level = if is_high(wanted) { "high" } else { "low" };
            let detail = format!(
                "The replacement's {} acts when {level}, and the fitted module's does not.",
                name(wanted)
            );
            judge.needs(detail, "Invert that signal, or build the firmware for the replacement.");
        }
    }
    // Whether the buses or the supplies are missed is for their own topics to say.
    for (signal, what) in
        [(Reset, "reset"), (DisplayOff, "display-off"), (Rw, "R/W"), (Read, "/RD")]
    {
        if fitted.pin(signal).is_some()
            && replacement.pin(signal).is_none()
            && !judge.shared_wirings().is_empty()
        {
            judge.needs(
                format!("The replacement has no {what} pin."),
                "Make sure that the firmware does without it.",
            );
        }
    }
    judge.otherwise("Each pin meets its own signal.");
}

fn places(judge: &mut Judge) {
    let (fitted, replacement) = (judge.fitted, judge.replacement);
    let [old, new] = [fitted, replacement].map(|module| module.pins.len());
    if old != new {
        judge.needs(
            format!("The replacement has {new} pins, not {old}."),
            "Fit another connector, or make an adapter.",
        );
    }
    let given = |pin: &Pin| fitted.pins.get(pin.number - 1);
    let verdict = |pin: &Pin| match given(pin) {
        // A strap or a capacitor means the same only on the same chip.
        Some(own)
            if [own.signal, pin.signal] == [Other; 2]
                && name(own) == name(pin)
                && fitted.controller.family == replacement.controller.family =>
        {
            Verdict::Fine
        }
        own => meeting(own.map_or(NotConnected, |own| own.signal), pin.signal),
    };
    let is_reversed =
        supply_pins(fitted).is_some_and(|(vss, vdd)| supply_pins(replacement) == Some((vdd, vss)));
    for kind in [Verdict::Harmful, Verdict::NeedsChange, Verdict::CannotTell] {
        let pins: Vec<_> = replacement.pins.iter().filter(|pin| verdict(pin) == kind).collect();
        let meets = pins.iter().map(|pin| {
            let own =
                given(pin).filter(|own| own.signal != NotConnected).map_or("nothing".into(), name);
            format!("{} on pin {} meets {own}", name(pin), pin.number)
        });
        let opening =
            if is_reversed && kind == Verdict::Harmful { "The supply is reversed. " } else { "" };
        let change = match kind {
            Verdict::CannotTell => "Look those pins up in both datasheets.".into(),
            _ => format!(
                "Wire {}.",
                listed(pins.iter().map(|pin| format!("{} to pin {}", name(pin), pin.number)))
            ),
        };
        if !pins.is_empty() {
            judge.find(kind, format!("{opening}The replacement's {}.", listed(meets)), change);
        }
    }
}
