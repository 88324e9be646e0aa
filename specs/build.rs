//! Lists the specs, so that a new file needs no edit to Rust.

use std::{env, error::Error, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    let root = env::var("CARGO_MANIFEST_DIR")?;
    let mut entries = Vec::new();
    for folder in ["charsets", "common", "controllers", "modules", "panels", "vendors"] {
        println!("cargo::rerun-if-changed={folder}");
        for entry in fs::read_dir(Path::new(&root).join(folder))? {
            let path = entry?.path();
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            if let Some(stem) = name.strip_suffix(".toml") {
                entries.push(format!("({folder:?}, {stem:?}, include_str!({path:?}))"));
            }
        }
    }
    entries.sort();
    let list = format!("[{}]", entries.join(",\n"));
    fs::write(Path::new(&env::var("OUT_DIR")?).join("files.rs"), list)?;
    Ok(())
}
