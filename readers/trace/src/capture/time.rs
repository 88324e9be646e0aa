//! How files tell time.

use anyhow::{Result, bail};

pub const FS_PER_NS: u64 = 1_000_000;

/// About 146 years. Sums of times below this cannot overflow.
const LONGEST_NS: u64 = 1 << 62;

/// How finely a file tells time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timebase {
    /// Our simulator wrote it, counting from power-on.
    Simulated,
    /// Another simulator wrote it.
    Exact,
    /// An analyser wrote it, and rounded its times to ticks of so many femtoseconds.
    Sampled { rate_hz: u64, tick_fs: u64 },
    /// It states only the unit of its times.
    Unstated { tick_fs: u64 },
}

/// Hertz, from text such as `24 MHz`.
pub fn parse_rate(text: &str) -> Result<u64, String> {
    let lower = text.trim().to_lowercase();
    let rest = lower.trim_end_matches("hz");
    let prefixed = [('k', 1e3), ('m', 1e6), ('g', 1e9)]
        .into_iter()
        .find_map(|(prefix, scale)| Some((rest.strip_suffix(prefix)?, scale)));
    let (number, scale) = prefixed.unwrap_or((rest, 1.0));
    let hz = number.trim().parse::<f64>().map(|number| (number * scale).round());
    let hz = hz.ok().filter(|hz| (1.0..=1e12).contains(hz));
    hz.map(|hz| hz as u64).ok_or_else(|| format!("{text:?} is not a rate such as 24MHz"))
}

/// The femtoseconds in a unit such as `us`.
pub fn unit_fs(symbol: &str) -> Option<u64> {
    let symbol = symbol.replace(['µ', 'μ'], "u");
    let place = ["fs", "ps", "ns", "us", "ms", "s"].iter().position(|unit| *unit == symbol)?;
    Some(1000_u64.pow(place as u32))
}

/// `count` times `numerator / denominator` nanoseconds.
pub fn nanoseconds(count: u64, numerator: u64, denominator: u64) -> Result<u64> {
    // Dividing 128 bits is slow, and seldom needed.
    let ns = match count.checked_mul(numerator) {
        Some(product) => (product / denominator).into(),
        None => u128::from(count) * u128::from(numerator) / u128::from(denominator),
    };
    match u64::try_from(ns) {
        Ok(ns) if ns < LONGEST_NS => Ok(ns),
        _ => bail!("a time in it is more than a century"),
    }
}
