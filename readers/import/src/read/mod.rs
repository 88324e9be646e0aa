//! One reader for each section of a datasheet.

mod controller;
mod execution;
mod general;
mod interface;
mod items;
mod lcd_supply;
mod life;
mod panel;
mod panel_supply;
mod pin_groups;
mod pin_names;
mod pin_rows;
mod pins;
mod ratings;
mod timing;
mod unheaded;

pub(crate) use {
    controller::{copied as copied_controller, load as load_controller},
    interface::buses as buses_named,
    pin_names::Wiring,
};

use crate::{
    entries::Entries,
    text::{Datasheet, Line, Place, Topic},
};
use lcd_spec::{Controller, Loader, model::BusKind};
use std::{collections::HashSet, sync::Arc};

/// Everything that the datasheet says with certainty, and the rows that it leaves in doubt.
pub(crate) fn all(
    sheet: &Datasheet,
    given: Option<&Arc<Controller>>,
    wiring: Wiring,
    loader: &mut Loader,
) -> Entries {
    let (mut found, mut sections) = (Entries::default(), sheet.sections());
    unheaded::add(&sheet.lines, &mut sections);
    let about = |topic| {
        let chosen = sections.iter().filter(move |section| section.topic == topic);
        chosen.map(|section| section.lines)
    };
    for lines in about(Topic::General) {
        general::read(lines, &mut found);
        interface::read(lines, &mut found);
    }
    panel::read_opening(&sheet.lines, &mut found);
    panel::read_technology(&sheet.lines, &mut found);
    let chip = controller::read(&sheet.lines, loader, &mut found);
    let is_8080 = given.or(chip.as_ref()).is_some_and(|chip| chip.spec.bus.kind == BusKind::Intel);
    pins::read(about(Topic::Pins), Wiring { is_8080, ..wiring }, &mut found);
    let supplies = panel_supply::Supplies::of(&sections, &found.pin_names);
    let takes_backlight = about(Topic::Backlight).next().is_none();
    for section in &sections {
        match section.topic {
            Topic::Instructions => execution::read(section.lines, &mut found),
            Topic::Life => life::read(section.lines, &mut found),
            _ => {
                // A later table is often the controller's own, and must not answer for the module's.
                let doubts = found.doubts();
                ratings::read(section, supplies, takes_backlight, &mut found);
                found.values.extend(doubts);
            }
        }
    }
    general::notes(&sheet.lines, &mut found);
    timing::read(about(Topic::Timing), is_8080, &mut found);
    about(Topic::General).for_each(|lines| general::skip_the_rest(lines, &mut found));
    found
}

/// The rows that gave nothing, as printed and in order.
pub(crate) fn left_over(sheet: &Datasheet, found: &Entries) -> Vec<String> {
    let places: HashSet<_> = found.left_over().collect();
    let show = |line: &Line| {
        let words = line.text.split_whitespace().collect::<Vec<_>>().join(" ");
        format!("{}: {}", line.place, words.chars().take(120).collect::<String>())
    };
    sheet.lines.iter().filter(|line| places.contains(&line.place)).map(show).collect()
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
