//! One function for each [`Check`](super::Check).

use super::{Board, interpolate, ratio};
use crate::{
    checks::violation::{Violation, ensure},
    facts::{datasheet::Electrical, div},
};

/// The ambient temperature of a board that declares none.
const ROOM_CELSIUS: i32 = 25;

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

/// Holds a span of millivolts to a figure of the module.
macro_rules! within {
    ($name:literal, $opening:literal, $span:expr, $figure:expr) => {{
        let (low, high) = $span;
        let least = stated!($figure.lowest(), $name);
        let most = stated!($figure.highest(), $name);
        ensure!(
            least <= low && high <= most,
            $name,
            [
                Text($opening),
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
    }};
}

impl Board {
    pub(super) const fn supply(&self, limits: &Electrical) -> Result<(), Violation> {
        within!("supply", "the supply is ", self.span(self.supply_mv), limits.supply_mv)
    }

    pub(super) const fn panel_supply(&self, limits: &Electrical) -> Result<(), Violation> {
        let Some(mv) = self.panel_supply_mv else { return Ok(()) };
        within!("panel_supply", "the panel's supply is ", self.span(mv), limits.panel_supply_mv)
    }

    pub(super) const fn input_high(&self, limits: &Electrical) -> Result<(), Violation> {
        let Some((_, high)) = self.outputs_mv else { return Ok(()) };
        let threshold = stated!(limits.input_high.min, "input_high");
        let (lowest, highest) = self.span(self.supply_mv);
        // The threshold is worst at the highest VDD, and the ceiling at the lowest that the MCU's
        // level does not follow.
        let supply = match (high < threshold.mv_at(highest), self.mcu_has_own_supply) {
            (true, _) => highest,
            (false, true) => lowest,
            (false, false) => self.supply_mv,
        };
        let least = threshold.mv_at(supply);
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
                Text(" V; shift the levels, or tie R/W low and mind the module's pull-ups")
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

    pub(super) const fn backlight_supply(&self, limits: &Electrical) -> Result<(), Violation> {
        let is_declared =
            self.backlight_ohms.is_some() || self.backlight_supply_mv != self.supply_mv;
        if !is_declared && limits.backlight_mv.usual().is_none() {
            return Ok(());
        }
        let forward = stated!(limits.backlight_mv.usual(), "backlight_supply");
        let supply = self.span(self.backlight_supply_mv).0;
        ensure!(
            supply > forward,
            "backlight_supply",
            [
                Text("the backlight's supply may be "),
                Milli,
                Text(" V, but it needs more than "),
                Milli,
                Text(" V to light")
            ],
            [supply, forward]
        );
        Ok(())
    }

    pub(super) const fn backlight_dim(&self, limits: &Electrical) -> Result<(), Violation> {
        let (Some(ohms), Some(least @ 1..)) =
            (self.backlight_ohms, limits.backlight_current_ua.min)
        else {
            return Ok(());
        };
        let across =
            self.backlight_supply_mv - stated!(limits.backlight_mv.usual(), "backlight_dim");
        let most = if across > 0 { div(across.saturating_mul(1000), least) } else { 0 };
        ensure!(
            ohms <= most,
            "backlight_dim",
            [
                Number,
                Text(" ohms from "),
                Milli,
                Text(" V gives the backlight less than its "),
                Milli,
                Text(" mA; use at most "),
                Number,
                Text(" ohms, or a higher supply")
            ],
            [ohms, self.backlight_supply_mv, least, most]
        );
        Ok(())
    }

    pub(super) const fn contrast_rail(&self, limits: &Electrical) -> Result<(), Violation> {
        let points = limits.lcd_supply_mv;
        match (limits.vo_without_vee, points, self.ambient_celsius) {
            (Some(false), ..) | (None, [], _) | (_, [], None) => return Ok(()),
            _ => {}
        }
        let cold = if let Some((cold, _)) = self.ambient_celsius { cold } else { ROOM_CELSIUS };
        // Outside the datasheet's points, the nearest one is all there is to go by.
        let lcd_mv = match points {
            [(first, mv), ..] if cold < *first => Some(*mv),
            [.., (last, mv)] if cold > *last => Some(*mv),
            _ => interpolate(points, cold),
        };
        let vo = self.span(self.supply_mv).0 - stated!(lcd_mv, "contrast_rail");
        let is_reached = vo >= self.lowest_rail_mv;
        ensure!(
            is_reached || limits.vo_without_vee.is_some(),
            "contrast_rail",
            [
                Text("VO must reach "),
                Milli,
                Text(
                    " V, and this driver does not say whether the module has VEE; generate it again"
                )
            ],
            [vo]
        );
        ensure!(
            is_reached,
            "contrast_rail",
            [
                Text("at "),
                Number,
                Text(" °C VO must reach "),
                Milli,
                Text(" V, but the module has no VEE and the board's lowest rail is "),
                Milli,
                Text(" V")
            ],
            [cold, vo, self.lowest_rail_mv]
        );
        Ok(())
    }
}
