//! The listed modules, and what each has room for.

use super::{Values, beside};
use crate::findings::Findings;
use lcd_spec_core::{
    Kind, Loader, Location, Mode, Module, Severity, model::PanelKind, names, toolkit::Node,
    values::Formula,
};
use std::sync::Arc;

pub(crate) struct Display {
    /// As the spec has it.
    pub name: String,
    pub module: Arc<Module>,
    pub panel: Panel,
}

pub(crate) enum Panel {
    Cells(CellPanel),
    Dots(DotPanel),
}

#[derive(Clone, Copy)]
pub(crate) struct CellPanel {
    pub columns: usize,
    /// Those that show under the default config.
    pub rows: usize,
    /// Those that firmware leaves to messages.
    pub slots: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct DotPanel {
    pub width: usize,
    pub height: usize,
    pub bits: u8,
}

impl Display {
    pub fn dots(&self) -> Option<DotPanel> {
        if let Panel::Dots(panel) = self.panel { Some(panel) } else { None }
    }
}

pub(super) fn read(root: &Node, findings: &mut Findings) -> Vec<Display> {
    if let Some(list) = root.child("displays").filter(|list| list.items().is_empty()) {
        let fix = "name every module that the product may ship with; `lcdgen list` has the names";
        findings.error("value", &list.key, "`displays` is empty", fix);
    }
    let (mut loader, mut displays) = (Loader::new(), Vec::<Display>::new());
    for entry in root.list("displays") {
        let name = entry.written().trim().to_owned();
        if displays.iter().any(|known| known.name == name) {
            continue;
        }
        let Some(module) = load(&mut loader, entry, findings) else { continue };
        match panel_of(&module, root) {
            Ok(panel) => displays.push(Display { name, module, panel }),
            Err(cause) => {
                let fix = "complete the module's spec, or take it off the list";
                findings.error("display", &entry.span, format!("{name} {cause}"), fix);
            }
        }
    }
    displays
}

/// A name or a path, after which a colon may choose one of the controller's ROMs.
fn load(loader: &mut Loader, entry: &Node, findings: &mut Findings) -> Option<Arc<Module>> {
    let written = entry.text()?.trim();
    let chosen = written.rsplit_once(':').filter(|(_, rom)| !rom.contains(['.', '/', '\\']));
    let name = chosen.map_or(written, |(name, _)| name);
    let checked = match name.to_lowercase().ends_with(".toml") {
        true => loader.check_file(&beside(&entry.span, name)),
        false => loader.check_named(Kind::Module, name),
    };
    findings.files.extend_from_slice(&checked.files);
    let refuse = |report: lcd_spec_core::Report| {
        for mut error in report.diagnostics.into_iter().filter(|it| it.severity == Severity::Error)
        {
            error.location.get_or_insert_with(|| Location::of(&entry.span));
            findings.report.diagnostics.push(error);
        }
    };
    let module = checked.into_module().map_err(refuse).ok()?;
    let Some((_, choice)) = chosen else { return Some(module) };
    let Some(rom) = module.controller.roms.get(choice) else {
        let fix = names::suggest(choice, module.controller.roms.keys());
        findings.error("reference", &entry.span, format!("{name} has no ROM `{choice}`"), fix);
        return None;
    };
    let mut variant = Module::clone(&module);
    variant.rom = Some(rom.clone());
    Some(variant.into())
}

pub(crate) fn panel_of(module: &Module, root: &Node) -> Result<Panel, &'static str> {
    let (chip, modes) = (&module.controller.spec, module.modes());
    if module.spec.panel.kind == PanelKind::Graphic {
        let graphics = chip.graphics.as_ref().filter(|_| modes.contains(&Mode::Graphics));
        let bits = graphics.ok_or("has no driver for its dots")?.bits();
        let (width, height) = module.dots();
        let (width, height) = if root.flag("turned") { (height, width) } else { (width, height) };
        return Ok(Panel::Dots(DotPanel { width: width.into(), height: height.into(), bits }));
    }
    let text = chip.text.as_ref().filter(|_| modes.contains(&Mode::Text));
    let settings = module.settings(Mode::Text, &[]).ok();
    let (text, settings) = text.zip(settings).ok_or("has no driver for text")?;
    module.rom.as_ref().ok_or("has no table of its character ROM")?;
    let value = |formula: &Option<Formula>| usize::try_from(settings.eval(formula.as_ref()?)).ok();
    let (columns, rows) = module.cells();
    let slots = value(&text.glyph_slots).filter(|_| value(&text.glyph_rows) >= Some(8));
    Ok(Panel::Cells(CellPanel {
        columns: columns.into(),
        rows: value(&text.shown_rows).unwrap_or(usize::MAX).min(rows.into()),
        slots: slots.unwrap_or(0).saturating_sub(root.number("own_slots").unwrap_or(0)),
    }))
}
