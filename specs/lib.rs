//! The catalogue's TOML files, embedded so that they travel with the packages.

/// Every spec as `(folder, file stem, text)`, sorted.
pub static FILES: &[(&str, &str, &str)] = &include!(concat!(env!("OUT_DIR"), "/files.rs"));
