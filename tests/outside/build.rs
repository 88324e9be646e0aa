use std::{env, error::Error, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let source = lcd_codegen::build_driver("specs/RC2004A-GHW-ESX.toml")?;
    Ok(fs::write(format!("{}/display.rs", env::var("OUT_DIR")?), source)?)
}
