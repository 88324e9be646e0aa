//! `cargo xtask bench`.

mod builds;
mod scale;
pub mod targets;

use crate::shell::{cargo, output};
use anyhow::Result;
pub use scale::generate_all;
use std::time::{Duration, Instant};

#[derive(clap::Args)]
pub struct Args {
    /// Measure only one part
    part: Option<Part>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Part {
    /// Bus time and traffic on the simulator; needs only Rust
    Bus,
    /// Flash on Cortex-M0+ and cycles in simavr; needs the cross tools
    Targets,
    /// Wall-clock time of builds and of the generator; needs only Rust
    Tools,
}

pub fn run(args: &Args) -> Result<()> {
    let wants = |part| args.part.is_none_or(|only| only == part);
    if wants(Part::Bus) {
        println!("{}", output(cargo().args(["run", "--quiet", "--package", "lcd-bench"]))?);
    }
    if wants(Part::Targets) {
        targets::measure()?;
    }
    if wants(Part::Tools) {
        println!("| Measure | Median |\n|---|--:|");
        builds::measure()?;
        scale::measure()?;
    }
    Ok(())
}

/// The middle time of five runs.
fn median(mut run: impl FnMut() -> Result<()>) -> Result<Duration> {
    median_of(|| {
        let start = Instant::now();
        run().map(|()| start.elapsed())
    })
}

/// The middle of five measurements.
fn median_of(measure: impl FnMut() -> Result<Duration>) -> Result<Duration> {
    let mut times = std::iter::repeat_with(measure).take(5).collect::<Result<Vec<_>>>()?;
    times.sort();
    Ok(times[2])
}
