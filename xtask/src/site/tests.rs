use super::{Files, build};
use std::fs;

const CONTENTS: (&str, &str) = ("docs/README.md", "# Manual\n\n## Part\n\n- [A](a.md): a page.\n");

fn site_of(files: &[(&str, &str)]) -> Result<Files, String> {
    let root = tempfile::tempdir().unwrap();
    fs::create_dir(root.path().join("docs")).unwrap();
    for (path, text) in [("README.md", "# Home"), CONTENTS].iter().chain(files) {
        fs::write(root.path().join(path), text).unwrap();
    }
    build(root.path()).map_err(|error| error.to_string())
}

fn text<'a>(site: &'a Files, path: &str) -> &'a str {
    str::from_utf8(&site[path]).unwrap()
}

#[test]
fn every_link_of_the_written_site_leads_to_a_file_and_a_heading() {
    let site = build(crate::root()).unwrap();
    let mut links = 0;
    for url in site.keys().filter(|url| url.ends_with(".html")) {
        let root = "../".repeat(url.matches('/').count());
        let targets = [" href=\"", " src=\""].map(|start| text(&site, url).split(start).skip(1));
        for rest in targets.into_iter().flatten().filter(|rest| !rest.starts_with("http")) {
            let link = rest.split('"').next().unwrap();
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let file = if file.is_empty() { url } else { file.strip_prefix(&root).unwrap() };
            assert!(site.contains_key(file), "{url}: {link}");
            let id = format!(" id=\"{anchor}\"");
            assert!(anchor.is_empty() || text(&site, file).contains(&id), "{url}: {link}");
            links += 1;
        }
    }
    assert!(links > 1000, "{links}");
    for word in ["RC1602B-GHY-CSXD", "128x64 graphic OLED", "ks0108", "\"code\":\"0802\""] {
        assert!(text(&site, "search-index.js").contains(word), "{word}");
    }
}

#[test]
fn each_kind_of_problem_stops_the_build() {
    for (page, problem) in [
        ("[x](b.md)", "docs/a.md: the link b.md leads to no file"),
        ("| A |\n|---|\n| ![x](b.svg) |", "the link b.svg leads to no file"),
        ("[x](../../a.md)", "leads to no file"),
        ("# A\n[x](#b)", "docs/a.md: the link #b leads to no heading"),
        ("[x](../README.md#manual)", "leads to no heading"),
        ("# A\n```rust\n# let a = 1;\n```", "hidden lines"),
    ] {
        let error = site_of(&[("docs/a.md", page)]).unwrap_err();
        assert!(error.contains(problem), "{error}");
    }
    let error = site_of(&[("docs/a.md", ""), ("docs/b.md", "")]).unwrap_err();
    assert!(error.contains("docs/b.md: docs/README.md does not list it"), "{error}");
}

#[test]
fn a_link_to_a_source_file_leads_to_its_listing() {
    let page = "# A\n[x](../a.rs) [y](https://example.org/a.md)\n\n<!-- test: unseen -->";
    let site = site_of(&[("docs/a.md", page), ("a.rs", "fn a<T>() {}")]).unwrap();
    for link in ["href=\"../a.rs.html\"", "href=\"https://example.org/a.md\""] {
        assert!(text(&site, "docs/a.html").contains(link), "{link}");
    }
    assert!(text(&site, "a.rs.html").contains("fn a&lt;T&gt;() {}"));
    assert!(!text(&site, "search-index.js").contains("unseen"));
}
