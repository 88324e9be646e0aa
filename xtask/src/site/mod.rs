//! `cargo xtask site`: the README, the manual and the reference pages as one static site.

mod contents;
mod crawl;
mod displays;
#[cfg(test)]
mod tests;

use crate::{
    output::{self, Output},
    shell,
};
use anyhow::{Result, ensure};
use contents::CONTENTS;
use crawl::{Source, title};
use lcd_docs::{Html, Section};
use serde_json::{Value, json};
use std::{collections::BTreeMap, path::Path};
use tera::{Context, Tera};

type Files = BTreeMap<String, Vec<u8>>;

pub fn run() -> Result<()> {
    let (files, target) = (build(crate::root())?, shell::target_dir());
    let count = files.len();
    std::fs::create_dir_all(&target)?;
    output::replace(&target, &[&Output { folder: "site", files }])?;
    println!("{count} files; open {}", target.join("site/index.html").display());
    Ok(())
}

/// The site of the checkout at `root`. Its paths are those of the checkout.
fn build(root: &Path) -> Result<Files> {
    let Source { pages, images: mut files, mut problems } =
        Source::read(root, &["README.md", CONTENTS]);
    let parts = contents::read(root, &mut problems)?;
    let displays = displays::all(&pages)?;
    ensure!(problems.is_empty(), "the pages have these problems:\n{}", problems.join("\n"));

    let mut tera = Tera::new();
    tera.add_raw_templates([
        ("frame.html", include_str!("../../site/frame.html")),
        ("find.html", include_str!("../../site/find.html")),
        ("search.html", include_str!("../../site/search.html")),
    ])?;
    let mut render = |template: &str, url: &str, title: &str, facts: Value| {
        let mut context = Context::from_serialize(&facts)?;
        context.insert("root", &"../".repeat(url.matches('/').count()));
        context.insert("url", url);
        context.insert("title", title);
        context.insert("parts", &parts);
        files.insert(url.to_owned(), tera.render(template, &context)?.into());
        anyhow::Ok(())
    };
    for (url, page) in &pages {
        let main = page.sections.iter().filter(|section| section.level == 2);
        let sections: Vec<_> = main.map(|section| (&section.anchor, &section.heading)).collect();
        let facts = json!({ "body": page.body, "sections": sections });
        render("frame.html", url, title(page), facts)?;
    }
    render("find.html", "find.html", "Find your display", json!({ "displays": displays }))?;
    render("search.html", "search.html", "Search", json!({}))?;

    let sections: Vec<_> = pages.iter().flat_map(|(url, page)| searchable(url, page)).collect();
    let index = json!({ "displays": displays, "sections": sections });
    let style = [lcd_docs::STYLE, include_str!("../../site/site.css")].join("\n");
    files.insert("style.css".into(), style.into());
    files.insert("search.js".into(), include_str!("../../site/search.js").into());
    // A script, because a page that is opened as a file cannot fetch JSON.
    files.insert("search-index.js".into(), format!("const INDEX = {index};\n").into());
    Ok(files)
}

/// A page's entries in the search index.
///
/// The pages of displays repeat each other, so only `displays` finds those.
fn searchable(url: &str, page: &Html) -> Vec<Value> {
    if displays::is_page_of_one(url) {
        return Vec::new();
    }
    let entry = |section: &Section| {
        json!({
            "url": format!("{url}#{}", section.anchor),
            "page": title(page),
            "heading": section.heading,
            "text": section.text,
            "isManual": url.starts_with("docs/"),
        })
    };
    page.sections.iter().map(entry).collect()
}
