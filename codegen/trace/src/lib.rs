//! `lcdgen trace`: replays a logic-analyser recording through the display simulator.
//!
//! This crate is a part of `lcdgen` and its simulator, not a library to build on.
//!
//! The recording is read once and never held whole, so its length does not matter.

mod args;
mod capture;
mod output;
mod player;
mod report;
mod survey;
#[cfg(test)]
mod tests;
mod wiring;

pub use args::Args;

use anyhow::{Context, Result};
use capture::Capture;
use indicatif::{ProgressBar, ProgressStyle};
use player::Player;
use std::{
    io::{self, BufWriter, Write},
    process::ExitCode,
};
use wiring::Wiring;

/// Prints the trace. The status is 0 if it is clean, 1 on violations and 2 if it cannot be made.
pub fn run(args: Args) -> ExitCode {
    let style = ProgressStyle::with_template("{wide_bar} {percent:>3}% {eta}");
    let bar = ProgressBar::no_length().with_style(style.unwrap_or(ProgressStyle::default_bar()));
    let mut out = BufWriter::with_capacity(1 << 16, output::AboveBar(bar.clone()));
    let outcome = trace(&args, &bar, &mut out);
    bar.finish_and_clear();
    match out.flush().map_err(anyhow::Error::from).and(outcome) {
        Ok(0) => ExitCode::SUCCESS,
        Ok(_) => ExitCode::from(1),
        Err(error) => {
            // A spec's diagnostics carry their own headings.
            let heading = if error.is::<lcd_spec::Report>() { "" } else { "error: " };
            _ = writeln!(io::stderr(), "{heading}{error:#}");
            ExitCode::from(2)
        }
    }
}

/// Writes the report and returns the number of violations.
fn trace(args: &Args, bar: &ProgressBar, out: &mut dyn Write) -> Result<u64> {
    let module = lcd_spec::Loader::new().module(&args.module)?;
    let unusable = || format!("cannot use {}", args.file.display());
    let capture = Capture::open(&args.file, args.max_unpacked, bar).with_context(unusable)?;
    let wiring = Wiring::new(&module, &capture.channels, &args.map).with_context(unusable)?;
    let mut report = report::new(args, out);
    let mut player = Player::new(args, module, &wiring, capture.timebase, report.as_mut());
    let played = capture.play(&wiring, &mut |time, levels| player.take(time, levels));
    let summary = match played.and_then(|()| player.finish()).with_context(unusable) {
        Ok(summary) => summary,
        Err(error) => {
            report.abort(&error)?;
            return Err(error);
        }
    };
    report.end(&summary)?;
    if let Some(path) = &args.picture {
        let saved = summary.panel.save_picture(path);
        saved.with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(summary.violations())
}
