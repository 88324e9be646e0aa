//! The part of the runtime's manifest that comes from the specs.

use anyhow::{Context, Result};
use std::{fs, path::Path};

pub const PATH: &str = "lcd-runtime/Cargo.toml";
/// The generated lines run from this one to the next empty one.
pub const OPENING: &str =
    "# The types of `panels`. `cargo xtask gen` writes the rest of this table from their specs.\n";

/// The manifest with these lines as its generated part, unless it has them already.
pub fn updated(root: &Path, features: &str) -> Result<Option<String>> {
    let old = fs::read_to_string(root.join(PATH)).with_context(|| format!("cannot read {PATH}"))?;
    let (before, rest) =
        old.split_once(OPENING).with_context(|| format!("{PATH} lacks the line {OPENING:?}"))?;
    let after: String = rest.split_inclusive('\n').skip_while(|line| *line != "\n").collect();
    Ok(Some([before, OPENING, features, &after].concat()).filter(|new| *new != old))
}
