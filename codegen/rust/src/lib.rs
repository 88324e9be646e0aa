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

mod catalogue;
mod features;
mod layout;
mod source;
mod wirings;

#[doc(hidden)]
pub use catalogue::catalogue_files;
#[doc(hidden)]
pub use features::manifest_features;
pub use layout::HEADER;
use lcd_emit::{charset, controller, module, tokens};
pub use lcd_spec::Report;
pub use source::{build_driver, driver_source};

/// A Rust module named after the part, and a `pub use` of its types.
#[doc(hidden)]
pub fn driver_tokens(module: &lcd_spec::Module) -> proc_macro2::TokenStream {
    module::standalone(module)
}
