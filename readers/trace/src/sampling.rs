//! How far the times of a recording can be trusted.

use crate::capture::{Change, FS_PER_NS, Timebase};

/// The longest that the shortest time between two changes is taken to be, in samples.
const MOST_SAMPLES_APART: u32 = 100_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sampling {
    /// The sample period, rounded up; 0 if times are exact.
    pub period_ns: u64,
    /// How far a measured time may be from the true one: a period, and the file's rounding.
    pub error_ns: u64,
    /// Whether the period was worked out from the times.
    pub inferred: bool,
}

impl Sampling {
    pub fn of(timebase: Timebase, given_hz: Option<u64>, opening: &[Change]) -> Self {
        let (stated_hz, tick_fs) = match timebase {
            Timebase::Simulated | Timebase::Exact if given_hz.is_none() => return Self::default(),
            Timebase::Simulated | Timebase::Exact => (None, FS_PER_NS),
            Timebase::Sampled { rate_hz, tick_fs } => (Some(rate_hz), tick_fs),
            Timebase::Unstated { tick_fs } => (None, tick_fs),
        };
        let tick = tick_fs.div_ceil(FS_PER_NS);
        // Finer ticks are rounded twice: by the file, and to our nanoseconds.
        let rounding = if tick_fs < FS_PER_NS { 1.0 + tick_fs as f64 / 1e6 } else { tick as f64 };
        let stated = given_hz.or(stated_hz).map(|hz| 1e9 / hz as f64);
        let period = stated.unwrap_or_else(|| grid(opening, rounding)).max(tick as f64);
        let is_rounded = period % tick as f64 != 0.0;
        let error = if is_rounded { period + rounding } else { period };
        Self {
            period_ns: period.ceil() as u64,
            error_ns: error.ceil() as u64,
            inferred: stated.is_none(),
        }
    }

    /// Whether a time is surely shorter than a limit.
    pub fn is_below(&self, measured: u64, allowed: u64) -> bool {
        measured + self.error_ns.max(1) <= allowed
    }
}

/// The longest period on whose grid all the changes lie, if each time is off by under `rounding`.
///
/// Taking the longest keeps the verdicts on the safe side: sampling explains the most.
fn grid(changes: &[Change], rounding: f64) -> f64 {
    // The first levels are no change, and the ends of a gap need not lie on the grid.
    let runs = changes.split(|change| !change.recorded).filter_map(|run| run.get(1..));
    let mut steps: Vec<u64> =
        runs.flat_map(|run| run.windows(2).map(|pair| pair[1].time - pair[0].time)).collect();
    steps.retain(|&step| step > 0);
    steps.sort_unstable();
    steps.dedup();
    let common = steps.iter().fold(0, |common, &step| gcd(common, step)) as f64;
    let Some(&shortest) = steps.first() else { return 0.0 };
    // Any times at all fit a grid that is finer than twice their rounding.
    let finest = (common + rounding).max(2.0 * rounding);
    let counts = (1..MOST_SAMPLES_APART).take_while(|&n| shortest as f64 / f64::from(n) >= finest);
    counts.filter_map(|count| fitted(&steps, count, rounding)).next().unwrap_or(common)
}

/// The period of which every step is a multiple, if the first is `count` periods long.
fn fitted(steps: &[u64], count: u32, rounding: f64) -> Option<f64> {
    let slack = rounding * 0.999;
    let bounds =
        |step: u64, count: f64| ((step as f64 - slack) / count, (step as f64 + slack) / count);
    let (mut least, mut most) = bounds(steps[0], count.into());
    for &step in steps {
        let (fewest, greatest) = (bounds(step, most).0.ceil(), bounds(step, least).1.floor());
        if fewest > greatest {
            return None;
        }
        // A step so long that several counts would do tells nothing.
        if fewest == greatest {
            let (lower, upper) = bounds(step, fewest);
            (least, most) = (least.max(lower), most.min(upper));
        }
    }
    Some(most)
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
