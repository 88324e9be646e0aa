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
//!
//! // In the cold this module needs a negative VO, which neither it nor the board has.
//! let outdoors = BOARD.ambient_celsius(-20, 50).strict();
//! assert_eq!(outdoors.try_for::<Rc1602b>().unwrap_err().rule(), "contrast_rail");
//! ```

mod checks;

use super::Violation;
use crate::facts::{Module, Timing, div};

/// One check of [`Board::try_for`]. Its rule has the same name in snake case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Check {
    /// The supply, with its tolerance, lies in the module's range.
    Supply,
    /// The MCU's high level meets VIH, and does not exceed what an input may take.
    InputHigh,
    /// The MCU's low level meets VIL.
    InputLow,
    /// The MCU's pins tolerate the module's supply.
    ReadTolerance,
    /// The ambient range lies in the operating range.
    Temperature,
    /// The backlight current stays under its maximum.
    BacklightCurrent,
    /// The backlight's supply exceeds its forward voltage. Only on a [`strict`](Board::strict) board.
    BacklightSupply,
    /// The backlight gets its least current. Only on a [`strict`](Board::strict) board.
    BacklightDim,
    /// Some rail reaches the VO that the coldest air needs. Only on a [`strict`](Board::strict) board.
    ContrastRail,
    /// The panel's own supply, with its tolerance, lies in the module's range.
    PanelSupply,
}

/// What a board offers a module. Only what is declared is checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Board {
    supply_mv: i32,
    tolerance_percent: i32,
    outputs_mv: Option<(i32, i32)>,
    mcu_has_own_supply: bool,
    input_rating_mv: Option<i32>,
    ambient_celsius: Option<(i32, i32)>,
    backlight_ohms: Option<i32>,
    backlight_supply_mv: i32,
    lowest_rail_mv: i32,
    panel_supply_mv: Option<i32>,
    strict: bool,
    waived: u16,
}

impl Board {
    /// A board that supplies the module's VDD with this voltage.
    pub const fn new(supply_mv: u16) -> Self {
        Self {
            supply_mv: supply_mv as i32,
            tolerance_percent: 0,
            outputs_mv: None,
            mcu_has_own_supply: false,
            input_rating_mv: None,
            ambient_celsius: None,
            backlight_ohms: None,
            backlight_supply_mv: supply_mv as i32,
            lowest_rail_mv: 0,
            panel_supply_mv: None,
            strict: false,
            waived: 0,
        }
    }

    /// How far the supplies may stray either way.
    pub const fn tolerance_percent(self, percent: u8) -> Self {
        Self { tolerance_percent: percent as i32, ..self }
    }

    /// The MCU's low and high output levels, with the supply at its nominal value.
    pub const fn mcu_outputs_mv(self, low: u16, high: u16) -> Self {
        Self { outputs_mv: Some((low as i32, high as i32)), ..self }
    }

    /// The MCU's outputs do not sink with the module's supply, so its high level must also suit the
    /// lowest VDD.
    pub const fn mcu_has_own_supply(self) -> Self {
        Self { mcu_has_own_supply: true, ..self }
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

    /// The board supplies the panel itself with this voltage, as with the 12 V of many OLEDs.
    pub const fn panel_supply_mv(self, supply_mv: u16) -> Self {
        Self { panel_supply_mv: Some(supply_mv as i32), ..self }
    }

    /// The board has a rail for VO that lies this far below VSS.
    pub const fn negative_rail_mv(self, below_vss_mv: u16) -> Self {
        Self { lowest_rail_mv: -(below_vss_mv as i32), ..self }
    }

    /// Also refuses what harms nothing but is hard to read: a backlight that is dark or dim, and a
    /// contrast voltage that no rail reaches.
    pub const fn strict(self) -> Self {
        Self { strict: true, ..self }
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
            (Check::PanelSupply, self.panel_supply(limits)),
            (Check::InputHigh, self.input_high(limits)),
            (Check::InputLow, self.input_low(limits)),
            (Check::ReadTolerance, self.read_tolerance()),
            (Check::Temperature, self.temperature(limits)),
            (Check::BacklightCurrent, self.backlight_current(limits)),
            (Check::BacklightSupply, self.if_strict(self.backlight_supply(limits))),
            (Check::BacklightDim, self.if_strict(self.backlight_dim(limits))),
            (Check::ContrastRail, self.if_strict(self.contrast_rail(limits))),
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
    ///
    /// With a wide tolerance it may leave the backlight under its least current, which
    /// [`strict`](Self::strict) reports.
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
        match interpolate(M::ELECTRICAL.lcd_supply_mv, celsius as i32) {
            Some(lcd_mv) => Some(self.supply_mv - lcd_mv),
            None => None,
        }
    }

    const fn if_strict(&self, outcome: Result<(), Violation>) -> Result<(), Violation> {
        if self.strict { outcome } else { Ok(()) }
    }

    const fn span(&self, nominal_mv: i32) -> (i32, i32) {
        let stray = (nominal_mv * self.tolerance_percent + 99) / 100;
        (if stray < nominal_mv { nominal_mv - stray } else { 0 }, nominal_mv + stray)
    }
}

/// The voltage at a temperature, on straight lines between the points; `None` outside them.
const fn interpolate(mut points: &[(i32, i32)], celsius: i32) -> Option<i32> {
    while let [(cold, cold_mv), warmer @ ..] = points {
        match *warmer {
            _ if celsius == *cold => return Some(*cold_mv),
            [(warm, warm_mv), ..] if *cold < celsius && celsius < warm => {
                let rise = div((warm_mv - *cold_mv).saturating_mul(celsius - *cold), warm - *cold);
                return Some(*cold_mv + rise);
            }
            _ => points = warmer,
        }
    }
    None
}

/// Ohm's law, rounded up.
const fn ratio(mv: i32, ua: i32) -> i32 {
    match (mv, ua) {
        (..=0, _) => 0,
        (_, ..=0) => i32::MAX,
        _ => (mv.saturating_mul(1000) as u32).div_ceil(ua as u32) as i32,
    }
}
