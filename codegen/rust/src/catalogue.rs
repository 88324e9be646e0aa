//! The catalogue as the files of `lcd-runtime/src/generated`.

use crate::{
    charset, controller, features,
    layout::format_file,
    module,
    tokens::{doc, ident, plain},
    wirings,
};
use lcd_spec::{Controller, Module, Spec};
use quote::quote;
use std::{collections::BTreeMap, sync::Arc};

/// Each file's path and text.
pub fn catalogue_files(specs: &[Spec], panels: &[Arc<Module>]) -> BTreeMap<String, String> {
    let mut files = BTreeMap::new();
    let (mut modules, mut controllers, mut charsets) = (quote!(), quote!(), quote!());
    for spec in specs {
        match spec {
            Spec::Module(found) => {
                add_module(&mut files, "modules", found);
                modules.extend(module::declared(found, quote!(), quote!(;)));
            }
            Spec::Controller(found) if !found.is_in_runtime() => {}
            Spec::Controller(found) if found.id == found.family => {
                add_controller(&mut files, found);
                let (name, summary) = (ident(&found.id), controller::summary(found));
                controllers.extend(quote!(#summary pub mod #name;));
            }
            Spec::Controller(found) => {
                let (name, family) = (ident(&found.id), ident(&found.family));
                controllers.extend(quote!(#[doc(no_inline)] pub use self::#family as #name;));
            }
            Spec::Charset(rom) => {
                let (name, title, table) = (
                    charset::constant(&rom.id),
                    doc(&plain(&rom.charset.title)),
                    charset::emit(rom),
                );
                charsets.extend(quote!(#title pub const #name: rt::Rom = #table;));
            }
            _ => {}
        }
    }
    let mut declared_panels = quote!();
    for panel in panels {
        add_module(&mut files, "panels", panel);
        let feature = panel.spec.feature.iter();
        let gate = quote!(#(#[cfg(feature = #feature)])*);
        declared_panels.extend(module::declared(panel, gate, quote!(;)));
    }
    let roms = specs.iter().filter_map(|spec| match spec {
        Spec::Charset(rom) => Some(charset::constant(&rom.id)),
        _ => None,
    });
    charsets.extend(quote!(#[cfg(test)] pub(crate) const ALL: &[rt::Rom] = &[#(#roms),*];));
    let features = doc(&features::table(panels));
    let root = quote! {
        #![allow(clippy::all, unused)]
        /// The character ROMs of the catalogue.
        pub mod charsets;
        /// Typed instructions and settings for the controllers of [`modules`]. Those of any other
        /// controller are generated with its module, in `controller` beside the module's type.
        pub mod controllers;
        /// One type for each display module of the catalogue.
        pub mod modules;
        /// The usual panels of any maker, each behind the feature that is named after its controller.
        /// Boards differ in the order of their pins and in what their labels mean, so read the panel's
        /// reference page before wiring. On a breakout, VCC is the logic supply and never the panel's.
        #features
        pub mod panels;
        mod wirings;
    };
    files.extend([
        ("mod.rs".to_owned(), format_file(root)),
        ("wirings.rs".to_owned(), format_file(wirings::emit())),
        ("modules/mod.rs".to_owned(), format_file(modules)),
        ("panels/mod.rs".to_owned(), format_file(declared_panels)),
        ("controllers/mod.rs".to_owned(), format_file(controllers)),
        (
            "charsets.rs".to_owned(),
            format_file(quote!(use ::lcd_runtime::__private as rt; #charsets)),
        ),
    ]);
    files
}

fn add_module(files: &mut BTreeMap<String, String>, folder: &str, found: &Module) {
    // Each module includes the file anew. `pub use` would merge types that a release has kept apart.
    let body = module::body(found, || {
        let path = format!("../{}", add_controller(files, &found.controller));
        quote!(#[path = #path] pub mod controller;)
    });
    files.insert(format!("{folder}/{}.rs", found.id), format_file(body));
}

/// Returns the path of the controller's one file.
fn add_controller(files: &mut BTreeMap<String, String>, found: &Controller) -> String {
    let path = format!("controllers/{}.rs", found.id);
    files.entry(path.clone()).or_insert_with(|| format_file(controller::body(found)));
    path
}
