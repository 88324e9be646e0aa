//! The replacement's backlight on the board's circuit.

use super::body::is_oled;
use crate::{judge::Judge, words::word};
use lcd_spec::{
    Module,
    model::{BacklightKind, Connection, Figure, Signal},
    values::{Current, Voltage},
};

fn kind(module: &Module) -> Option<BacklightKind> {
    module.spec.backlight.kind.or(is_oled(module).then_some(BacklightKind::None))
}

fn connection(module: &Module) -> Option<&'static str> {
    let by_pins =
        module.pin(Signal::Anode).zip(module.pin(Signal::Cathode)).map(|_| Connection::Pins);
    Some(match module.spec.backlight.connection.or(by_pins)? {
        Connection::Pins => "the pins A and K",
        Connection::AnodePin => "the pin A and ground",
        _ => "pads beside the connector",
    })
}

pub(super) fn judge(judge: &mut Judge) {
    if is_oled(judge.replacement) && kind(judge.replacement) == Some(BacklightKind::None) {
        return judge.remark("The replacement is an OLED, and needs no backlight.");
    }
    let Some((old, new)) = judge.both("backlight.kind", kind) else { return };
    match (old, new) {
        (BacklightKind::None, BacklightKind::None) => judge.remark("Neither has a backlight."),
        (_, BacklightKind::None) => {
            judge.needs("The replacement has no backlight.", "Order it with one.")
        }
        (BacklightKind::None, _) => judge
            .needs("The board does not power the replacement's backlight.", "Add a supply for it."),
        _ if old != new => {
            let [old, new] = [old, new].map(|kind| word(kind).unwrap_or_default());
            let detail =
                format!("The replacement's backlight is {new}, and the board drives {old}.");
            judge.harmful(detail, "Replace the backlight's driver.");
        }
        _ => {
            if let Some((old, new)) =
                judge.both("backlight.connection", connection).filter(|(old, new)| old != new)
            {
                judge.needs(
                    format!("The replacement's backlight is fed through {new}, not {old}."),
                    "Wire it there.",
                );
            }
            current(judge, new == BacklightKind::Led);
            judge.otherwise("The board's circuit suits the replacement's backlight.");
        }
    }
}

/// The board may regulate the fitted module's current, or set it with a resistor from its supply.
fn current(judge: &mut Judge, is_led: bool) {
    let currents = judge.both("backlight.current", |module| {
        module.spec.backlight.current.as_ref().filter(|it| it.nominal().is_some())
    });
    let voltages = judge.both("backlight.voltage", |module| {
        module.spec.backlight.voltage.as_ref().and_then(Figure::nominal)
    });
    let Some((given, rated)) = currents else { return };
    let [given, wanted] = [given, rated].map(|figure| figure.nominal().unwrap_or_default());
    let mut circuits = vec![(given, "from a current source".to_owned())];
    let mut change = format!("Set the backlight's current to {wanted}.");
    if let Some((old, new)) = voltages {
        let rail = judge
            .board
            .rails
            .iter()
            .chain(&[Voltage::from_base(5000)])
            .copied()
            .find(|rail| is_led && *rail > old);
        match rail {
            Some(rail) => {
                let room = (rail.mv() - new.mv()).max(0);
                let ua = given.ua() * room / (rail.mv() - old.mv());
                circuits.push((
                    Current::from_base(if new == old { ua } else { ua / 100 * 100 }),
                    format!("through a resistor from {rail}"),
                ));
                if let (1.., Some(tenths)) = (room, (room * 10_000).checked_div(wanted.ua())) {
                    change = format!(
                        "Set the backlight's current to {wanted}, which takes {}.{} Ω from {rail}.",
                        tenths / 10,
                        tenths % 10
                    );
                }
            }
            None if old != new => judge.needs(
                format!("The replacement's backlight needs {new}, not {old}."),
                "Change its driver's voltage.",
            ),
            None => {}
        }
    }
    circuits.sort_by_key(|(current, _)| *current);
    let (least, most) = (rated.lowest().unwrap_or(wanted), rated.highest().unwrap_or(wanted));
    match &circuits[..] {
        [.., (current, how)] if *current > most => {
            judge.harmful(format!("The backlight would take {current} {how}, and is rated for {most}."), change)
        }
        [(current, how), ..] if *current < least => {
            judge.needs(format!("The backlight would be dim, with {current} {how}; it is rated for at least {least}."), change)
        }
        _ => {}
    }
}
