use super::Drawing;
use crate::facts::summary;
use lcd_panel::Picture;
use lcd_spec::{Module, model::PanelKind};

/// The panel in its own colours, showing its part number and size.
pub(crate) fn panel(module: &Module) -> Drawing {
    let (part, size) = (&module.spec.part, summary::panel(module));
    let short = module.part_number.as_ref().map_or(part, |decoded| &decoded.short);
    Drawing::Panel(match module.spec.panel.kind {
        PanelKind::Character => {
            let (columns, rows) = module.cells();
            let name = if part.len() <= columns.into() { part } else { short };
            let size = format!("{columns} x {rows}");
            Picture::of_text(module, &[name, &size, "ABCDEFGHIJKLMNOPQRSTUVWXYZ", "0123456789"])
        }
        _ => test_card(module, [short, &size]),
    })
}

/// A frame around two centred lines of text in cells of 6x10 dots.
fn test_card(module: &Module, lines: [&str; 2]) -> Picture {
    let (width, height) = module.dots();
    let glyphs: [Vec<_>; 2] = lines.map(|line| line.chars().map(lcd_panel::glyph).collect());
    let lettering = |x: u16, y: u16| {
        let y = usize::from(y.checked_sub((height / 2).saturating_sub(9))?);
        let line = glyphs.get(y / 10)?;
        let x =
            usize::from(x).checked_sub(usize::from(width).saturating_sub(6 * line.len()) / 2)?;
        Some(line.get(x / 6)?.as_ref()?.get(y % 10)? & (0x10 >> (x % 6)) != 0)
    };
    Picture::new(module, |x, y| {
        x == 0 || y == 0 || x == width - 1 || y == height - 1 || lettering(x, y) == Some(true)
    })
}
