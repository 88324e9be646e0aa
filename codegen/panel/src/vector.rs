use crate::{Picture, Rgb};

impl Picture {
    /// A stand-alone SVG image. It uses no ids, styles or scripts, so it can also be inlined.
    pub fn svg(&self) -> String {
        let (pitch, palette) = (self.pitch, &self.palette);
        let (width, height) = (self.outline().0 * pitch, self.outline().1 * pitch);
        let (bezel, margin) = (Self::BEZEL * pitch, Self::MARGIN * pitch);
        let (inner_width, inner_height) = (width - 2 * bezel, height - 2 * bezel);
        let title = self.title.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        let title = title.replace(char::is_control, " ");
        let [frame, background, unlit] =
            [palette.bezel, palette.background, palette.unlit].map(hex);
        // A run of dots is one dashed line, which is far shorter than a square for each.
        let (dot, middle) = (pitch - 1, f64::from(margin) + f64::from(pitch - 1) / 2.0);
        let unlit_dashes = match self.cell.0 == self.size.0 {
            true => format!("{dot} 1"),
            false => format!("{dot} 1 ").repeat(4) + &format!("{dot} {}", pitch + 1),
        };
        let path = |shade| {
            let (colour, runs) = (hex(palette.shade(shade, self.brightest)), self.runs_of(shade));
            format!(r#"<path stroke="{colour}" stroke-dasharray="{dot} 1" d="{runs}"/>"#)
        };
        let all_dots = self.full_rows();
        let lit_dots = (1..=self.brightest).map(path).collect::<Vec<_>>().join("\n");
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img">
<title>{title}</title>
<rect width="{width}" height="{height}" rx="{bezel}" fill="{frame}"/>
<rect x="{bezel}" y="{bezel}" width="{inner_width}" height="{inner_height}" rx="{pitch}" fill="{background}"/>
<g transform="translate({margin} {middle})" fill="none" stroke-width="{dot}">
<path stroke="{unlit}" stroke-dasharray="{unlit_dashes}" d="{all_dots}"/>
{lit_dots}
</g>
</svg>
"#
        )
    }

    fn full_rows(&self) -> String {
        let rows = (0..self.size.1).filter(|y| y % (self.cell.1 + 1) < self.cell.1);
        rows.map(|y| format!("M0 {}h{}", y * self.pitch, self.size.0 * self.pitch)).collect()
    }

    fn runs_of(&self, shade: u8) -> String {
        let mut path = String::new();
        for y in 0..self.size.1 {
            let mut x = 0;
            for run in self.row(y).chunk_by(|left, right| left == right) {
                let length = run.len() as u32 * self.pitch;
                if run[0] == shade {
                    path += &format!("M{x} {}h{length}", y * self.pitch);
                }
                x += length;
            }
        }
        path
    }
}

fn hex([red, green, blue]: Rgb) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}
