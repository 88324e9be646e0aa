//! Writes the suite's specs, drivers and tests.

mod geometries;
mod selection;
mod settings;
mod table;
mod wiring;

use lcd_spec::{Kind, Loader, Module};
use selection::Selection;
use std::{env, error::Error, fs, path::Path, sync::Arc};

/// The one starting point that is no whole module.
const WITHOUT_SIZE: &str = "common-character";

/// Makes modules of starting points, and keeps their specs and drivers for the tests.
struct Workshop<'a> {
    loader: Loader,
    out: &'a Path,
    selection: Selection,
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

    /// The driver of a made-up module with its test, if that is selected. The sample has none.
    fn case(&self, module: &Module, test: fn(&Module) -> String) -> String {
        let is_kept = self.selection.keeps(&module.id, module, false);
        if is_kept { driver(module) + &test(module) } else { String::new() }
    }
}

fn driver(module: &Module) -> String {
    format!("{}\n", lcd_emit::module::standalone(module))
}

fn main() -> Result<(), Box<dyn Error>> {
    let out = env::var("OUT_DIR")?;
    let out = Path::new(&out);
    fs::create_dir_all(out.join("specs"))?;
    let mut workshop = Workshop { loader: Loader::new(), out, selection: Selection::from_env() };
    let (mut modules, mut starts) = (Vec::new(), Vec::new());
    for part in workshop.loader.catalogue().names(Kind::Module) {
        modules.push(workshop.loader.module(&part)?);
    }
    for start in workshop.loader.catalogue().bases().into_iter().filter(|name| name != WITHOUT_SIZE)
    {
        let module = workshop.extend(&start, &start.to_uppercase(), "")?;
        fs::write(out.join(format!("{start}.rs")), driver(&module))?;
        modules.push(module.clone());
        starts.push((start, module));
    }
    let table = table::source(&modules, &workshop.selection);
    // Finding specs that pass takes most of this script's time.
    let (settings, geometries) = match workshop.selection {
        Selection::Sample => Default::default(),
        _ => (settings::source(&mut workshop, &starts), geometries::source(&mut workshop, &starts)),
    };
    if [&table, &settings, &geometries].iter().all(|source| source.is_empty()) {
        return Err(
            "LCD_SUITE selects no test: give `all`, `rest`, or controllers such as `ssd1306`"
                .into(),
        );
    }
    println!("cargo::rustc-check-cfg=cfg(whole_suite)");
    if workshop.selection == Selection::All {
        println!("cargo::rustc-cfg=whole_suite");
    }
    fs::write(out.join("table.rs"), table)?;
    fs::write(out.join("settings.rs"), settings)?;
    Ok(fs::write(out.join("geometries.rs"), geometries)?)
}
