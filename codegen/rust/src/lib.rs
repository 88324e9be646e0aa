//! Turns checked display specs into Rust for `lcd-runtime`.
//!
//! In a build script:
//!
//! ```no_run
//! let source = lcd_codegen::build_driver("specs/RC2004A-GHW-ESX.toml")?;
//! let folder = std::env::var("OUT_DIR")?;
//! std::fs::write(format!("{folder}/display.rs"), source)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! and in the crate, `include!(concat!(env!("OUT_DIR"), "/display.rs"));`.

#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "source")]
mod catalogue;
mod charset;
mod controller;
mod formula;
mod module;
#[cfg(feature = "source")]
mod source;
mod tokens;
#[cfg(feature = "source")]
mod wirings;

#[cfg(feature = "source")]
#[doc(hidden)]
pub use catalogue::catalogue_files;
use lcd_spec::Module;
pub use lcd_spec::Report;
use proc_macro2::TokenStream;
#[cfg(feature = "source")]
pub use source::{HEADER, build_driver, driver_source};

/// A Rust module named after the part, and a `pub use` of its types.
#[doc(hidden)]
pub fn driver_tokens(module: &Module) -> TokenStream {
    module::standalone(module)
}
