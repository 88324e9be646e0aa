//! From the Markdown of a page to HTML, with the anchors that a git host would give its headings.

mod table;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use serde::Serialize;
use std::collections::BTreeSet;

/// A heading, and what follows it up to the next.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Section {
    /// The heading's words.
    pub heading: String,
    /// The heading's `id`.
    pub anchor: String,
    /// 1 for the page's title, 2 for its main parts, and so on.
    pub level: u8,
    /// The words under the heading, without markup.
    pub text: String,
}

/// A page of Markdown as HTML.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Html {
    /// The elements of the page's body, which [`STYLE`](crate::STYLE) lays out.
    pub body: String,
    /// One for each heading.
    pub sections: Vec<Section>,
}

fn parse(markdown: &str) -> Parser<'_> {
    Parser::new_ext(markdown, Options::ENABLE_TABLES)
}

fn text_of<'a>(event: &'a Event) -> Option<&'a str> {
    match event {
        Event::Text(text) | Event::Code(text) => Some(text),
        _ => None,
    }
}

pub(crate) fn sections(markdown: &str) -> Vec<Section> {
    let (mut found, mut taken) = (Vec::<Section>::new(), BTreeSet::new());
    let mut text = String::new();
    let close = |found: &mut [Section], text: &mut String| {
        let words = std::mem::take(text);
        if let Some(last) = found.last_mut() {
            last.text = words.split_whitespace().collect::<Vec<_>>().join(" ");
        }
    };
    for event in parse(markdown) {
        match event {
            Event::Start(Tag::Heading { .. }) => close(&mut found, &mut text),
            Event::End(TagEnd::Heading(level)) => {
                let (mut anchor, mut repeats) = (slug(&text), 0);
                while !taken.insert(anchor.clone()) {
                    repeats += 1;
                    anchor = format!("{}-{repeats}", slug(&text));
                }
                let heading = std::mem::take(&mut text);
                found.push(Section { heading, anchor, level: level as u8, text: String::new() });
            }
            Event::SoftBreak | Event::End(TagEnd::Paragraph | TagEnd::TableCell | TagEnd::Item) => {
                text.push(' ')
            }
            other => text.extend(text_of(&other)),
        }
    }
    close(&mut found, &mut text);
    found
}

/// A git host drops the ² of I²C, as it does punctuation.
fn slug(heading: &str) -> String {
    let kept =
        heading.chars().filter(|c| c.is_alphabetic() || c.is_ascii_digit() || " -_".contains(*c));
    kept.collect::<String>().to_lowercase().replace(' ', "-")
}

/// Converts a page. `relink` gives the new target of each link and image.
pub fn to_html(markdown: &str, mut relink: impl FnMut(&str) -> String) -> Html {
    let sections = sections(markdown);
    let mut anchors = sections.iter().map(|section| section.anchor.clone().into());
    let mut source = parse(markdown).map(|mut event| {
        if let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = &mut event {
            *dest_url = relink(dest_url).into();
        }
        event
    });
    let events = std::iter::from_fn(|| {
        Some(match source.next()? {
            Event::Start(Tag::Heading { level, classes, attrs, .. }) => {
                Event::Start(Tag::Heading { level, id: anchors.next(), classes, attrs })
            }
            Event::Start(Tag::Table(columns)) => {
                Event::Html(table::convert(&columns, &mut source).into())
            }
            other => other,
        })
    });
    let mut body = String::new();
    pulldown_cmark::html::push_html(&mut body, events);
    Html { body, sections }
}
