//! The facts of a module's datasheet, as [`Module`](crate::Module) constants hold them.
//!
//! The structs gain fields over time: read them, but do not build them or match them whole.

/// Defines a struct that generated code in other crates fills in with `..NONE`, which
/// `#[non_exhaustive]` would forbid.
macro_rules! facts {
    ($(#[$doc:meta])* $name:ident { $($(#[$field_doc:meta])* $field:ident: $type:ty = $none:expr,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $name {
            $($(#[$field_doc])* pub $field: $type,)*
            #[doc(hidden)]
            pub __grows: (),
        }

        impl $name {
            #[doc(hidden)]
            pub const NONE: Self = Self { $($field: $none,)* __grows: () };
        }
    };
}

facts! {
    /// What a panel can show.
    Panel {
        /// Dots in a row. A character panel counts five a cell.
        width: u16 = 0,
        /// Rows of dots. A character panel counts eight a cell.
        height: u16 = 0,
        /// Characters in a row; 0 for a graphic panel without fixed cells.
        columns: u8 = 0,
        /// Rows of characters; 0 for a graphic panel without fixed cells.
        rows: u8 = 0,
        /// The memory lines that the glass is wired for.
        lines: u8 = 1,
        /// The N of a 1/N duty.
        duty: u16 = 0,
    }
}

facts! {
    /// A pin of the connector.
    Pin {
        /// The name as the datasheet prints it.
        name: &'static str = "",
        /// For a select, reset or display-off pin: whether it acts when high.
        active_high: Option<bool> = None,
    }
}

facts! {
    /// The limits of one bus cycle; 0 where the datasheet states none. On the 8080 bus, "E high" is
    /// /WR or /RD low.
    Cycle {
        /// From one rise of E to the next.
        enable_cycle_ns: u32 = 0,
        /// E high.
        enable_high_ns: u32 = 0,
        /// E low.
        enable_low_ns: u32 = 0,
        /// RS, R/W and selects before E rises.
        address_setup_ns: u32 = 0,
        /// RS, R/W and selects after E falls.
        address_hold_ns: u32 = 0,
        /// Written data before E falls.
        data_setup_ns: u32 = 0,
        /// From E rising to valid read data.
        data_delay_ns: u32 = 0,
        /// Data after E falls.
        data_hold_ns: u32 = 0,
    }
}

facts! {
    /// Bus and start-up timing; 0 where the datasheet states none.
    BusTiming {
        /// A write cycle.
        write: Cycle = Cycle::NONE,
        /// A read cycle.
        read: Cycle = Cycle::NONE,
        /// The supply below which the slower cycles apply.
        low_supply_mv: u32 = 0,
        /// A write cycle on a low supply.
        low_supply_write: Cycle = Cycle::NONE,
        /// A read cycle on a low supply.
        low_supply_read: Cycle = Cycle::NONE,
        /// The slowest oscillator, for which drivers wait by default.
        slowest_clock_hz: u32 = 0,
        /// From power to the first instruction.
        power_on_ns: u32 = 0,
        /// The reset pulse.
        reset_pulse_ns: u32 = 0,
        /// From the end of a reset to the first instruction.
        reset_recovery_ns: u32 = 0,
        /// From an instruction to the first look at the busy flag.
        status_guard_ns: u32 = 0,
        /// How long the address counter lags behind the busy flag.
        address_update_ns: u32 = 0,
        /// From the end of busy to the next instruction.
        status_release_ns: u32 = 0,
        /// From sleep to the removal of power.
        power_off_ns: u32 = 0,
        /// From switching the panel's own supply on to switching the display on.
        panel_supply_ns: u32 = 0,
    }
}

/// One row of a datasheet table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Figure<T> {
    /// The least value.
    pub min: Option<T>,
    /// The typical value.
    pub typ: Option<T>,
    /// The greatest value.
    pub max: Option<T>,
}

impl<T: Copy> Figure<T> {
    const NONE: Self = Self { min: None, typ: None, max: None };

    /// The least value stated.
    pub const fn lowest(&self) -> Option<T> {
        first([self.min, self.typ, self.max])
    }

    /// The greatest value stated.
    pub const fn highest(&self) -> Option<T> {
        first([self.max, self.typ, self.min])
    }

    pub(crate) const fn usual(&self) -> Option<T> {
        first([self.typ, self.min, self.max])
    }
}

const fn first<T: Copy>(choices: [Option<T>; 3]) -> Option<T> {
    match choices {
        [found @ Some(_), ..] | [_, found @ Some(_), _] | [.., found] => found,
    }
}

/// A voltage that may follow the supply, such as 0.7 VDD.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Level {
    /// The share of VDD, in thousandths.
    pub vdd_permille: i32,
    /// The fixed part.
    pub offset_mv: i32,
}

impl Level {
    /// The level at a supply voltage.
    pub const fn mv_at(self, supply_mv: i32) -> i32 {
        (supply_mv.saturating_mul(self.vdd_permille) / 1000).saturating_add(self.offset_mv)
    }
}

facts! {
    /// Voltages, currents and temperatures.
    Electrical {
        /// VDD - VSS.
        supply_mv: Figure<i32> = Figure::NONE,
        /// IDD, without the backlight.
        supply_current_ua: Figure<i32> = Figure::NONE,
        /// VIH.
        input_high: Figure<Level> = Figure::NONE,
        /// VIL.
        input_low: Figure<Level> = Figure::NONE,
        /// VOH.
        output_high: Figure<Level> = Figure::NONE,
        /// VOL.
        output_low: Figure<Level> = Figure::NONE,
        /// VDD - VO in millivolts at each temperature in °C, coldest first.
        lcd_supply_mv: &'static [(i32, i32)] = &[],
        /// Ambient temperature in use.
        operating_celsius: Figure<i32> = Figure::NONE,
        /// The backlight's forward voltage.
        backlight_mv: Figure<i32> = Figure::NONE,
        /// The backlight's forward current.
        backlight_current_ua: Figure<i32> = Figure::NONE,
        /// Whether there is a VO pin but no VEE, so that a negative VO must come from the board.
        /// `None` in a driver that was generated before this was recorded.
        vo_without_vee: Option<bool> = None,
        /// The panel's own supply, if the board must provide one.
        panel_supply_mv: Figure<i32> = Figure::NONE,
        /// The current from that supply.
        panel_current_ua: Figure<i32> = Figure::NONE,
    }
}

impl Panel {
    /// Whether it has more dots than two of the usual 128x64.
    pub(crate) const fn is_large(&self) -> bool {
        self.width as u32 * self.height as u32 > 2 * 128 * 64
    }
}
