//! One file for each group of things that are judged.

mod backlight;
mod body;
mod bus;
mod contrast;
mod features;
mod pins;
mod power;
mod rom;
mod settings;
mod start_up;
mod waits;

pub use pins::supply_pins;
#[cfg(feature = "content")]
pub(crate) use rom::shown_for;

use crate::{Topic, judge::Judge};

const REBUILD: &str = "Build the firmware for the replacement.";

type Check = fn(&mut Judge);

/// The start-up comes before the ROM, since it may choose one.
const TOPICS: [(Topic, Check); 15] = [
    (Topic::Pins, pins::judge),
    (Topic::Supply, power::supply),
    (Topic::Levels, power::levels),
    (Topic::Backlight, backlight::judge),
    (Topic::Contrast, contrast::judge),
    (Topic::Temperature, body::temperature),
    (Topic::Panel, body::panel),
    (Topic::Outline, body::outline),
    (Topic::ViewArea, body::view_area),
    (Topic::Bus, bus::kinds),
    (Topic::BusTiming, bus::timing),
    (Topic::Waits, waits::judge),
    (Topic::Settings, settings::judge),
    (Topic::StartUp, start_up::judge),
    (Topic::Rom, rom::judge),
];

pub(crate) fn judge_all(judge: &mut Judge) {
    // A usual panel or a starting point stands for many boards, which differ among themselves.
    let is_one_board =
        !judge.fitted.spec.unnumbered && !judge.fitted.spec.assumed.contains_key("pins");
    if is_one_board && judge.fitted == judge.replacement {
        return judge.remark("It is the same part.");
    }
    for (topic, check) in TOPICS {
        judge.turn_to(topic);
        check(judge);
    }
}
