//! Unpacks streams within one allowance for the whole file. The parser's own unpacking has no limit.

use super::{Fault, encrypted};
use flate2::bufread::DeflateDecoder;
use hayro_syntax::{
    Filter,
    object::{FromBytes, Stream},
};
use std::io::Read;
use weezl::{BitOrder, LzwStatus, decode::Decoder};

pub(super) const MAX_BYTES: usize = 64 << 20;

#[derive(Default)]
pub(super) struct Unpacker {
    used: usize,
}

impl Unpacker {
    /// Counts the streams that the parser unpacks by itself: packed objects and their index.
    pub fn measure_structure(&mut self, file: &[u8]) -> Result<(), Fault> {
        let bodies: Vec<_> = (3..file.len())
            .filter(|&at| file[at - 1] == b'j' && file[..at].ends_with(b"obj"))
            .collect();
        let mut packed = Vec::new();
        for &body in &bodies {
            let stream = Stream::from_bytes(file[body..].trim_ascii_start());
            if let Some(stream) =
                stream.filter(|it| ["First", "W"].iter().any(|key| it.dict().contains_key(key)))
            {
                self.measure(&stream)?;
                packed.extend(encrypted::heading(file, body).map(|(id, _)| id));
            }
        }
        if packed.is_empty() {
            return Ok(());
        }
        for deciphered in encrypted::without_pages(file, &bodies) {
            for &id in &packed {
                deciphered
                    .xref()
                    .get::<Stream>(id)
                    .map_or(Ok(()), |stream| self.measure(&stream))?;
            }
        }
        Ok(())
    }

    /// Fails only if a stream is too large. Any other fault is for the parser to find.
    fn measure(&mut self, stream: &Stream) -> Result<(), Fault> {
        if self.unpack(stream) == Err(Fault::TooLarge) { Err(Fault::TooLarge) } else { Ok(()) }
    }

    /// The stream's data. It counts each time it is asked for, which also bounds the work on it.
    pub fn unpack(&mut self, stream: &Stream) -> Result<Vec<u8>, Fault> {
        let mut data = stream.raw_data().into_owned();
        for filter in stream.filters() {
            data = match filter {
                Filter::Crypt => continue,
                Filter::FlateDecode => self.inflate(&data)?,
                Filter::AsciiHexDecode => apply("ASCIIHexDecode", 1, &data)?,
                Filter::Ascii85Decode => apply("ASCII85Decode", 4, &data)?,
                Filter::RunLengthDecode => apply("RunLengthDecode", 64, &data)?,
                Filter::LzwDecode => self.expand(&data)?,
                _ => return Err(Fault::Damaged),
            };
        }
        self.charge(data.len())?;
        Ok(data)
    }

    fn inflate(&mut self, packed: &[u8]) -> Result<Vec<u8>, Fault> {
        // Writers get the zlib checksum wrong more often than the data, so header and sum are skipped.
        let decoder = DeflateDecoder::new(packed.get(2..).unwrap_or_default());
        let (mut data, room) = (Vec::new(), MAX_BYTES.saturating_sub(self.used));
        let ended = decoder.take(room as u64 + 1).read_to_end(&mut data).is_ok();
        if data.len() > room || !(ended || packed.is_empty()) {
            self.charge(data.len())?;
            return Err(Fault::Damaged);
        }
        Ok(data)
    }

    fn expand(&mut self, mut packed: &[u8]) -> Result<Vec<u8>, Fault> {
        let mut decoder = Decoder::with_tiff_size_switch(BitOrder::Msb, 8);
        let (mut data, mut chunk) = (Vec::new(), [0; 1 << 14]);
        while self.used + data.len() <= MAX_BYTES {
            let step = decoder.decode_bytes(packed, &mut chunk);
            packed = &packed[step.consumed_in..];
            data.extend_from_slice(&chunk[..step.consumed_out]);
            match step.status {
                Ok(LzwStatus::Ok) => {}
                Ok(LzwStatus::Done) => return Ok(data),
                _ => return self.charge(data.len()).and(Err(Fault::Damaged)),
            }
        }
        Err(Fault::TooLarge)
    }

    fn charge(&mut self, bytes: usize) -> Result<(), Fault> {
        self.used += bytes;
        if self.used > MAX_BYTES { Err(Fault::TooLarge) } else { Ok(()) }
    }
}

/// Runs one of the parser's filters, which it offers only as part of a stream. They cannot be
/// stopped halfway, so they get only what is safe at their worst ratio.
fn apply(filter: &str, worst_ratio: usize, data: &[u8]) -> Result<Vec<u8>, Fault> {
    if data.len().saturating_mul(worst_ratio) > 4 * MAX_BYTES {
        return Err(Fault::TooLarge);
    }
    let head = format!("<< /Filter /{filter} /Length {} >> stream\n", data.len());
    let whole = [head.as_bytes(), data, b"\nendstream"].concat();
    let stream = Stream::from_bytes(&whole).ok_or(Fault::Damaged)?;
    Ok(stream.decoded().map_err(|_| Fault::Damaged)?.into_owned())
}
