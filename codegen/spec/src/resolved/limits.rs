//! Timing as plain numbers.

use super::Module;
use crate::{
    model::{Cycle, Figure},
    values::Time,
};
use serde::Serialize;

/// The limits of one bus cycle in nanoseconds; 0 where none is stated. See [`Cycle`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct CycleLimits {
    /// From one rise of E to the next.
    pub enable_cycle: u32,
    /// E high.
    pub enable_high: u32,
    /// E low.
    pub enable_low: u32,
    /// RS, R/W and selects before E rises.
    pub address_setup: u32,
    /// RS, R/W and selects after E falls.
    pub address_hold: u32,
    /// Written data before E falls.
    pub data_setup: u32,
    /// From E rising to valid read data.
    pub data_delay: u32,
    /// Data after E falls.
    pub data_hold: u32,
}

/// The limits of both cycles at one supply voltage.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct BusLimits {
    /// A write cycle.
    pub write: CycleLimits,
    /// A read cycle.
    pub read: CycleLimits,
}

impl Figure<Time> {
    /// The least time stated, in nanoseconds.
    pub fn min_ns(&self) -> u32 {
        clamp(self.lowest())
    }

    /// The greatest time stated, in nanoseconds.
    pub fn max_ns(&self) -> u32 {
        clamp(self.highest())
    }
}

fn clamp(time: Option<Time>) -> u32 {
    time.map_or(0, |time| time.ns().clamp(0, u32::MAX.into()) as u32)
}

impl CycleLimits {
    /// The stricter of each limit in the tables.
    fn strictest(tables: &[&Cycle]) -> Self {
        let of = |figure: fn(&Cycle) -> &Option<Figure<Time>>, end: fn(&Figure<Time>) -> u32| {
            tables.iter().filter_map(|table| figure(table).as_ref()).map(end).max().unwrap_or(0)
        };
        Self {
            enable_cycle: of(|table| &table.enable_cycle, Figure::min_ns),
            enable_high: of(|table| &table.enable_high, Figure::min_ns),
            enable_low: of(|table| &table.enable_low, Figure::min_ns),
            address_setup: of(|table| &table.address_setup, Figure::min_ns),
            address_hold: of(|table| &table.address_hold, Figure::min_ns),
            data_setup: of(|table| &table.data_setup, Figure::min_ns),
            data_delay: of(|table| &table.data_delay, Figure::max_ns),
            data_hold: of(|table| &table.data_hold, Figure::min_ns),
        }
    }
}

impl Module {
    /// The bus limits at a supply voltage. A low supply never relaxes a limit.
    pub fn bus_limits(&self, supply_mv: u32) -> BusLimits {
        let (mut write, mut read) = (vec![&self.timing.write], vec![&self.timing.read]);
        if let Some(low) =
            self.timing.low_supply.as_ref().filter(|low| i64::from(supply_mv) < low.below.mv())
        {
            write.push(&low.write);
            read.push(&low.read);
        }
        BusLimits { write: CycleLimits::strictest(&write), read: CycleLimits::strictest(&read) }
    }

    /// The slowest oscillator, if the controller states one.
    pub fn slowest_clock_hz(&self) -> Option<u32> {
        self.controller.spec.clock.as_ref()?.lowest().map(|clock| clock.hz() as u32)
    }

    /// Scales a time from the typical clock to `clock_hz`, rounding up; `None` leaves it as printed.
    pub fn at_clock(&self, ns: u32, clock_hz: Option<u32>) -> u32 {
        let typical = self.controller.spec.clock.as_ref().and_then(|clock| clock.typ);
        let (Some(typical), Some(clock_hz @ 1..)) = (typical, clock_hz) else { return ns };
        (u64::from(ns) * typical.hz().unsigned_abs()).div_ceil(clock_hz.into()).min(u32::MAX.into())
            as u32
    }

    /// How long an instruction runs at `clock_hz`.
    pub fn execution_ns(&self, instruction: &str, clock_hz: Option<u32>) -> u32 {
        self.at_clock(self.execution.get(instruction).map_or(0, Figure::max_ns), clock_hz)
    }
}
