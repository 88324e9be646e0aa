//! A row of a datasheet's table in one call.

use crate::facts::datasheet::{Figure, Level, Pin};

/// A figure from its three columns.
pub const fn figure<T>(min: Option<T>, typ: Option<T>, max: Option<T>) -> Figure<T> {
    Figure { min, typ, max }
}

/// A share of the supply, plus an offset.
pub const fn level(vdd_permille: i32, offset_mv: i32) -> Level {
    Level { vdd_permille, offset_mv }
}

/// A pin of the connector, with its polarity if it has one.
pub const fn pin(name: &'static str, active_high: Option<bool>) -> Pin {
    Pin { name, active_high, ..Pin::NONE }
}
