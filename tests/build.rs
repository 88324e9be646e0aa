//! Finds what the tests run over: the pages whose examples are doctests, and the suite's modules.

mod pages;
#[path = "suite/build/mod.rs"]
mod suite;

use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(out.join("pages.rs"), pages::modules(&out)?)?;
    suite::write(&out)
}
