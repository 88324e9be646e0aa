//! Any kind of PNG, as red, green, blue and opacity.

use png::{Decoder, Reader, Transformations};
use std::io::Cursor;

const LARGEST: usize = 4096;

/// Why an image cannot be used, and the fix.
type Refusal = (String, &'static str);

/// A file of which only the head has been read.
pub(super) struct Png<'a>(Reader<Cursor<&'a [u8]>>);

pub(super) struct Pixels {
    pub width: usize,
    pub height: usize,
    /// Grey and opacity, or three colours and opacity.
    channels: usize,
    bytes: Vec<u8>,
}

fn damaged(how: impl std::fmt::Display) -> Refusal {
    (format!("is damaged: {how}"), "export it again")
}

impl<'a> Png<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, Refusal> {
        if !bytes.starts_with(b"\x89PNG") {
            return Err(("is not a PNG".into(), "export it as one"));
        }
        let mut decoder = Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(Transformations::ALPHA | Transformations::STRIP_16);
        decoder.set_ignore_text_chunk(true);
        decoder.set_ignore_iccp_chunk(true);
        let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
        if width.max(height) as usize > LARGEST {
            let cause = format!("has {width}x{height} pixels, which is more than {LARGEST} a side");
            return Err((cause, "export it smaller"));
        }
        decoder.read_info().map(Self).map_err(damaged)
    }

    pub fn size(&self) -> (usize, usize) {
        (self.0.info().width as usize, self.0.info().height as usize)
    }

    pub fn decode(mut self) -> Result<Pixels, Refusal> {
        let mut bytes = vec![0; self.0.output_buffer_size().unwrap_or(0)];
        let frame = self.0.next_frame(&mut bytes).map_err(damaged)?;
        let (width, height) = self.size();
        if (frame.width as usize, frame.height as usize) != (width, height) {
            return Err(damaged("its first frame is not the whole picture"));
        }
        Ok(Pixels { width, height, channels: frame.color_type.samples(), bytes })
    }
}

impl Pixels {
    pub fn at(&self, x: usize, y: usize) -> [u8; 4] {
        let (bytes, at) = (&*self.bytes, (y * self.width + x) * self.channels);
        match self.channels {
            2 => [bytes[at], bytes[at], bytes[at], bytes[at + 1]],
            _ => [bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]],
        }
    }
}
