use super::Drawing;
use lcd_panel::Picture;
use lcd_spec::{Module, model::PanelKind};

/// The panel in its own colours, showing its part number and size.
pub(crate) fn panel(module: &Module) -> Drawing {
    let (part, short) = (&module.spec.part, short_name(module));
    let picture = match module.spec.panel.kind {
        PanelKind::Character => {
            let (columns, rows) = module.cells();
            let name = if part.len() <= columns.into() { part } else { short };
            let size = format!("{columns} x {rows}");
            Picture::of_text(module, &[name, &size, "ABCDEFGHIJKLMNOPQRSTUVWXYZ", "0123456789"])
        }
        _ => {
            let top = (module.dots().1 / 2).saturating_sub(9);
            card(module, &[short, &lcd_compare::panel_words(module)], top, |_, _| false)
        }
    };
    Drawing::Svg(picture.svg())
}

pub(super) fn short_name(module: &Module) -> &str {
    module.part_number.as_ref().map_or(&module.spec.part, |decoded| &decoded.short)
}

/// A frame around `art` and centred lines of text, which start at `top` in cells of 6x10 dots.
pub(super) fn card(
    module: &Module,
    lines: &[&str],
    top: u16,
    art: impl Fn(u16, u16) -> bool,
) -> Picture {
    let (width, height) = module.dots();
    let glyphs: Vec<Vec<_>> =
        lines.iter().map(|line| line.chars().map(lcd_panel::glyph).collect()).collect();
    let lettering = |x: u16, y: u16| {
        let y = usize::from(y.checked_sub(top)?);
        let line = glyphs.get(y / 10)?;
        let x =
            usize::from(x).checked_sub(usize::from(width).saturating_sub(6 * line.len()) / 2)?;
        Some(line.get(x / 6)?.as_ref()?.get(y % 10)? & (0x10 >> (x % 6)) != 0)
    };
    Picture::new(module, |x, y| {
        let is_frame = x == 0 || y == 0 || x == width - 1 || y == height - 1;
        is_frame || art(x, y) || lettering(x, y) == Some(true)
    })
}
