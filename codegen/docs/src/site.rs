//! Which pages there are, and where each lies.

use lcd_spec::{Controller, Kind, Loader, Module, Rom, Spec, model::Vendor, names};
use serde::Serialize;
use std::sync::Arc;

/// The target of a link.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Link {
    pub name: String,
    /// From the root of the site, without the ending.
    pub path: String,
}

/// A kind of spec that has a page each.
pub(crate) trait Subject {
    const FOLDER: &str;

    /// Its name for people, and the stem of its file.
    fn names(&self) -> (&str, String);

    /// Whether one page serves both. A copy of a catalogue file is served by the catalogue's page.
    fn is(&self, other: &Self) -> bool;
}

impl Subject for Module {
    const FOLDER: &str = "modules";

    fn names(&self) -> (&str, String) {
        (&self.spec.part, names::part_key(&self.spec.part))
    }

    fn is(&self, other: &Self) -> bool {
        self == other
    }
}

impl Subject for Controller {
    const FOLDER: &str = "controllers";

    fn names(&self) -> (&str, String) {
        (&self.spec.name, self.id.clone())
    }

    fn is(&self, other: &Self) -> bool {
        let mut roms = self.roms.values().zip(other.roms.values());
        self.spec == other.spec && roms.all(|(own, theirs)| own.is(theirs))
    }
}

impl Subject for Rom {
    const FOLDER: &str = "charsets";

    fn names(&self) -> (&str, String) {
        (&self.charset.title, self.id.clone())
    }

    fn is(&self, other: &Self) -> bool {
        self.id == other.id && self.charset == other.charset
    }
}

/// The specs of one kind, each once, sorted by the stem of the file.
pub(crate) struct Shelf<'a, T> {
    entries: Vec<(Link, &'a T)>,
}

impl<'a, T: Subject> Shelf<'a, T> {
    fn new(mut specs: Vec<&'a T>) -> Self {
        specs.sort_by_cached_key(|spec| spec.names().1);
        let mut entries: Vec<(Link, &T)> = Vec::new();
        for spec in specs {
            if entries.iter().any(|(_, known)| known.is(spec)) {
                continue;
            }
            let (folder, (name, stem)) = (T::FOLDER, spec.names());
            let stem = stem.replace(|c: char| !c.is_ascii_alphanumeric() && c != '_', "-");
            let (mut link, mut copy) =
                (Link { name: name.to_owned(), path: format!("{folder}/{stem}") }, 1);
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
        self.iter().find(|(_, known)| known.is(spec)).map(|(link, _)| link)
    }

    pub fn links_where(&self, holds: impl Fn(&T) -> bool) -> Vec<&Link> {
        self.iter().filter(|(_, spec)| holds(spec)).map(|(link, _)| link).collect()
    }
}

/// The least spec that extends a starting point or a usual panel.
pub(crate) fn least_spec(start: &str) -> String {
    format!("format = 1\nextends = \"{start}\"\npart = \"MY-DISPLAY\"\nunnumbered = true")
}

/// Each of `names` that gives a whole module, with that module.
pub(crate) fn whole(loader: &mut Loader, names: Vec<String>) -> Vec<Named> {
    let load = |name: String| {
        let module = loader.check_named(Kind::Module, &name).into_module().ok()?;
        Some((name, module))
    };
    names.into_iter().filter_map(load).collect()
}

pub(crate) type Named = (String, Arc<Module>);

/// The specs that were asked for, and those that they refer to.
pub(crate) struct Site<'a> {
    pub modules: Shelf<'a, Module>,
    /// The starting points; empty unless the site is a whole catalogue's.
    pub starts: Shelf<'a, Module>,
    /// The usual panels; empty likewise.
    pub panels: Shelf<'a, Module>,
    pub controllers: Shelf<'a, Controller>,
    pub charsets: Shelf<'a, Rom>,
    pub vendors: Vec<&'a Vendor>,
}

impl<'a> Site<'a> {
    /// Whether it documents a whole catalogue, all of whose modules the runtime holds.
    pub fn is_catalogue(&self) -> bool {
        !self.starts.entries.is_empty()
    }

    pub fn new(specs: &'a [Spec], starts: &'a [Named], panels: &'a [Named]) -> Self {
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
        let users = || {
            modules.iter().copied().chain(starts.iter().chain(panels).map(|(_, module)| &**module))
        };
        controllers.extend(users().map(|module| &*module.controller));
        charsets.extend(users().filter_map(|module| module.rom.as_deref()));
        charsets.extend(controllers.iter().flat_map(|chip| chip.roms.values().map(|rom| &**rom)));
        controllers.sort_by_key(|chip| !chip.in_catalogue);
        vendors.sort_by_key(|vendor| (&vendor.vendor, &vendor.source));
        vendors.dedup();
        let shelf = |folder: &str, named: &'a [Named]| {
            let entry = |(name, module): &'a Named| {
                (Link { name: name.clone(), path: format!("{folder}/{name}") }, &**module)
            };
            Shelf { entries: named.iter().map(entry).collect() }
        };
        Self {
            modules: Shelf::new(modules),
            starts: shelf("starting-points", starts),
            panels: shelf("panels", panels),
            controllers: Shelf::new(controllers),
            charsets: Shelf::new(charsets),
            vendors,
        }
    }
}
