//! Runs every check, and holds what passed them.

use crate::{
    emit,
    findings::Findings,
    fonts::{self, Font, Glyph},
    images::{self, Image},
    layout::{
        cells::{self, CellForm},
        dots::DotLayout,
    },
    pack::Packed,
    po,
    spec::{Panel, Spec, entries},
};
use lcd_spec_core::{Diagnostic, Report, names};
use std::path::{Path, PathBuf};

/// The outcome of checking a content spec.
pub struct Checked {
    /// The content, unless there were errors.
    pub content: Option<Content>,
    /// Errors and warnings.
    pub report: Report,
    /// The files that were read.
    pub files: Vec<PathBuf>,
}

/// A content spec that has passed its checks.
pub struct Content {
    pub(crate) spec: Spec,
    pub(crate) fonts: Vec<Font>,
    pub(crate) images: Vec<Image>,
    pub(crate) cells: Vec<CellForm>,
    pub(crate) dots: DotLayout,
}

/// Checks every message in every language on every display, and all fonts and images.
pub fn check(path: &Path) -> Checked {
    let mut findings = Findings::default();
    let content = Spec::read(path, &mut findings).map(|spec| Content::new(spec, &mut findings));
    if let Some(content) = content.as_ref().filter(|_| findings.report.errors() == 0) {
        // Fewer languages only make the tables smaller.
        Packed::new(content, &content.all_languages(), &mut findings);
    }
    let (report, files) = findings.finish();
    Checked { content: content.filter(|_| report.errors() == 0), report, files }
}

impl Content {
    fn new(mut spec: Spec, findings: &mut Findings) -> Self {
        po::translate(&mut spec, findings);
        for message in &spec.messages {
            message.compare_fields(&spec.languages, findings);
            message
                .node
                .child("font")
                .inspect(|font| fonts::check_reference(font, &spec, findings));
        }
        check_groups(&spec, findings);
        let (images, own) = images::load(&spec, findings);
        let own = own.into();
        let fonts = fonts::load(&spec, &own, findings);
        let cells = spec.displays.iter().enumerate().filter_map(|(index, display)| {
            let (Panel::Cells(panel), Some(rom)) = (&display.panel, &display.module.rom) else {
                return None;
            };
            Some(cells::lay_out(&spec, (index, *panel, &rom.charset), &own, findings))
        });
        let cells = cells.collect();
        let dots = DotLayout::new(&spec, &fonts, findings);
        Self { spec, fonts, images, cells, dots }
    }

    pub(crate) fn all_languages(&self) -> Vec<usize> {
        (0..self.spec.languages.len()).collect()
    }

    /// The tables for some languages, or for all if none is named.
    pub(crate) fn packed(&self, tags: &[&str]) -> Result<Packed, Report> {
        let known: Vec<_> = self.spec.languages.iter().map(|language| &*language.tag).collect();
        if let Some(tag) = tags.iter().find(|tag| !known.contains(tag)) {
            let cause = format!("the spec has no language `{}`", tag.escape_debug());
            return Err(
                Diagnostic::error("reference", None, cause, names::suggest(tag, known)).into()
            );
        }
        let mut chosen = self.all_languages();
        chosen.retain(|index| tags.is_empty() || tags.contains(&known[*index]));
        Ok(Packed::new(self, &chosen, &mut Findings::default()))
    }

    /// The glyphs that a font keeps for run-time text at one depth, to compare with other people's.
    pub fn glyphs(&self, font: &str, bits: u8) -> Vec<(char, Glyph)> {
        let forms = self.dots.forms.iter().filter(|form| form.bits == bits);
        let setters = forms.flat_map(|form| self.fonts.iter().zip(&form.setters));
        let maps =
            setters.filter(|(it, _)| it.name.as_deref() == Some(font)).flat_map(|(_, it)| &it.map);
        maps.map(|(c, glyph)| (*c, Glyph::clone(glyph))).collect()
    }

    /// Rust for some languages, or for all if none is named.
    pub fn source(&self, languages: &[&str]) -> Result<String, Report> {
        Ok(emit::source(self, &self.packed(languages)?))
    }
}

fn check_groups(spec: &Spec, findings: &mut Findings) {
    let known: Vec<_> = spec.messages.iter().map(|message| &*message.name).collect();
    for member in entries(&spec.root, "groups").flat_map(|group| group.node.items()) {
        let name = member.written();
        if !known.contains(&&*name) {
            let cause = format!("the spec has no message `{name}`");
            findings.error("reference", &member.span, cause, names::suggest(&name, &known));
        }
    }
}
