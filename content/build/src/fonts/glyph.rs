use crate::picture::Picture;

/// The dots of a character, cut down to those that are not off.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Glyph {
    /// A blank has none.
    pub dots: Picture,
    /// From the pen to its first column.
    pub left: i32,
    /// How many of its rows lie above the baseline.
    pub top: i32,
    /// From the pen to the next.
    pub advance: i32,
}

impl Glyph {
    /// The most dots across or down, before and after it is cut down.
    pub(crate) const LARGEST: usize = 255;

    /// Fails for one that the tables cannot hold.
    pub(crate) fn new(
        dots: &Picture,
        (left, top): (i32, i32),
        advance: i32,
    ) -> Result<Self, String> {
        let (columns, rows): (Vec<_>, Vec<_>) = dots.lit().map(|(x, y, _)| (x, y)).unzip();
        let span = |all: Vec<usize>| Some((*all.iter().min()?, *all.iter().max()? + 1));
        let mut glyph = Self { advance, ..Self::default() };
        if let Some(((first, right), (upper, bottom))) = span(columns).zip(span(rows)) {
            glyph.dots = Picture::from_fn(right - first, bottom - upper, |x, y| {
                dots.level(first + x, upper + y)
            });
            (glyph.left, glyph.top) = (left + first as i32, top - upper as i32);
        }
        let is_small = glyph.dots.width.max(glyph.dots.height) <= Self::LARGEST
            && u8::try_from(advance).is_ok()
            && i8::try_from(glyph.left).is_ok()
            && glyph.top.unsigned_abs() as usize <= Self::LARGEST;
        is_small.then_some(glyph).ok_or_else(Self::too_large)
    }

    pub(crate) fn too_large() -> String {
        format!("has a glyph that reaches over {} dots", Self::LARGEST)
    }

    /// With each dot `zoom` times as wide and as high, and at a level.
    pub(crate) fn enlarged(&self, zoom: usize, level: u8) -> Result<Self, String> {
        let (width, height, times) = (self.dots.width * zoom, self.dots.height * zoom, zoom as i32);
        if width.max(height) > Self::LARGEST {
            return Err(Self::too_large());
        }
        let dots =
            Picture::from_fn(width, height, |x, y| self.dots.level(x / zoom, y / zoom) * level);
        Self::new(&dots, (self.left * times, self.top * times), self.advance * times)
    }

    /// From the pen to the column after its last.
    pub(crate) fn right(&self) -> i32 {
        self.left + self.dots.width as i32
    }

    /// How many of its rows lie below the baseline.
    pub(crate) fn depth(&self) -> i32 {
        self.dots.height as i32 - self.top
    }
}
