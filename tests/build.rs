//! Lists the README, the manual and the generated pages, so that their examples run as doctests.

use std::{env, error::Error, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    let root = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("..");
    let mut modules = String::new();
    for place in ["README.md", "docs", "generated-docs"].map(|name| root.join(name)) {
        println!("cargo::rerun-if-changed={}", place.display());
        for entry in walkdir::WalkDir::new(place).sort_by_file_name() {
            let path = entry?.into_path();
            if path.extension().is_some_and(|ending| ending == "md") {
                let name = path.strip_prefix(&root)?.to_string_lossy().to_lowercase();
                let name = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
                modules += &format!("#[doc = include_str!({path:?})]\nmod {name} {{}}\n");
            }
        }
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("pages.rs"), modules)?)
}
