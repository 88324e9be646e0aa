//! sigrok's session file: a zip of an INI file and numbered chunks of raw samples.

use super::{
    channel::{Change, Changes, Channel, Probes, Tap},
    table::HOW_TO_EXPORT,
    time::{FS_PER_NS, Timebase, nanoseconds, parse_rate},
};
use anyhow::{Context, Result, anyhow, bail, ensure};
use indicatif::ProgressBar;
use std::{
    collections::BTreeMap,
    fs::File,
    io::{Read, Seek, SeekFrom, Take},
    iter, slice,
};
use zip::{CompressionMethod, ZipArchive};

const LONGEST_METADATA: u64 = 1 << 20;
const SAMPLES_AT_ONCE: usize = 1 << 16;
const DAMAGED: &str = "its samples are damaged";

pub struct Session {
    chunks: Vec<Chunk>,
    total: u64,
    unit_size: usize,
    rate_hz: u64,
}

/// A piece of the samples, as the archive describes it.
struct Chunk {
    start: u64,
    packed: u64,
    size: u64,
    crc: u32,
    deflated: bool,
}

pub fn open(file: &File, max_unpacked_mib: u32) -> Result<(Vec<Channel>, Session)> {
    let mut archive = ZipArchive::new(file).context("it is a damaged or unfinished zip file")?;
    let mut metadata = Vec::new();
    if archive.index_for_name("meta.json").is_some() {
        bail!("it is a capture in Saleae's own format (.sal); {HOW_TO_EXPORT}");
    }
    let Ok(entry) = archive.by_name("metadata") else {
        bail!("it is a zip file but no sigrok session; export the recording as VCD or CSV");
    };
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
        Some(Channel::probe(name, (0, bit)))
    };
    let channels = (0..8 * unit_size as u32).filter_map(channel).collect();

    let chunks = chunks(&mut archive, stem)?;
    let total = chunks.iter().fold(0, |total, chunk| chunk.size.saturating_add(total));
    ensure!(
        total <= u64::from(max_unpacked_mib) << 20,
        "it unpacks to {} MiB, over the limit of {max_unpacked_mib}; raise it with --max-unpacked",
        total.div_ceil(1 << 20)
    );
    Ok((channels, Session { chunks, total, unit_size, rate_hz }))
}

fn chunks(archive: &mut ZipArchive<&File>, stem: &str) -> Result<Vec<Chunk>> {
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
    let describe = |place| {
        let entry = archive.by_index_raw(place).context(DAMAGED)?;
        Ok(Chunk {
            start: entry.data_start().context(DAMAGED)?,
            packed: entry.compressed_size(),
            size: entry.size(),
            crc: entry.crc32(),
            deflated: entry.compression() != CompressionMethod::Stored,
        })
    };
    places.into_iter().map(describe).collect()
}

impl Session {
    pub fn timebase(&self) -> Timebase {
        Timebase::Sampled { rate_hz: self.rate_hz, tick_fs: FS_PER_NS }
    }

    pub fn changes<'a>(
        &'a self,
        file: &'a File,
        probes: &'a Probes,
        bar: &ProgressBar,
    ) -> Result<Changes<'a>> {
        bar.set_length(self.total);
        let taps: Vec<Tap> = probes.variables().into_iter().flat_map(|(_, taps)| taps).collect();
        let wanted = taps.iter().fold(0_u64, |bits, (bit, _)| bits | 1 << bit);
        let mut bytes = Unpacked { file, chunks: self.chunks.iter(), open: None };
        let (mut block, mut next, mut count, mut last) = (Vec::new(), 0, 0, None);
        let bar = bar.clone();
        let mut next_change = move || loop {
            for sample in block[next..].chunks_exact(self.unit_size) {
                let bits = sample.iter().rfold(0, |bits, &byte| bits << 8 | u64::from(byte));
                (next, count) = (next + self.unit_size, count + 1);
                if last.replace(bits & wanted) != Some(bits & wanted) {
                    let levels =
                        probes.apply(probes.resting, &taps, |bit| Some(bits >> bit & 1 == 1));
                    let time = nanoseconds(count - 1, 1_000_000_000, self.rate_hz)?;
                    return Ok(Some(Change::new(time, levels)));
                }
            }
            block.drain(..next);
            next = 0;
            match bytes.append(&mut block, SAMPLES_AT_ONCE * self.unit_size)? {
                0 => return Ok(None),
                read => bar.inc(read as u64),
            }
        };
        Ok(Box::new(iter::from_fn(move || next_change().transpose())))
    }
}

type Unpacking<'a> = Take<flate2::CrcReader<Box<dyn Read + 'a>>>;

/// The chunks, one after another. `zip`'s own readers borrow the archive, and so cannot be kept.
struct Unpacked<'a> {
    file: &'a File,
    chunks: slice::Iter<'a, Chunk>,
    open: Option<(&'a Chunk, Unpacking<'a>)>,
}

impl<'a> Unpacked<'a> {
    /// Adds at most `most` bytes to a block, and none only at the end.
    fn append(&mut self, block: &mut Vec<u8>, most: usize) -> Result<usize> {
        loop {
            if let Some((chunk, bytes)) = &mut self.open {
                let read = bytes.take(most as u64).read_to_end(block).context(DAMAGED)?;
                ensure!(bytes.limit() > 0, "a chunk of its samples is larger than it claims");
                if read > 0 {
                    return Ok(read);
                }
                ensure!(bytes.get_ref().crc().sum() == chunk.crc, DAMAGED);
            }
            let Some(chunk) = self.chunks.next() else { return Ok(0) };
            self.file.seek(SeekFrom::Start(chunk.start))?;
            let packed = self.file.take(chunk.packed);
            let bytes: Box<dyn Read + 'a> = match chunk.deflated {
                true => Box::new(flate2::read::DeflateDecoder::new(packed)),
                false => Box::new(packed),
            };
            // The limit rests on the claimed sizes, so nothing beyond them is unpacked.
            self.open = Some((chunk, flate2::CrcReader::new(bytes).take(chunk.size + 1)));
        }
    }
}
