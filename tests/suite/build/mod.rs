//! Writes the suite's specs, drivers and tests.

mod geometries;
mod settings;
mod table;
mod wiring;

use lcd_spec::{Kind, Loader, Module};
use std::{error::Error, fs, path::Path, sync::Arc};

/// The one starting point that is no whole module.
const WITHOUT_SIZE: &str = "common-character";

/// Makes modules of starting points, and keeps their specs and drivers for the tests.
struct Workshop<'a> {
    loader: Loader,
    out: &'a Path,
}

impl Workshop<'_> {
    /// Extends a starting point. The error is what `check` says against it.
    fn extend(
        &mut self,
        start: &str,
        part: &str,
        keys: &str,
    ) -> Result<Arc<Module>, Box<dyn Error>> {
        let text = format!("format = 1\nextends = {start:?}\npart = {part:?}\n{keys}\n");
        let checked = self.loader.check_text(&format!("{part}.toml"), &text);
        if checked.report.diagnostics.iter().any(|found| found.check == "wrong-picture") {
            return Err(checked.report.into());
        }
        let module = checked.into_module()?;
        fs::write(self.out.join(format!("specs/{part}.toml")), text)?;
        Ok(module)
    }
}

fn driver(module: &Module) -> String {
    format!("{}\n", lcd_codegen::driver_tokens(module))
}

pub fn write(out: &Path) -> Result<(), Box<dyn Error>> {
    fs::create_dir_all(out.join("specs"))?;
    let mut workshop = Workshop { loader: Loader::new(), out };
    let (mut modules, mut starts, mut source) = (Vec::new(), Vec::new(), String::new());
    for part in workshop.loader.catalogue().names(Kind::Module) {
        modules.push(workshop.loader.module(&part)?);
    }
    for start in workshop.loader.catalogue().bases().into_iter().filter(|name| name != WITHOUT_SIZE)
    {
        let module = workshop.extend(&start, &start.to_uppercase(), "")?;
        fs::write(out.join(format!("{start}.rs")), driver(&module))?;
        source += &format!("include!(concat!(env!(\"OUT_DIR\"), \"/{start}.rs\"));\n");
        modules.push(module.clone());
        starts.push((start, module));
    }
    fs::write(out.join("table.rs"), source + &table::source(&modules))?;
    fs::write(out.join("settings.rs"), settings::source(&mut workshop, &starts))?;
    Ok(fs::write(out.join("geometries.rs"), geometries::source(&mut workshop, &starts))?)
}
