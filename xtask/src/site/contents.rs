//! The site's navigation, which is the manual's list of contents.

use super::crawl::{resolve, url_of};
use anyhow::{Context, Result};
use serde::Serialize;
use std::{fs, path::Path};

pub const CONTENTS: &str = "docs/README.md";

/// A `##` heading of the contents, with the link that starts each item under it.
#[derive(Serialize)]
pub struct Part {
    title: String,
    entries: Vec<Entry>,
}

#[derive(Serialize)]
struct Entry {
    name: String,
    url: String,
}

/// Reads the contents. Each page of the manual that they leave out is added to `problems`.
pub fn read(root: &Path, problems: &mut Vec<String>) -> Result<Vec<Part>> {
    let text = fs::read_to_string(root.join(CONTENTS)).context(CONTENTS)?;
    let entry = |line: &str| {
        let (name, rest) = line.strip_prefix("- [")?.split_once("](")?;
        let path = resolve(root, CONTENTS, rest.split([')', '#']).next()?)?;
        Some(Entry { name: name.replace('`', ""), url: url_of(&path) })
    };
    let part = |text: &str| Part {
        title: text.lines().next().unwrap_or_default().to_owned(),
        entries: text.lines().filter_map(entry).collect(),
    };
    let parts: Vec<_> = text.split("\n## ").skip(1).map(part).collect();
    for file in fs::read_dir(root.join("docs"))? {
        let path = format!("docs/{}", file?.file_name().display());
        let mut listed = parts.iter().flat_map(|part| &part.entries);
        if path.ends_with(".md") && path != CONTENTS && !listed.any(|it| it.url == url_of(&path)) {
            problems.push(format!("{path}: {CONTENTS} does not list it"));
        }
    }
    Ok(parts)
}
