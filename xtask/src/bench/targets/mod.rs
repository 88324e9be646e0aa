//! Flash, RAM and cycles. They are exact for a given compiler, so one beyond its limit is an error.

mod atmega;
mod budgets;
mod cortex_m;
mod limits;
#[cfg(test)]
mod readme;

use crate::{cross::Target, simavr::Simavr};
use anyhow::Result;
use limits::Limits;

const WORKSPACE: &str = "bench/targets";

pub fn lint() -> Result<()> {
    Target::CortexM0.lint(WORKSPACE, &cortex_m::prepare()?)?;
    atmega::selections().iter().try_for_each(|selection| Target::Avr.lint(WORKSPACE, selection))
}

/// Prints every figure, and fails for a regression or for one that is not the exact figure, unless
/// told to `record` those. Returns the budgets that have never been reached.
pub fn measure(simavr: &Simavr, record: bool) -> Result<Vec<String>> {
    let mut limits = Limits::default();
    cortex_m::measure(&mut limits)?;
    atmega::measure(simavr, &mut limits)?;
    let shortfalls = limits.shortfalls();
    if record { limits.record() } else { limits.verdict() }.map(|()| shortfalls)
}

/// Cargo's arguments for some binaries.
fn select<'a>(binaries: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    binaries.into_iter().flat_map(|name| ["--bin", name]).collect()
}
