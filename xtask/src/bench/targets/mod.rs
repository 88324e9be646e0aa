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

/// Prints every figure before it fails for any.
pub fn measure(simavr: &Simavr) -> Result<()> {
    figures(simavr)?.verdict()
}

/// Makes what is measured the exact figures. It still fails beyond a budget.
pub fn record(simavr: &Simavr) -> Result<()> {
    figures(simavr)?.record()
}

fn figures(simavr: &Simavr) -> Result<Limits> {
    let mut limits = Limits::default();
    cortex_m::measure(&mut limits)?;
    atmega::measure(simavr, &mut limits)?;
    Ok(limits)
}

/// Cargo's arguments for some binaries.
fn select<'a>(binaries: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    binaries.into_iter().flat_map(|name| ["--bin", name]).collect()
}
