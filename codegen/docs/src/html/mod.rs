//! From the Markdown of a page to HTML, with the anchors that a git host would give its headings.

mod table;

use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd};
use serde::Serialize;
use std::collections::BTreeSet;

#[derive(Serialize)]
pub(crate) struct Heading {
    text: String,
    anchor: String,
    #[serde(skip)]
    level: HeadingLevel,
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

fn headings(markdown: &str) -> Vec<Heading> {
    let (mut found, mut taken, mut text) = (Vec::new(), BTreeSet::new(), String::new());
    for event in parse(markdown) {
        match event {
            Event::Start(Tag::Heading { .. }) => text.clear(),
            Event::End(TagEnd::Heading(level)) => {
                let (mut anchor, mut repeats) = (slug(&text), 0);
                while !taken.insert(anchor.clone()) {
                    repeats += 1;
                    anchor = format!("{}-{repeats}", slug(&text));
                }
                found.push(Heading { text: text.clone(), anchor, level });
            }
            other => text.extend(text_of(&other)),
        }
    }
    found
}

fn slug(heading: &str) -> String {
    let kept = heading.chars().filter(|c| c.is_alphanumeric() || " -_".contains(*c));
    kept.collect::<String>().to_lowercase().replace(' ', "-")
}

/// The second-level headings, for a page's list of contents.
pub(crate) fn sections(markdown: &str) -> Vec<Heading> {
    headings(markdown).into_iter().filter(|heading| heading.level == HeadingLevel::H2).collect()
}

/// The HTML of a page's body.
pub(crate) fn convert(markdown: &str) -> String {
    let mut anchors = headings(markdown).into_iter().map(|heading| heading.anchor.into());
    let mut source = parse(markdown);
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
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events);
    html
}
