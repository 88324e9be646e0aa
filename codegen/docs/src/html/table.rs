//! Tables that stay readable on a phone.

use crate::escape;
use pulldown_cmark::{Alignment, Event, Tag, TagEnd};

/// About how many characters fit across a phone, and what the padding of a cell takes of them.
const PHONE_WIDTH: usize = 42;
const PADDING: usize = 2;
/// A cell of sentences needs a width at which it takes about this many lines.
const MOST_LINES: usize = 5;
/// A table with more columns is a grid, which scrolls better than it stacks.
const MOST_STACKED: usize = 8;

struct Cell<'a> {
    events: Vec<Event<'a>>,
    text: String,
}

/// The HTML of the table whose events follow, up to its end.
///
/// One that is too wide for a phone is marked, so that the style sheet can stack its cells under
/// their headings there.
pub(super) fn convert<'a>(
    columns: &[Alignment],
    events: impl Iterator<Item = Event<'a>>,
) -> String {
    let rows = rows(events);
    let Some((head, body)) = rows.split_first() else { return String::new() };
    let is_number = |column: usize| columns.get(column) == Some(&Alignment::Right);
    let needed = |column: usize, cell: &Cell| match is_number(column) {
        true => cell.text.chars().count(),
        false => {
            let words = cell.text.split(' ').map(|word| word.chars().count());
            words.max().unwrap_or(0).max(cell.text.chars().count() / MOST_LINES)
        }
    };
    let least_width = |column: usize| {
        let cells = rows.iter().filter_map(|row| row.get(column));
        cells.map(|cell| needed(column, cell)).max().unwrap_or(0) + PADDING
    };
    let is_wide =
        head.len() <= MOST_STACKED && (0..head.len()).map(least_width).sum::<usize>() > PHONE_WIDTH;

    let row = |tag: &str, cells: &[Cell]| {
        let mut html = String::from("<tr>");
        for (column, (cell, heading)) in cells.iter().zip(head).enumerate() {
            html += &format!("<{tag}{}", if is_number(column) { " class=\"number\"" } else { "" });
            if is_wide && tag == "td" && !cell.text.is_empty() {
                html += &format!(" data-heading=\"{}\"", escape::xml(&heading.text));
            }
            html += ">";
            pulldown_cmark::html::push_html(&mut html, cell.events.iter().cloned());
            html += &format!("</{tag}>");
        }
        html + "</tr>\n"
    };
    format!(
        "<div class=\"table{}\"><table>\n<thead>{}</thead>\n<tbody>\n{}</tbody>\n</table></div>\n",
        if is_wide { " wide" } else { "" },
        row("th", head),
        body.iter().map(|cells| row("td", cells)).collect::<String>(),
    )
}

fn rows<'a>(events: impl Iterator<Item = Event<'a>>) -> Vec<Vec<Cell<'a>>> {
    let (mut rows, mut row, mut content) = (Vec::new(), Vec::new(), Vec::new());
    for event in events.take_while(|event| *event != Event::End(TagEnd::Table)) {
        match event {
            Event::Start(Tag::TableHead | Tag::TableRow | Tag::TableCell) => {}
            Event::End(TagEnd::TableCell) => {
                let text = content.iter().filter_map(super::text_of).collect();
                row.push(Cell { events: std::mem::take(&mut content), text });
            }
            Event::End(TagEnd::TableHead | TagEnd::TableRow) => rows.push(std::mem::take(&mut row)),
            inline => content.push(inline),
        }
    }
    rows
}
