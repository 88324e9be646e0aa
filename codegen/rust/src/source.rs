//! Drivers as formatted text.

use crate::{driver_tokens, layout::format_file};
use lcd_spec::{Loader, Module, Report};
use std::path::Path;

/// The driver for a spec file as Rust source, for a build script: it also tells Cargo to run the
/// script again when the spec, or one that it refers to, changes.
pub fn build_driver(spec: impl AsRef<Path>) -> Result<String, Report> {
    let checked = Loader::new().check_file(spec.as_ref());
    for file in &checked.files {
        println!("cargo::rerun-if-changed={}", file.display());
    }
    Ok(driver_source(&*checked.into_module()?))
}

/// The driver for a module as formatted Rust source.
pub fn driver_source(module: &Module) -> String {
    format_file(driver_tokens(module))
}
