//! The proof sheet of a content spec.

use super::Page;
use crate::{drawings::Drawing, escape};
use lcd_content_build::__private::{Content, Proof, Row, Section};
use lcd_panel::{Lighting, Picture};
use serde_json::{Value, json};

pub(crate) fn pages(contents: &[(String, Content)]) -> Vec<Page> {
    let mut pages = Vec::<Page>::new();
    for (name, content) in contents {
        let stem = name.to_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "-");
        // Specs in different folders may share a name.
        let copies = (2..).map(|copy| format!("proofs/{stem}-{copy}"));
        let mut paths = [format!("proofs/{stem}")].into_iter().chain(copies);
        let path = paths.find(|path| pages.iter().all(|page| page.path.as_ref() != Some(path)));
        pages.push(page(name, path, &content.proof(|c| lcd_panel::glyph(c).unwrap_or_default())));
    }
    pages
}

fn page(name: &str, path: Option<String>, proof: &Proof) -> Page {
    let mut drawings = Vec::new();
    let mut sections = |kind: &str, all: &[Section]| -> Vec<Value> {
        let mut section = |section: &Section| {
            let stem = format!("{kind}-{}", section.name);
            let rows = section.rows.iter().enumerate();
            let rows: Vec<_> = rows
                .map(|(at, it)| row(it, &format!("{stem}-{at}"), proof, &mut drawings))
                .collect();
            json!({ "name": section.name, "note": section.note, "rows": rows })
        };
        all.iter().map(&mut section).collect()
    };
    let costs = proof.costs.iter().map(|cost| json!({ "item": cost.item, "bytes": cost.bytes }));
    let total = |display| proof.costs.iter().map(|cost| cost.bytes[display]).sum::<usize>();
    let facts = json!({
        "displays": proof.displays.iter().map(|(name, _)| name).collect::<Vec<_>>(),
        "costs": costs.collect::<Vec<_>>(),
        "totals": (0..proof.displays.len()).map(|display: usize| total(display)).collect::<Vec<_>>(),
        "messages": sections("message", &proof.messages),
        "fonts": sections("font", &proof.fonts),
        "images": sections("image", &proof.images),
    });
    Page { path, title: format!("Proof of {name}"), template: "proof.md", facts, drawings }
}

fn row(row: &Row, stem: &str, proof: &Proof, drawings: &mut Vec<(String, Drawing)>) -> Value {
    let pictures = row.pictures.iter().zip(&proof.displays).enumerate().map(
        |(at, (shown, (display, module)))| {
            let ((dots, brightest), name) = (shown.as_ref()?, format!("{stem}-{at}"));
            let size = (dots.width as u16, dots.height as u16);
            let level = |x: u16, y: u16| dots.level(x.into(), y.into());
            let picture = Picture::of_part(module, size, Lighting::default(), *brightest, level);
            drawings.push((name.clone(), Drawing::Svg(picture.svg())));
            Some(json!({ "name": name, "display": display }))
        },
    );
    let lines: Vec<_> =
        row.text.lines().map(|line| escape::literal(&without_controls(line))).collect();
    json!({ "language": row.language, "text": lines.join("<br>"), "pictures": pictures.collect::<Vec<_>>() })
}

/// An override of direction would reach beyond its cell in the page's source.
fn without_controls(text: &str) -> String {
    text.replace(|c| matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}'), "")
}
