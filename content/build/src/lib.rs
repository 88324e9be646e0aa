//! Checks a content spec against its displays, and turns it into Rust for `lcd-content`.
//!
//! In a build script:
//!
//! ```no_run
//! let source = lcd_content_build::build_content("content.toml")?;
//! let folder = std::env::var("OUT_DIR")?;
//! std::fs::write(format!("{folder}/content.rs"), source)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! and in the crate, `include!(concat!(env!("OUT_DIR"), "/content.rs"));`.

mod content;
mod emit;
mod findings;
mod fonts;
mod images;
mod layout;
mod pack;
mod picture;
mod po;
mod proof;
mod sent;
mod spec;

pub use lcd_spec_core::Report;
use std::path::Path;

/// The code for a content spec, for a build script: it also tells Cargo to run the script again when
/// the spec or any of its files changes, and passes the spec's warnings on.
pub fn build_content(spec: impl AsRef<Path>) -> Result<String, Report> {
    build_content_in(spec, &[])
}

/// As [`build_content`], with only some of the spec's languages in the firmware, or all of them if
/// the list is empty. Every language is checked either way.
pub fn build_content_in(spec: impl AsRef<Path>, languages: &[&str]) -> Result<String, Report> {
    let checked = content::check(spec.as_ref());
    for file in &checked.files {
        println!("cargo::rerun-if-changed={}", file.display());
    }
    let Some(content) = checked.content else { return Err(checked.report) };
    for line in checked.report.render(false).lines() {
        println!("cargo::warning={line}");
    }
    content.source(languages)
}

/// What `lcdgen`, the macro and the benchmark use. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::{
        content::{Checked, Content, check},
        fonts::Glyph,
        picture::Picture,
        po::{catalogue, is_blank_template, template},
        proof::{Cost, Proof, Row, Section},
        sent::SentMessage,
        spec::{is_content_spec, keys::SPEC},
    };
}
