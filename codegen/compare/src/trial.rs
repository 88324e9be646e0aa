//! The same firmware on the fitted module and on the replacement.

use crate::{
    firmware::Firmware,
    judge::Judge,
    play::{Pace, Play},
};
use lcd_sim::{Simulator, Violation, ViolationKind::*};
use lcd_spec::{Mode, Module};
use std::sync::Arc;

/// What shows an effect beside the picture.
pub type Reading = fn(&Simulator) -> String;

/// Whether the panel is on, and the code of each cell or the level of each dot.
pub fn picture(sim: &Simulator, mode: Mode) -> (bool, Vec<u8>) {
    let (width, height) = sim.module().dots();
    let levels = (0..height).flat_map(|y| (0..width).map(move |x| sim.level(x, y)));
    (sim.is_on(), if mode == Mode::Text { sim.codes().concat() } else { levels.collect() })
}

pub fn play<'a>(
    judge: &Judge<'a>,
    firmware: &'a Firmware,
    module: &Arc<Module>,
    pace: Pace,
) -> Play<'a> {
    let supply_mv = judge.board.rails.first().map(|rail| rail.mv() as u32);
    Play::new(firmware, module, supply_mv, pace)
}

pub struct Trial<'a> {
    mode: Mode,
    pub own: Play<'a>,
    pub other: Play<'a>,
}

impl<'a> Trial<'a> {
    pub fn new(judge: &Judge<'a>, firmware: &'a Firmware, pace: Pace) -> Self {
        let [own, other] =
            [judge.fitted, judge.replacement].map(|module| play(judge, firmware, module, pace));
        Self { mode: firmware.mode, own, other }
    }

    pub fn agrees(&self, reading: Reading) -> bool {
        let [own, other] = [&self.own, &self.other].map(Play::simulator);
        reading(own) == reading(other) && picture(own, self.mode) == picture(other, self.mode)
    }

    pub fn has_same_picture(&self) -> bool {
        self.agrees(|_| String::new())
    }

    /// The complaints that only the replacement has.
    pub fn violations(&self) -> impl DoubleEndedIterator<Item = &(Violation, Option<String>)> {
        let is_shared = |it: &Violation| {
            self.own
                .violations
                .iter()
                .any(|(own, _)| (own.kind, &own.detail) == (it.kind, &it.detail))
        };
        self.other.violations.iter().filter(move |(violation, _)| !is_shared(violation))
    }

    /// What the replacement's datasheet does not allow among the bytes.
    pub fn objections(&self) -> impl Iterator<Item = &Violation> {
        let violations = self.violations().map(|(violation, _)| violation);
        violations
            .filter(|it| matches!(it.kind, UnknownInstruction | OutOfRange | WrongMode | Framing))
    }

    pub fn hint(&self) -> Option<String> {
        let usual = self.own.simulator().hints();
        self.other.simulator().hints().into_iter().find(|hint| !usual.contains(hint))
    }
}
