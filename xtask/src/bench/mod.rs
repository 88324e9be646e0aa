//! `cargo xtask bench`.

pub mod builds;
mod scale;
pub mod targets;

use crate::{
    shell::{cargo, output},
    simavr::Simavr,
};
use anyhow::{Context, Result, ensure};
pub use scale::generate_all;
use std::{
    fs,
    time::{Duration, Instant},
};

#[derive(clap::Args)]
pub struct Args {
    /// Measure only one part
    part: Option<Part>,
    /// Write the flash, RAM and cycles that are measured into the table of exact figures
    #[arg(long)]
    record: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Part {
    /// Bus time and traffic on the simulator; needs only Rust
    Bus,
    /// Flash, RAM and cycles on a Cortex-M0+ and an ATmega328P; needs the cross tools
    Targets,
    /// CPU time of builds and of the generator; needs only Rust
    Tools,
}

pub fn run(args: &Args) -> Result<()> {
    let wants = |part| args.part.is_none_or(|only| only == part);
    if wants(Part::Bus) {
        println!("{}", output(cargo().args(["run", "--quiet", "--package", "lcd-bench"]))?);
    }
    let shortfalls = match wants(Part::Targets) {
        true => targets::measure(&Simavr::build()?, args.record)?,
        false => Vec::new(),
    };
    if wants(Part::Tools) {
        println!("| Measure | Median |\n|---|--:|");
        builds::measure()?;
        scale::measure()?;
    }
    ensure!(shortfalls.is_empty(), "budgets are not met:\n{}", shortfalls.join("\n"));
    Ok(())
}

/// The middle CPU time of five runs of other programs, or the wall-clock time where the system
/// does not tell it.
fn median(mut run: impl FnMut() -> Result<()>) -> Result<Duration> {
    median_of(|| {
        let (start, used) = (Instant::now(), children_cpu_time());
        run()?;
        used.map_or(Ok(start.elapsed()), |before| Ok(children_cpu_time()? - before))
    })
}

/// The user and system time of every program that has ended so far.
fn children_cpu_time() -> Result<Duration> {
    let status = fs::read_to_string("/proc/self/stat")?;
    let (_, after_name) = status.rsplit_once(") ").context("odd process status")?;
    // `cutime` and `cstime`, in hundredths of a second.
    let ticks = after_name.split(' ').skip(13).take(2).map(str::parse::<u64>);
    Ok(Duration::from_millis(10 * ticks.sum::<Result<u64, _>>()?))
}

/// The middle of five measurements.
fn median_of(measure: impl FnMut() -> Result<Duration>) -> Result<Duration> {
    let mut times = std::iter::repeat_with(measure).take(5).collect::<Result<Vec<_>>>()?;
    times.sort();
    Ok(times[2])
}
