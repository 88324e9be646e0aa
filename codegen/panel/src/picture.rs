use crate::{Lighting, Rgb, glyph, palette::Palette};
use lcd_spec::{Module, model::PanelKind};

/// A panel with each of its dots dark, lit or in between.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    pub(crate) title: String,
    pub(crate) palette: Palette,
    /// Image pixels from one dot to the next; the last of them is the gap.
    pub(crate) pitch: u32,
    /// The dots of a character cell; a graphic panel is one cell. Cells lie a dot apart.
    pub(crate) cell: (u32, u32),
    /// Width and height in dots, the gaps between cells included.
    pub(crate) size: (u32, u32),
    /// The shade of a fully lit dot: 1, or [`GREYS`](Self::GREYS).
    pub(crate) brightest: u8,
    shades: Vec<u8>,
}

/// One dot of a [`Picture`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dot {
    /// Whether it is lit at all.
    pub is_lit: bool,
    /// How it looks.
    pub colour: Rgb,
}

impl Picture {
    /// The bezel's width in dots.
    pub(crate) const BEZEL: u32 = 2;
    /// From the picture's edge to the first dot.
    pub(crate) const MARGIN: u32 = 5;
    /// The shade of a fully lit dot on any panel with grey levels.
    pub(crate) const GREYS: u8 = 15;

    /// The panel with those dots lit for which `lit(x, y)` holds, as [`Module::dots`] counts them.
    pub fn new(module: &Module, lit: impl Fn(u16, u16) -> bool) -> Self {
        Self::shaded(module, Lighting::default(), 1, |x, y| lit(x, y).into())
    }

    /// The panel with each dot at a level from 0 to `brightest`.
    pub fn shaded(
        module: &Module,
        lighting: Lighting,
        brightest: u8,
        level: impl Fn(u16, u16) -> u8,
    ) -> Self {
        Self::of_part(module, module.dots(), lighting, brightest, level)
    }

    /// The same for a part of the panel that has some width and height in dots.
    pub fn of_part(
        module: &Module,
        (width, height): (u16, u16),
        lighting: Lighting,
        brightest: u8,
        level: impl Fn(u16, u16) -> u8,
    ) -> Self {
        let top = u16::from(brightest.max(1));
        let brightest = if top == 1 { 1 } else { Self::GREYS };
        let shade = |level: u8| (u16::from(level).min(top) * u16::from(brightest)).div_ceil(top);
        let (width, height) = (u32::from(width.max(1)), u32::from(height.max(1)));
        let (cell, pitch) = match module.spec.panel.kind {
            PanelKind::Character => ((5, 8), 6),
            _ => ((width, height), 4),
        };
        let spread = |x: u32, y: u32| (x + x / cell.0, y + y / cell.1);
        let last = spread(width - 1, height - 1);
        let size = (last.0 + 1, last.1 + 1);
        let mut shades = vec![0; (size.0 * size.1) as usize];
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            let place = spread(x, y);
            shades[(place.1 * size.0 + place.0) as usize] = shade(level(x as u16, y as u16)) as u8;
        }
        let (title, palette) = (module.spec.part.clone(), Palette::of(module, lighting));
        Self { title, palette, pitch, cell, size, brightest, shades }
    }

    /// The panel showing rows of text, in cells of 6x8 dots on a graphic panel.
    ///
    /// What does not fit is cut off, and a character without a [`glyph`] is left blank.
    pub fn of_text(module: &Module, rows: &[&str]) -> Self {
        let advance = if module.spec.panel.kind == PanelKind::Character { 5 } else { 6 };
        let shapes = |row: &&str| row.chars().map(|c| glyph(c).unwrap_or_default()).collect();
        let rows: Vec<Vec<[u8; 8]>> = rows.iter().map(shapes).collect();
        Self::new(module, |x, y| {
            let (x, y) = (usize::from(x), usize::from(y));
            let shape = rows.get(y / 8).and_then(|row| row.get(x / advance));
            shape.is_some_and(|shape| shape[y % 8] & (0x10 >> (x % advance)) != 0)
        })
    }

    /// The memory that it owns beside its own size.
    pub fn heap_bytes(&self) -> usize {
        self.shades.capacity() + self.title.capacity()
    }

    /// One row of `size`.
    pub(crate) fn row(&self, y: u32) -> &[u8] {
        &self.shades[(y * self.size.0) as usize..][..self.size.0 as usize]
    }

    /// The colour of the glass around the dots.
    pub fn background(&self) -> Rgb {
        self.palette.background
    }

    /// The dots by row, with one of background between character cells.
    pub fn dots(&self) -> Vec<Vec<Dot>> {
        let dot = |x, y| match self.shade(x, y) {
            Some(shade) => {
                Dot { is_lit: shade > 0, colour: self.palette.shade(shade, self.brightest) }
            }
            None => Dot { is_lit: false, colour: self.palette.background },
        };
        (0..self.size.1).map(|y| (0..self.size.0).map(|x| dot(x, y)).collect()).collect()
    }

    /// The colour of a fully lit dot.
    pub fn foreground(&self) -> Rgb {
        self.palette.lit
    }

    /// The shade at a place in `size`; `None` between cells.
    pub(crate) fn shade(&self, x: u32, y: u32) -> Option<u8> {
        let is_gap = x % (self.cell.0 + 1) == self.cell.0 || y % (self.cell.1 + 1) == self.cell.1;
        (!is_gap).then(|| self.row(y)[x as usize])
    }

    /// Width and height of the whole picture in dots.
    pub(crate) fn outline(&self) -> (u32, u32) {
        (self.size.0 + 2 * Self::MARGIN, self.size.1 + 2 * Self::MARGIN)
    }
}
