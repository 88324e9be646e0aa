use crate::Picture;

/// The places in the PNG's palette.
#[derive(Clone, Copy)]
enum Ink {
    Bezel,
    Background,
    Unlit,
    Lit,
}

impl Picture {
    /// The bytes of a PNG file, as many pixels in size as the [SVG](Self::svg).
    pub fn png(&self) -> Vec<u8> {
        let (width, height) = (self.outline().0 * self.pitch, self.outline().1 * self.pitch);
        let pixels: Vec<u8> =
            (0..height).flat_map(|y| (0..width).map(move |x| self.ink(x, y) as u8)).collect();
        let palette = &self.palette;
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, width, height);
        encoder.set_color(png::ColorType::Indexed);
        encoder
            .set_palette([palette.bezel, palette.background, palette.unlit, palette.lit].concat());
        encoder
            .write_header()
            .and_then(|mut writer| writer.write_image_data(&pixels))
            .expect("the pixels match the header, and writing to memory cannot fail");
        file
    }

    fn ink(&self, x: u32, y: u32) -> Ink {
        let (column, row) = (x / self.pitch, y / self.pitch);
        let (width, height) = self.outline();
        let depth = column.min(row).min(width - 1 - column).min(height - 1 - row);
        if depth < Self::BEZEL {
            return Ink::Bezel;
        }
        if depth < Self::MARGIN
            || (x + 1).is_multiple_of(self.pitch)
            || (y + 1).is_multiple_of(self.pitch)
        {
            return Ink::Background;
        }
        let (column, row) = (column - Self::MARGIN, row - Self::MARGIN);
        if column % (self.cell.0 + 1) == self.cell.0 || row % (self.cell.1 + 1) == self.cell.1 {
            Ink::Background
        } else if self.row(row)[column as usize] {
            Ink::Lit
        } else {
            Ink::Unlit
        }
    }
}
