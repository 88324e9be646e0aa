//! TrueType and OpenType fonts.

use super::{Face, Glyph, Refusal, damaged, raster::Shape};
use skrifa::{
    FontRef, GlyphId, MetadataProvider,
    instance::{LocationRef, Size},
    outline::{DrawSettings, HintingInstance, SmoothMode, Target},
    raw::TableProvider,
};
use std::{cell::OnceCell, sync::Arc};

pub(super) struct Outline {
    bytes: Arc<Vec<u8>>,
    index: u32,
    size: usize,
    extent: (i32, i32),
    tables: harfrust::Font,
    /// For one bit, and for grey levels.
    hinters: [OnceCell<Result<HintingInstance, String>>; 2],
}

impl Outline {
    pub fn open(bytes: Vec<u8>, index: u32, size: Option<usize>) -> Result<Self, Refusal> {
        let other = |kind: &str, fix: &str| Err((format!("is {kind}"), fix.into()));
        match bytes.first_chunk() {
            Some(b"\0\x01\0\0" | b"OTTO" | b"true" | b"ttcf") => {}
            Some(b"\x01fcp") => return other("a PCF font", "convert it with `pcf2bdf`"),
            Some([0x1F, 0x8B, ..]) => {
                return other("compressed", "unpack it; `pcf2bdf` converts a `.pcf.gz`");
            }
            Some(b"wOFF" | b"wOF2") => return other("a web font", "use its `.ttf` or `.otf` file"),
            _ => {
                return other(
                    "no BDF, TrueType or OpenType font",
                    "check that this is the right file",
                );
            }
        }
        let bytes = Arc::new(bytes);
        let font = FontRef::from_index(&bytes, index).map_err(|error| match index {
            0 => damaged(error),
            _ => (format!("has no font with the index {index}"), "count from 0".into()),
        })?;
        let records = font.table_directory().table_records();
        if records.is_empty()
            || records.iter().any(|it| it.length() > 0 && font.table_data(it.tag()).is_none())
        {
            return Err(damaged("it is cut short"));
        } else if !font.head().is_ok_and(|head| head.units_per_em() > 0) || font.hmtx().is_err() {
            return Err(damaged("it has no metrics"));
        } else if font.outline_glyphs().format().is_none() {
            return other("without outlines", "convert its bitmaps to BDF");
        }
        let no_size =
            || ("has outlines, and no `size`".into(), "add one in dots, as in `size = 16`".into());
        let size = size.ok_or_else(no_size)?;
        let metrics = font.metrics(Size::new(size as f32), LocationRef::default());
        let rows = |dots: f32| dots.round().clamp(0.0, 1000.0) as i32;
        let shared: Arc<dyn AsRef<[u8]> + Send + Sync> = bytes.clone();
        let tables =
            harfrust::Font::new(shared, index).ok_or_else(|| damaged("its tables are wrong"))?;
        let extent = (rows(metrics.ascent), rows(-metrics.descent));
        Ok(Self { bytes, index, size, extent, tables, hinters: Default::default() })
    }

    fn font(&self) -> Option<FontRef<'_>> {
        FontRef::from_index(&self.bytes, self.index).ok()
    }
}

impl Face for Outline {
    fn find(&self, c: char) -> Option<u32> {
        self.font()?.charmap().map(c).map(GlyphId::to_u32).filter(|number| *number != 0)
    }

    fn glyph(&self, number: u32, bits: u8) -> Result<Glyph, String> {
        let fault = |how: &dyn std::fmt::Display| format!("is damaged in glyph {number}: {how}");
        let (font, id) =
            (self.font().ok_or_else(|| fault(&"it cannot be read"))?, GlyphId::new(number));
        let (outlines, size, usual) =
            (font.outline_glyphs(), Size::new(self.size as f32), LocationRef::default());
        let hinter = self.hinters[usize::from(bits > 1)].get_or_init(|| {
            let target = if bits > 1 { SmoothMode::Normal.into() } else { Target::Mono };
            HintingInstance::new(&outlines, size, usual, target)
                .map_err(|error| format!("is damaged in its hints: {error}"))
        });
        let settings = DrawSettings::hinted(hinter.as_ref().map_err(String::clone)?, false);
        let outline = outlines.get(id).ok_or_else(|| fault(&"it has no outline"))?;
        let mut shape = Shape::new(font.glyf().is_err());
        let hinted = outline.draw(settings, &mut shape).map_err(|error| fault(&error))?;
        let advance =
            hinted.advance_width.or_else(|| font.glyph_metrics(size, usual).advance_width(id));
        let (dots, corner) = shape.fill(bits).ok_or_else(Glyph::too_large)?;
        Glyph::new(&dots, corner, advance.unwrap_or(0.0).round() as i32)
    }

    fn extent(&self) -> (i32, i32) {
        self.extent
    }

    fn size(&self) -> usize {
        self.size
    }

    fn tables(&self) -> Option<&harfrust::Font> {
        Some(&self.tables)
    }
}
