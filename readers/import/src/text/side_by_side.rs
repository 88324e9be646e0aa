//! Short datasheets set two tables beside each other. This puts the right one below the left.

use super::{Form, Line, Topic, sections::topic_of};

/// How far to the left of its heading a table may begin.
const OVERHANG: usize = 3;
/// The narrowest table, in columns of text.
const MIN_WIDTH: usize = 30;

pub(super) fn stack(mut lines: Vec<Line>) -> Vec<Line> {
    let mut stacked = Vec::with_capacity(lines.len());
    // The right table waits for the next heading, since the left one may go on below it.
    let mut waiting = Vec::new();
    for at in 0..lines.len() {
        if topic_of(&lines[at].text).is_some() {
            stacked.append(&mut waiting);
        }
        if let Some((edge, topic)) = right_table(&lines[at..]) {
            let (page, mut right) = (lines[at].place.page, Vec::new());
            for (index, line) in lines[at..].iter_mut().enumerate() {
                // A pin table is tall, and may stand beside several others.
                let ends = index > 0 && topic != Topic::Pins && topic_of(&line.text).is_some();
                if ends || line.place.page != page {
                    break;
                }
                right.extend(cut(line, edge));
            }
            waiting.append(&mut right);
        }
        if !lines[at].text.trim().is_empty() {
            stacked.push(lines[at].clone());
        }
    }
    stacked.append(&mut waiting);
    stacked
}

/// Each run of words between wide gaps, with its column.
fn cells(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let cells = pattern!(r"\S+(?: {1,2}\S+)*").find_iter(text).take(40);
    cells.map(|cell| (text[..cell.start()].chars().count(), cell.as_str()))
}

/// The left edge and the topic of a table whose heading stands in the right part of the first line.
fn right_table(lines: &[Line]) -> Option<(usize, Topic)> {
    let first = lines.first().filter(|line| line.form == Form::Aligned)?;
    let (column, topic) = cells(&first.text)
        .filter(|(column, _)| *column >= MIN_WIDTH)
        .find_map(|(column, text)| Some((column, topic_of(text)?)))?;
    let below = || lines[1..].iter().take(4).flat_map(|line| cells(&line.text));
    // Under a centred heading, the first column begins far to the left.
    let opens_table = |(at, text): (usize, &str)| {
        (column - OVERHANG..column + MIN_WIDTH / 2).contains(&at)
            && pattern!(r"^(?:items?|parameters?|pin(?: ?no\.?| number)?|no\.?)$").is_match(text)
    };
    let has_neighbour = below().any(|(at, _)| at + MIN_WIDTH <= column);
    (has_neighbour && below().any(opens_table)).then_some((column - OVERHANG, topic))
}

/// Takes the cells that begin at `edge` or beyond off a line, and keeps them in their columns.
fn cut(line: &mut Line, edge: usize) -> Option<Line> {
    let (column, _) = cells(&line.text).find(|(column, _)| *column >= edge)?;
    let (offset, _) = line.text.char_indices().nth(column)?;
    let right = line.text.split_off(offset);
    Some(Line { text: " ".repeat(column) + &right, ..*line })
}
