//! Breaks a text into lines, and puts each line into the order in which it is seen.

use crate::{
    findings::{Problem, count},
    spec::{Field, Language, Text},
};
use std::{collections::BTreeSet, ops::Range};
use unicode_bidi::{BidiClass, Level, ParagraphBidiInfo, bidi_class};

/// A part of a line.
pub(super) enum Run<'a> {
    /// Characters as they are read, and whether that is from the right.
    Words(String, bool),
    Field(&'a Field),
}

pub(crate) struct Line<T> {
    pub content: T,
    pub width: usize,
    /// Whether it starts at the right.
    pub is_leftward: bool,
    /// Its part of the text's `plain`.
    part: Range<usize>,
}

/// The lines of a text, each as `set` makes and measures it. A word that is too wide has a line to itself.
pub(super) fn wrap<T>(
    text: &Text,
    language: &Language,
    room: usize,
    mut set: impl FnMut(&[Run]) -> (T, usize),
) -> Vec<Line<T>> {
    let (mut lines, mut offset) = (Vec::new(), 0);
    for words in text.plain.split('\n') {
        let is_leftward_letter = |c| matches!(bidi_class(c), BidiClass::R | BidiClass::AL);
        // A reading such as `21 °C` keeps its order in any language.
        let turns = language.is_leftward() && words.chars().any(is_leftward_letter);
        let order = ParagraphBidiInfo::new(words, turns.then(Level::rtl));
        let is_leftward = language.is_leftward() || order.paragraph_level.is_rtl();
        let mut line = |start: usize, end: usize| {
            let kept = if end == words.len() {
                &words[start..]
            } else {
                words[start..end].trim_end_matches(' ')
            };
            let is_hyphenated = end < words.len() && kept.ends_with('\u{AD}');
            let part = start..start + kept.len();
            let (content, width) = set(&runs(&order, part.clone(), (text, offset), is_hyphenated));
            Line { content, width, is_leftward, part: offset + part.start..offset + part.end }
        };
        let whole = line(0, words.len());
        if whole.width <= room {
            lines.push(whole);
        } else {
            let (mut start, mut best) = (0, None::<(usize, Line<T>)>);
            for end in breaks(words) {
                let mut longer = line(start, end);
                if let Some((next, full)) = best.take_if(|_| longer.width > room) {
                    lines.push(full);
                    (start, longer) = (next, line(next, end));
                }
                best = Some((end, longer));
            }
            lines.extend(best.map(|(_, last)| last));
        }
        offset += words.len() + 1;
    }
    lines
}

/// Where a line may end: after spaces, and where Unicode allows it. A unit such as `m³/h` stays
/// whole, and so does an indent with its word.
fn breaks(words: &str) -> impl Iterator<Item = usize> {
    let spaces = words
        .match_indices(' ')
        .map(|(at, _)| at + 1)
        .filter(|end| !words[*end..].starts_with(' '));
    let ends: BTreeSet<_> =
        unicode_linebreak::linebreaks(words).map(|(end, _)| end).chain(spaces).collect();
    ends.into_iter().filter(|end| {
        *end == words.len() || !(words[..*end].ends_with('/') || words[..*end].trim().is_empty())
    })
}

/// A part of the paragraph that starts at an `offset` in a text, from left to right.
fn runs<'a>(
    order: &ParagraphBidiInfo,
    part: Range<usize>,
    (text, offset): (&'a Text, usize),
    is_hyphenated: bool,
) -> Vec<Run<'a>> {
    if part.is_empty() {
        return Vec::new();
    }
    let ((levels, ranges), mut all) = (order.visual_runs(part.clone()), Vec::new());
    for range in ranges {
        let (is_leftward, first, mut start) =
            (levels[range.start].is_rtl(), all.len(), range.start);
        for (at, field) in &text.fields {
            if let Some(at) = at.checked_sub(offset).filter(|at| range.contains(at)) {
                all.extend([
                    Run::Words(order.text[start..at].into(), is_leftward),
                    Run::Field(field),
                ]);
                start = at + 1;
            }
        }
        let hyphen = if is_hyphenated && range.end == part.end { "-" } else { "" };
        all.push(Run::Words(format!("{}{hyphen}", &order.text[start..range.end]), is_leftward));
        if is_leftward {
            all[first..].reverse();
        }
    }
    all
}

/// The box of a message.
pub(super) struct Room {
    pub width: usize,
    pub rows: usize,
    /// What the width counts, and the key that sets it.
    pub unit: (&'static str, &'static str),
}

impl Room {
    /// Why the lines of a text do not fit, if they do not. The `subject` names that text.
    pub fn refuse<T>(&self, lines: &[Line<T>], text: &Text, subject: &str) -> Option<Problem> {
        let Self { width, rows, unit: (unit, key) } = *self;
        let widest = lines.iter().max_by_key(|line| line.width).filter(|line| line.width > width);
        let (cause, fix) = match widest {
            Some(line) if rows == 1 => (
                format!("{subject} needs {}, but its box has {width}", count(line.width, unit)),
                format!(
                    "shorten it by {}, or give the box more `{key}` or `rows`",
                    count(line.width - width, unit)
                ),
            ),
            Some(line) => (
                format!(
                    "{subject} has the word `{}` of {}, but its box has {width}",
                    text.as_written(line.part.clone()),
                    count(line.width, unit),
                ),
                format!(
                    "shorten the word, let it break at a soft hyphen (U+00AD), or give the box more `{key}`"
                ),
            ),
            None => (
                format!(
                    "{subject} needs {} of {}, but its box has {rows}, which loses `{}`",
                    count(lines.len(), "row"),
                    count(width, unit),
                    text.as_written(lines.get(rows)?.part.start..text.plain.len()),
                ),
                "shorten it, or give the box more `rows`".into(),
            ),
        };
        Some(("fit", cause, fix))
    }
}
