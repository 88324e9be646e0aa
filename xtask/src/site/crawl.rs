//! Follows the links of the Markdown pages, and finds those that are broken.

use lcd_docs::{Html, to_html};
use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::Path,
};

const IMAGES: [&str; 4] = [".svg", ".png", ".gif", ".jpg"];

/// All that links lead to, by its path in the site.
#[derive(Default)]
pub struct Source {
    pub pages: BTreeMap<String, Html>,
    pub images: BTreeMap<String, Vec<u8>>,
    pub problems: Vec<String>,
}

pub fn title(page: &Html) -> &str {
    page.sections.first().map_or("", |section| &section.heading)
}

/// A link to a heading, which can be checked only once its page has been read.
struct AnchorLink {
    problem: String,
    url: String,
    anchor: String,
}

impl Source {
    /// Reads the files at `starts`, which count from `root`, and all that they lead to.
    pub fn read(root: &Path, starts: &[&str]) -> Self {
        let (mut source, mut seen, mut anchors) = (Self::default(), BTreeSet::new(), Vec::new());
        let mut pending: Vec<_> = starts.iter().map(|&path| path.to_owned()).collect();
        while let Some(path) = pending.pop() {
            if seen.insert(path.clone())
                && let Err(error) = source.add(root, &path, &mut pending, &mut anchors)
            {
                source.problems.push(format!("{path}: {error}"));
            }
        }
        for AnchorLink { problem, url, anchor } in anchors {
            let sections = source.pages.get(&url).map(|page| &page.sections);
            if !sections.into_iter().flatten().any(|section| section.anchor == anchor) {
                source.problems.push(problem);
            }
        }
        source
    }

    fn add(
        &mut self,
        root: &Path,
        path: &str,
        pending: &mut Vec<String>,
        anchors: &mut Vec<AnchorLink>,
    ) -> std::io::Result<()> {
        if is_image(path) {
            self.images.insert(path.to_owned(), fs::read(root.join(path))?);
            return Ok(());
        }
        let markdown = markdown_of(root, path)?;
        if path.ends_with(".md") && has_hidden_lines(&markdown) {
            self.problems.push(format!(
                "{path}: an example has hidden lines, which a git host shows; see tests/pages/build.rs"
            ));
        }
        let own_url = url_of(path);
        let html = to_html(&markdown, |link| {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            if file.contains(':') {
                return link.to_owned();
            }
            let Some(target) = resolve(root, path, file) else {
                self.problems.push(format!("{path}: the link {link} leads to no file"));
                return link.to_owned();
            };
            let url = url_of(&target);
            let relative = format!("{}{url}", "../".repeat(own_url.matches('/').count()));
            pending.push(target);
            if anchor.is_empty() {
                return relative;
            }
            let problem = format!("{path}: the link {link} leads to no heading");
            anchors.push(AnchorLink { problem, url, anchor: anchor.to_owned() });
            format!("{relative}#{anchor}")
        });
        self.pages.insert(own_url, html);
        Ok(())
    }
}

fn is_image(path: &str) -> bool {
    IMAGES.iter().any(|ending| path.ends_with(ending))
}

/// The path in the site of a path in the checkout.
pub fn url_of(path: &str) -> String {
    match path.strip_suffix(".md") {
        Some(stem) if stem.rsplit('/').next() == Some("README") => {
            format!("{}index.html", stem.trim_end_matches("README"))
        }
        None if is_image(path) => path.to_owned(),
        // Web hosts do not serve hidden folders.
        stem => format!("{}.html", stem.unwrap_or(path).trim_start_matches('.').replace("/.", "/")),
    }
}

/// What `link` in the page `from` leads to, counted from `root`. A folder stands for its README.
pub fn resolve(root: &Path, from: &str, link: &str) -> Option<String> {
    if link.is_empty() {
        return Some(from.to_owned());
    }
    let mut parts: Vec<_> = from.split('/').collect();
    parts.pop();
    for part in link.split('/') {
        match part {
            ".." => _ = parts.pop()?,
            "." | "" => {}
            _ => parts.push(part),
        }
    }
    let readme = [&parts[..], &["README.md"]].concat();
    [readme, parts].map(|parts| parts.join("/")).into_iter().find(|path| root.join(path).exists())
}

/// A page as it is. A source file becomes a listing, and a folder the list of its files.
fn markdown_of(root: &Path, path: &str) -> std::io::Result<String> {
    let place = root.join(path);
    let text = if place.is_dir() {
        let names = fs::read_dir(place)?.map(|entry| Ok(entry?.file_name().display().to_string()));
        Vec::from_iter(names.collect::<std::io::Result<BTreeSet<_>>>()?).join("\n")
    } else {
        fs::read_to_string(place)?
    };
    match path.ends_with(".md") {
        true => Ok(text),
        false => Ok(format!("# `{path}`\n\n``````text\n{}\n``````\n", text.trim_end())),
    }
}

fn has_hidden_lines(markdown: &str) -> bool {
    let blocks = markdown.split("\n```rust").skip(1).filter_map(|rest| rest.split("\n```").next());
    blocks.flat_map(str::lines).any(|line| line.split_whitespace().next() == Some("#"))
}
