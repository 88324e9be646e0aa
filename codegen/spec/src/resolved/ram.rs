//! Where the text and the dots lie in a module's RAM.

use super::{Module, Settings};
use crate::{Mode, model::GraphicsKind, values::Formula};
use std::ops::Range;

impl Module {
    /// The addresses of the text, if the settings place it in RAM.
    pub(crate) fn text_in_ram(&self, settings: &Settings) -> Option<Range<u32>> {
        let text = self.controller.spec.text.as_ref()?;
        let number = |formula: &Option<Formula>| Some(unsigned(settings.eval(formula.as_ref()?)));
        let start = number(&text.start).unwrap_or(0);
        let cells = number(&text.columns)?.saturating_mul(number(&text.rows)?);
        Some(start..start.saturating_add(cells))
    }

    /// The addresses of the dots, if they lie in one run.
    pub(crate) fn dots_in_ram(&self, settings: &Settings) -> Option<Range<u32>> {
        let graphics = self.controller.spec.graphics.as_ref()?;
        let number = |formula: &Option<Formula>| Some(unsigned(settings.eval(formula.as_ref()?)));
        let (start, (width, height)) = (number(&graphics.start).unwrap_or(0), self.memory_dots());
        let row = u32::from(width).div_ceil(number(&graphics.dots_per_byte).unwrap_or(8).max(1));
        (graphics.layout == GraphicsKind::Rows && graphics.continues != Some(false))
            .then(|| start..start.saturating_add(row * u32::from(height)))
    }

    /// The bytes from the first dot on that scrolling can bring into view, and a driver may blank.
    ///
    /// RAM of an unknown size is taken to be the smallest power of two that holds the picture.
    #[doc(hidden)]
    pub fn scrollable_bytes(&self) -> Option<u32> {
        let (chip, settings) = (&self.controller.spec, self.settings(Mode::Graphics, &[]).ok()?);
        let Some(dots) = self.dots_in_ram(&settings) else {
            let pages = chip.graphics.as_ref().filter(|of| of.layout == GraphicsKind::Pages)?;
            return Some(u32::from(self.memory_dots().0) * u32::from(pages.chip_height? / 8));
        };
        // Then the picture's own first rows come round.
        if self.spec.panel.ram_bytes == Some(dots.len() as u32) {
            return None;
        }
        let has_layer = chip.text.as_ref().is_some_and(|text| text.overlay);
        let text = self.text_in_ram(&settings).filter(|text| has_layer && text.start >= dots.end);
        let ram = self.spec.panel.ram_bytes.or(dots.end.checked_next_power_of_two())?;
        Some(text.map_or(ram, |text| text.start.min(ram)).saturating_sub(dots.start))
    }
}

fn unsigned(value: i32) -> u32 {
    value.try_into().unwrap_or(0)
}
