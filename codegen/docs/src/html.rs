//! From the Markdown of a page to HTML, with the anchors that a git host would give its headings.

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

fn headings(markdown: &str) -> Vec<Heading> {
    let (mut found, mut taken, mut text) = (Vec::new(), BTreeSet::new(), String::new());
    for event in parse(markdown) {
        match event {
            Event::Start(Tag::Heading { .. }) => text.clear(),
            Event::Text(part) | Event::Code(part) => text.push_str(&part),
            Event::End(TagEnd::Heading(level)) => {
                let (mut anchor, mut repeats) = (slug(&text), 0);
                while !taken.insert(anchor.clone()) {
                    repeats += 1;
                    anchor = format!("{}-{repeats}", slug(&text));
                }
                found.push(Heading { text: text.clone(), anchor, level });
            }
            _ => {}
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

/// The HTML of a page's body. Each table can scroll by itself on a narrow screen.
pub(crate) fn convert(markdown: &str) -> String {
    let mut anchors = headings(markdown).into_iter().map(|heading| heading.anchor.into());
    let events = parse(markdown).flat_map(|event| match event {
        Event::Start(Tag::Heading { level, classes, attrs, .. }) => {
            vec![Event::Start(Tag::Heading { level, id: anchors.next(), classes, attrs })]
        }
        Event::Start(Tag::Table(_)) => vec![Event::Html("<div class=\"table\">".into()), event],
        Event::End(TagEnd::Table) => vec![event, Event::Html("</div>\n".into())],
        Event::Start(Tag::Image { .. }) => {
            vec![Event::InlineHtml("<span class=\"drawing\">".into()), event]
        }
        Event::End(TagEnd::Image) => vec![event, Event::InlineHtml("</span>".into())],
        other => vec![other],
    });
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events);
    html
}
