//! Flash, RAM and cycles. They are exact for a given compiler, so one beyond its limit is an error.

mod atmega;
mod budgets;
mod content;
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
    content::lint()?;
    atmega::selections().iter().try_for_each(|selection| Target::Avr.lint(WORKSPACE, selection))
}

/// Prints every figure, and holds it to the exact one or else `record`s it. Either way it fails beyond
/// a budget that was reached, and returns those that never were.
pub fn measure(simavr: &Simavr, record: bool) -> Result<Vec<String>> {
    let mut limits = Limits::default();
    cortex_m::measure(&mut limits)?;
    atmega::measure(simavr, &mut limits)?;
    content::measure(simavr, &mut limits)?;
    let shortfalls = limits.shortfalls();
    if record { limits.record() } else { limits.verdict() }.map(|()| shortfalls)
}

/// Cargo's arguments for some binaries.
fn select<'a>(binaries: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    binaries.into_iter().flat_map(|name| ["--bin", name]).collect()
}
