//! Which pages there are, and where each lies.

use lcd_spec::{Controller, Module, Rom, Spec, model::Vendor, names};
use serde::Serialize;

/// The target of a link.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Link {
    pub name: String,
    /// From the root of the site, without the ending.
    pub path: String,
}

/// The specs of one kind, each once, sorted by path.
pub(crate) struct Shelf<'a, T> {
    entries: Vec<(Link, &'a T)>,
}

impl<'a, T: PartialEq> Shelf<'a, T> {
    /// `label` gives a spec's name for people and the stem of its file.
    fn new(folder: &str, mut specs: Vec<&'a T>, label: fn(&T) -> (String, String)) -> Self {
        specs.sort_by_cached_key(|spec| label(spec).1);
        let mut entries: Vec<(Link, &T)> = Vec::new();
        for spec in specs {
            if entries.iter().any(|(_, known)| *known == spec) {
                continue;
            }
            let (name, stem) = label(spec);
            let stem = stem.replace(|c: char| !c.is_ascii_alphanumeric() && c != '_', "-");
            let (mut link, mut copy) =
                (Link { name: name.clone(), path: format!("{folder}/{stem}") }, 1);
            // Different specs may share a name, and some file systems ignore case.
            while entries.iter().any(|(other, _)| other.path.eq_ignore_ascii_case(&link.path)) {
                copy += 1;
                link = Link {
                    name: format!("{name} ({copy})"),
                    path: format!("{folder}/{stem}-{copy}"),
                };
            }
            entries.push((link, spec));
        }
        Self { entries }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Link, &'a T)> {
        self.entries.iter().map(|(link, spec)| (link, *spec))
    }

    pub fn link(&self, spec: &T) -> Option<&Link> {
        self.iter().find(|(_, known)| *known == spec).map(|(link, _)| link)
    }

    pub fn links_where(&self, holds: impl Fn(&T) -> bool) -> Vec<&Link> {
        self.iter().filter(|(_, spec)| holds(spec)).map(|(link, _)| link).collect()
    }
}

/// The specs that were asked for, and those that they refer to.
pub(crate) struct Site<'a> {
    pub modules: Shelf<'a, Module>,
    pub controllers: Shelf<'a, Controller>,
    pub charsets: Shelf<'a, Rom>,
    pub vendors: Vec<&'a Vendor>,
}

impl<'a> Site<'a> {
    pub fn new(specs: &'a [Spec]) -> Self {
        let (mut modules, mut controllers) = (Vec::<&Module>::new(), Vec::<&Controller>::new());
        let (mut charsets, mut vendors) = (Vec::<&Rom>::new(), Vec::<&Vendor>::new());
        for spec in specs {
            match spec {
                Spec::Module(module) => modules.push(module),
                Spec::Controller(controller) => controllers.push(controller),
                Spec::Charset(rom) => charsets.push(rom),
                Spec::Vendor(vendor) => vendors.push(vendor),
                _ => {}
            }
        }
        controllers.extend(modules.iter().map(|module| &*module.controller));
        charsets.extend(modules.iter().filter_map(|module| module.rom.as_deref()));
        charsets.extend(controllers.iter().flat_map(|chip| chip.roms.values().map(|rom| &**rom)));
        vendors.sort_by_key(|vendor| (&vendor.vendor, &vendor.source));
        vendors.dedup();
        Self {
            modules: Shelf::new("modules", modules, |module| {
                (module.spec.part.clone(), names::part_key(&module.spec.part))
            }),
            controllers: Shelf::new("controllers", controllers, |chip| {
                (chip.spec.name.clone(), chip.id.clone())
            }),
            charsets: Shelf::new("charsets", charsets, |rom| {
                (rom.charset.title.clone(), rom.id.clone())
            }),
            vendors,
        }
    }
}
