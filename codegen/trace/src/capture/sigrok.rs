//! sigrok's session file: a zip of an INI file and numbered chunks of raw samples.

use super::{Body, Capture, Channel, Sink, Timebase, nanoseconds, parse_rate, period_ns};
use crate::wiring::Wiring;
use anyhow::{Context, Result, anyhow, bail, ensure};
use indicatif::ProgressBar;
use std::{collections::BTreeMap, fs::File, io::Read};
use zip::ZipArchive;

const LONGEST_METADATA: u64 = 1 << 20;
const SAMPLES_AT_ONCE: usize = 1 << 16;

pub struct Samples {
    archive: ZipArchive<File>,
    /// Each chunk's place in the archive, and the size that it claims.
    chunks: Vec<(usize, u64)>,
    unit_size: usize,
    rate_hz: u64,
    bar: ProgressBar,
}

pub fn open(file: File, max_unpacked_mib: u32, bar: &ProgressBar) -> Result<Capture> {
    let mut archive = ZipArchive::new(file).context("it is a damaged or unfinished zip file")?;
    let mut metadata = Vec::new();
    let entry = archive.by_name("metadata").context("it is a zip file but no sigrok session")?;
    entry.take(LONGEST_METADATA).read_to_end(&mut metadata).context("its metadata is damaged")?;
    let metadata = String::from_utf8_lossy(&metadata);
    let pairs = metadata.lines().filter_map(|line| line.split_once('='));
    // Reversed, so that the first device wins.
    let keys: BTreeMap<_, _> = pairs.rev().map(|(key, value)| (key.trim(), value.trim())).collect();

    let stem = keys.get("capturefile").context("it has no logic channels")?;
    let rate = keys.get("samplerate").context("it states no sample rate")?;
    let rate_hz = parse_rate(rate).map_err(|why| anyhow!("its sample rate {why}"))?;
    let unit_size = keys.get("unitsize").and_then(|size| size.parse().ok());
    let Some(unit_size @ 1..=8) = unit_size else { bail!("its unitsize is not 1 to 8 bytes") };
    let channel = |bit: u32| {
        let name = keys.get(format!("probe{}", bit + 1).as_str())?;
        Some(Channel { scope: String::new(), name: (*name).to_owned(), source: (0, bit) })
    };
    let channels = (0..8 * unit_size as u32).filter_map(channel).collect();

    let chunks = chunks(&mut archive, stem)?;
    let total = chunks.iter().fold(0, |total, chunk| chunk.1.saturating_add(total));
    ensure!(
        total <= u64::from(max_unpacked_mib) << 20,
        "it unpacks to {} MiB, over the limit of {max_unpacked_mib}; raise it with --max-unpacked",
        total.div_ceil(1 << 20)
    );
    bar.set_length(total);
    let body = Body::Sigrok(Samples { archive, chunks, unit_size, rate_hz, bar: bar.clone() });
    Ok(Capture { channels, timebase: Timebase::Sampled { period_ns: period_ns(rate_hz) }, body })
}

fn chunks(archive: &mut ZipArchive<File>, stem: &str) -> Result<Vec<(usize, u64)>> {
    let numbered = |number| archive.index_for_name(&format!("{stem}-{number}"));
    // The first version of the format has one chunk, without a number.
    let places: Vec<usize> = match archive.index_for_name(stem) {
        Some(only) => vec![only],
        None => (1..).map_while(numbered).collect(),
    };
    let missing = places.len() + 1;
    ensure!(
        !places.is_empty()
            && (missing..missing + archive.len()).all(|later| numbered(later).is_none()),
        "chunk {missing} of its samples is missing"
    );
    places.into_iter().map(|place| Ok((place, archive.by_index_raw(place)?.size()))).collect()
}

impl Samples {
    pub fn play(mut self, wiring: &Wiring, sink: Sink) -> Result<()> {
        let taps = wiring.taps(0);
        let wanted = taps.iter().fold(0_u64, |bits, (bit, _)| bits | 1 << bit);
        let (mut count, mut last, mut block) = (0_u64, None, Vec::new());
        for (place, size) in self.chunks {
            // The limit rests on the claimed sizes, so nothing beyond them is unpacked.
            let mut chunk = self.archive.by_index(place)?.take(size + 1);
            loop {
                let mut part = chunk.by_ref().take((SAMPLES_AT_ONCE * self.unit_size) as u64);
                let read = part.read_to_end(&mut block).context("its samples are damaged")?;
                ensure!(chunk.limit() > 0, "a chunk of its samples is larger than it claims");
                if read == 0 {
                    break;
                }
                self.bar.inc(read as u64);
                for sample in block.chunks_exact(self.unit_size) {
                    let bits = sample.iter().rfold(0, |bits, &byte| bits << 8 | u64::from(byte));
                    if last.replace(bits & wanted) != Some(bits & wanted) {
                        let level = |bit| Some(bits >> bit & 1 == 1);
                        let levels = wiring.apply(wiring.resting, &taps, level);
                        sink(nanoseconds(count.into(), self.rate_hz)?, levels)?;
                    }
                    count += 1;
                }
                block.drain(..block.len() - block.len() % self.unit_size);
            }
        }
        Ok(())
    }
}
