//! Checks a board against a module's electrical limits.
//!
//! ```
//! use lcd_runtime::{board::{Board, Check}, checked, modules::Rc1602b};
//!
//! const SUPPLY: Board = Board::new(5000).tolerance_percent(5);
//! const OHMS: u16 = SUPPLY.backlight_resistor_ohms::<Rc1602b>().unwrap();
//! const BOARD: Board = checked!(
//!     SUPPLY
//!         .mcu_outputs_mv(0, 3300)
//!         .ambient_celsius(0, 50)
//!         .backlight_resistor(OHMS)
//!         .waive(Check::InputHigh) // 3.3 V is below 0.7 VDD, but works on our samples
//!         .try_for::<Rc1602b>()
//! );
//! assert_eq!(OHMS, 9);
//! assert_eq!(BOARD.contrast_mv::<Rc1602b>(25), Some(1300));
//! ```

use crate::{Module, Timing, Violation, config::div, datasheet::Electrical, violation::ensure};

/// One check of [`Board::try_for`]. Its rule has the same name in snake case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Check {
    /// The supply, with its tolerance, lies in the module's range.
    Supply,
    /// The MCU's high level meets VIH.
    InputHigh,
    /// The MCU's low level meets VIL.
    InputLow,
    /// The MCU's pins tolerate the module's supply.
    ReadTolerance,
    /// The ambient range lies in the operating range.
    Temperature,
    /// The backlight current stays under its maximum.
    BacklightCurrent,
}

/// What a board offers a module. Only what is declared is checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Board {
    supply_mv: i32,
    tolerance_percent: i32,
    outputs_mv: Option<(i32, i32)>,
    input_rating_mv: Option<i32>,
    ambient_celsius: Option<(i32, i32)>,
    backlight_ohms: Option<i32>,
    backlight_supply_mv: i32,
    waived: u8,
}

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
    /// A board that supplies the module's VDD with this voltage.
    pub const fn new(supply_mv: u16) -> Self {
        Self {
            supply_mv: supply_mv as i32,
            tolerance_percent: 0,
            outputs_mv: None,
            input_rating_mv: None,
            ambient_celsius: None,
            backlight_ohms: None,
            backlight_supply_mv: supply_mv as i32,
            waived: 0,
        }
    }

    /// How far the supplies may stray either way.
    pub const fn tolerance_percent(self, percent: u8) -> Self {
        Self { tolerance_percent: percent as i32, ..self }
    }

    /// The MCU's low and high output levels.
    pub const fn mcu_outputs_mv(self, low: u16, high: u16) -> Self {
        Self { outputs_mv: Some((low as i32, high as i32)), ..self }
    }

    /// The firmware reads the module, into pins that tolerate this voltage.
    pub const fn reads_into_pins_rated_mv(self, rating_mv: u16) -> Self {
        Self { input_rating_mv: Some(rating_mv as i32), ..self }
    }

    /// The coldest and the hottest air around the module.
    pub const fn ambient_celsius(self, coldest: i16, hottest: i16) -> Self {
        Self { ambient_celsius: Some((coldest as i32, hottest as i32)), ..self }
    }

    /// The backlight is powered through this many ohms.
    pub const fn backlight_resistor(self, ohms: u16) -> Self {
        Self { backlight_ohms: Some(ohms as i32), ..self }
    }

    /// The backlight has a supply of its own.
    pub const fn backlight_supply_mv(self, supply_mv: u16) -> Self {
        Self { backlight_supply_mv: supply_mv as i32, ..self }
    }

    /// Skips one check, for a board that knowingly runs outside that limit.
    pub const fn waive(self, check: Check) -> Self {
        Self { waived: self.waived | 1 << check as u8, ..self }
    }

    /// Checks the board against module `M`.
    pub const fn try_for<M: Module>(self) -> Result<Self, Violation> {
        let limits = &M::ELECTRICAL;
        let outcomes = [
            (Check::Supply, self.supply(limits)),
            (Check::InputHigh, self.input_high(limits)),
            (Check::InputLow, self.input_low(limits)),
            (Check::ReadTolerance, self.read_tolerance()),
            (Check::Temperature, self.temperature(limits)),
            (Check::BacklightCurrent, self.backlight_current(limits)),
        ];
        let mut outcomes = outcomes.as_slice();
        while let [(check, outcome), later @ ..] = outcomes {
            if let (0, Err(violation)) = (self.waived & 1 << *check as u8, outcome) {
                return Err(*violation);
            }
            outcomes = later;
        }
        Ok(self)
    }

    /// The bus timing for this board's lowest supply.
    pub const fn timing(self) -> Timing {
        Timing::new().supply_mv(self.span(self.supply_mv).0 as u16)
    }

    /// The smallest series resistor that keeps the backlight at or under its typical current, and
    /// under its maximum in the worst case. `None` if the spec lacks the figures or the supply is
    /// too low to light it.
    pub const fn backlight_resistor_ohms<M: Module>(self) -> Option<u16> {
        let (voltage, current) = (M::ELECTRICAL.backlight_mv, M::ELECTRICAL.backlight_current_ua);
        let (Some(usual_mv), Some(least_mv), Some(usual_ua @ 1..), Some(most_ua @ 1..)) =
            (voltage.usual(), voltage.lowest(), current.usual(), current.highest())
        else {
            return None;
        };
        if self.backlight_supply_mv <= usual_mv {
            return None;
        }
        let usual = ratio(self.backlight_supply_mv - usual_mv, usual_ua);
        let worst = ratio(self.span(self.backlight_supply_mv).1 - least_mv, most_ua);
        let ohms = if usual > worst { usual } else { worst };
        if ohms > u16::MAX as i32 { None } else { Some(ohms as u16) }
    }

    /// The voltage for the VO pin at a temperature, against VSS, so perhaps negative. It follows
    /// straight lines between the datasheet's points, and is `None` outside them.
    pub const fn contrast_mv<M: Module>(self, celsius: i16) -> Option<i32> {
        let (celsius, mut points) = (celsius as i32, M::ELECTRICAL.lcd_supply_mv);
        while let [(cold, cold_mv), warmer @ ..] = points {
            match *warmer {
                _ if celsius == *cold => return Some(self.supply_mv - *cold_mv),
                [(warm, warm_mv), ..] if *cold < celsius && celsius < warm => {
                    let rise =
                        div((warm_mv - *cold_mv).saturating_mul(celsius - *cold), warm - *cold);
                    return Some(self.supply_mv - *cold_mv - rise);
                }
                _ => points = warmer,
            }
        }
        None
    }

    const fn span(&self, nominal_mv: i32) -> (i32, i32) {
        let stray = (nominal_mv * self.tolerance_percent + 99) / 100;
        (if stray < nominal_mv { nominal_mv - stray } else { 0 }, nominal_mv + stray)
    }

    const fn supply(&self, limits: &Electrical) -> Result<(), Violation> {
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

    const fn input_high(&self, limits: &Electrical) -> Result<(), Violation> {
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

    const fn input_low(&self, limits: &Electrical) -> Result<(), Violation> {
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

    const fn read_tolerance(&self) -> Result<(), Violation> {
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

    const fn temperature(&self, limits: &Electrical) -> Result<(), Violation> {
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

    const fn backlight_current(&self, limits: &Electrical) -> Result<(), Violation> {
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

/// Ohm's law, rounded up.
const fn ratio(mv: i32, ua: i32) -> i32 {
    match (mv, ua) {
        (..=0, _) => 0,
        (_, ..=0) => i32::MAX,
        _ => (mv.saturating_mul(1000) as u32).div_ceil(ua as u32) as i32,
    }
}
