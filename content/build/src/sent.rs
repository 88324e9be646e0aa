//! What firmware sends for each message, for judging another module in a display's place.

use crate::{
    content::Content,
    layout::cells::{Cell, Shown},
    spec::{Panel, panel_of},
};
use lcd_spec_core::Module;
use std::{collections::BTreeSet, sync::Arc};

/// One message in one language.
pub struct SentMessage {
    /// Its name in the spec.
    pub message: String,
    /// The tag of the language.
    pub language: String,
    /// Its text as it was written.
    pub text: String,
    /// What it takes from the ROM, with the codes. Text in dots takes nothing.
    pub characters: BTreeSet<(char, u8)>,
    /// Whether some of its letters are drawn into glyph slots.
    pub needs_slots: bool,
    /// Whether firmware fills in text of its own, which comes from the ROM too.
    pub has_text_field: bool,
    /// Whether the other module has a panel of the same kind, with room for its box.
    pub fits: bool,
}

impl Content {
    /// The listed display with a module's part number, and every message as it is sent there.
    pub fn sent_to(
        &self,
        module: &Module,
        other: &Module,
    ) -> Option<(Arc<Module>, Vec<SentMessage>)> {
        let displays = || {
            self.spec
                .displays
                .iter()
                .enumerate()
                .filter(|(_, it)| it.module.spec.part == module.spec.part)
        };
        let (index, display) =
            displays().find(|(_, it)| it.module.rom == module.rom).or(displays().next())?;
        let form = self.cells.iter().find(|form| form.display == index);
        let (room, mut sent) = (panel_of(other, &self.spec.root).ok(), Vec::new());
        for (number, message) in self.spec.messages.iter().enumerate() {
            let (laid, dots) = (
                form.map(|form| &form.messages[number]),
                self.dots.boxes.get(number).copied().flatten(),
            );
            let fits = match (laid, dots, &room) {
                (Some(laid), _, Some(Panel::Cells(room))) => {
                    laid.columns <= room.columns && laid.rows <= room.rows
                }
                (None, Some(dots), Some(Panel::Dots(room))) => {
                    dots.width <= room.width && dots.height <= room.height
                }
                _ => false,
            };
            for (at, (language, given)) in
                self.spec.languages.iter().zip(&message.texts).enumerate()
            {
                let cells = || laid.into_iter().flat_map(|laid| &laid.texts[at]);
                let fixed =
                    || form.into_iter().flat_map(|form| &form.fixed).map(|(c, code)| (*c, *code));
                let from_rom = |cell: &Cell| match cell {
                    Cell::Shown(Shown::Rom(c, code)) => vec![(*c, *code)],
                    Cell::Shown(Shown::Slot(..)) => Vec::new(),
                    Cell::Blank => fixed().filter(|(c, _)| *c == ' ').collect(),
                    Cell::Field(_) => fixed().collect(),
                };
                sent.push(SentMessage {
                    message: message.name.clone(),
                    language: language.tag.clone(),
                    text: given.text().map(|text| text.written.clone()).unwrap_or_default(),
                    characters: cells().flat_map(from_rom).collect(),
                    needs_slots: cells().any(|cell| matches!(cell, Cell::Shown(Shown::Slot(..)))),
                    has_text_field: cells()
                        .any(|cell| matches!(cell, Cell::Field(field) if field.is_text)),
                    fits,
                });
            }
        }
        Some((display.module.clone(), sent))
    }
}
