//! One function for each [`Check`](super::Check).

use super::{Board, ratio};
use crate::{Violation, datasheet::Electrical, violation::ensure};

/// Unwraps a limit; a check that has none to go by must not pass in silence.
macro_rules! stated {
    ($limit:expr, $name:literal) => {{
        let limit = $limit;
        ensure!(
            limit.is_some(),
            $name,
            [Text("the module's spec states no limit; add it, or waive this check")],
            []
        );
        let Some(limit) = limit else { return Ok(()) };
        limit
    }};
}

impl Board {
    pub(super) const fn supply(&self, limits: &Electrical) -> Result<(), Violation> {
        let (low, high) = self.span(self.supply_mv);
        let least = stated!(limits.supply_mv.lowest(), "supply");
        let most = stated!(limits.supply_mv.highest(), "supply");
        ensure!(
            least <= low && high <= most,
            "supply",
            [
                Text("the supply is "),
                Milli,
                Text(" to "),
                Milli,
                Text(" V, but the module needs "),
                Milli,
                Text(" to "),
                Milli,
                Text(" V")
            ],
            [low, high, least, most]
        );
        Ok(())
    }

    pub(super) const fn input_high(&self, limits: &Electrical) -> Result<(), Violation> {
        let Some((_, high)) = self.outputs_mv else { return Ok(()) };
        let supply = self.span(self.supply_mv).1;
        let least = stated!(limits.input_high.min, "input_high").mv_at(supply);
        let most =
            if let Some(level) = limits.input_high.max { level.mv_at(supply) } else { supply };
        ensure!(
            least <= high && high <= most,
            "input_high",
            [
                Text("the MCU's high level is "),
                Milli,
                Text(" V, but VIH is "),
                Milli,
                Text(" to "),
                Milli,
                Text(" V at VDD = "),
                Milli,
                Text(" V")
            ],
            [high, least, most, supply]
        );
        Ok(())
    }

    pub(super) const fn input_low(&self, limits: &Electrical) -> Result<(), Violation> {
        let Some((low, _)) = self.outputs_mv else { return Ok(()) };
        let most = stated!(limits.input_low.max, "input_low").mv_at(self.span(self.supply_mv).0);
        ensure!(
            low <= most,
            "input_low",
            [
                Text("the MCU's low level is "),
                Milli,
                Text(" V, but VIL is at most "),
                Milli,
                Text(" V")
            ],
            [low, most]
        );
        Ok(())
    }

    pub(super) const fn read_tolerance(&self) -> Result<(), Violation> {
        let Some(rating) = self.input_rating_mv else { return Ok(()) };
        let driven = self.span(self.supply_mv).1;
        ensure!(
            driven <= rating,
            "read_tolerance",
            [
                Text("a read drives up to "),
                Milli,
                Text(" V into pins that tolerate "),
                Milli,
                Text(" V; tie R/W low or shift the levels")
            ],
            [driven, rating]
        );
        Ok(())
    }

    pub(super) const fn temperature(&self, limits: &Electrical) -> Result<(), Violation> {
        let Some((cold, hot)) = self.ambient_celsius else { return Ok(()) };
        let least = stated!(limits.operating_celsius.min, "temperature");
        let most = stated!(limits.operating_celsius.max, "temperature");
        ensure!(
            least <= cold && cold <= hot && hot <= most,
            "temperature",
            [
                Text("the ambient range is "),
                Number,
                Text(" to "),
                Number,
                Text(" °C, but the module works from "),
                Number,
                Text(" to "),
                Number,
                Text(" °C")
            ],
            [cold, hot, least, most]
        );
        Ok(())
    }

    pub(super) const fn backlight_current(&self, limits: &Electrical) -> Result<(), Violation> {
        let Some(ohms) = self.backlight_ohms else { return Ok(()) };
        let forward = stated!(limits.backlight_mv.lowest(), "backlight_current");
        let most = stated!(limits.backlight_current_ua.highest(), "backlight_current");
        let supply = self.span(self.backlight_supply_mv).1;
        let needed = ratio(supply - forward, most);
        ensure!(
            ohms >= needed,
            "backlight_current",
            [
                Number,
                Text(" ohms from "),
                Milli,
                Text(" V lets the backlight draw more than its "),
                Milli,
                Text(" mA; use at least "),
                Number,
                Text(" ohms")
            ],
            [ohms, supply, most, needed]
        );
        Ok(())
    }
}
