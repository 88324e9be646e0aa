//! One reader for each section of the vendors' template.

mod controller;
mod execution;
mod general;
mod items;
mod lcd_supply;
mod pin_rows;
mod pins;
mod ratings;
mod timing;

use crate::{
    entries::Entries,
    text::{Datasheet, Line, Place, Topic},
};
use lcd_spec::Catalogue;

/// Everything that the datasheet says with certainty, and the rows that it leaves in doubt.
pub(crate) fn all(sheet: &Datasheet, catalogue: &Catalogue) -> Entries {
    let (mut found, sections) = (Entries::default(), sheet.sections());
    let about = |topic| {
        let chosen = sections.iter().filter(move |section| section.topic == topic);
        chosen.map(|section| section.lines)
    };
    for section in &sections {
        match section.topic {
            Topic::General => general::read(section.lines, &mut found),
            Topic::Instructions => execution::read(section.lines, &mut found),
            _ => ratings::read(section, &mut found),
        }
    }
    general::notes(&sheet.lines, &mut found);
    pins::read(about(Topic::Pins), &mut found);
    timing::read(about(Topic::Timing), &mut found);
    controller::read(&sheet.lines, catalogue, &mut found);
    found
}

/// Lines joined by single spaces, for what reads the same however it is wrapped.
struct Prose {
    text: String,
    starts: Vec<(usize, Place)>,
}

impl Prose {
    fn new(lines: &[Line]) -> Self {
        let (mut text, mut starts) = (String::new(), Vec::new());
        for line in lines {
            starts.push((text.len(), line.place));
            text.extend(line.text.split_whitespace().flat_map(|word| [word, " "]));
        }
        Self { text, starts }
    }

    /// The line that holds a byte of the text.
    fn place(&self, offset: usize) -> Place {
        self.starts[self.starts.partition_point(|(start, _)| *start <= offset) - 1].1
    }
}
