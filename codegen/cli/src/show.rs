use crate::output::{self, Outcome, table};
use anyhow::bail;
use lcd_spec::{
    Loader, Module, Spec,
    model::{PanelKind, Pin},
};
use serde_json::{Value, to_value};
use std::{path::PathBuf, process::ExitCode};

/// Print a spec with everything that it inherits filled in
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lcdgen show RC1602B                A short name works if it fits only one module
  lcdgen show st7066u                Controllers and character sets work too
  lcdgen show my-module.toml --json")]
pub struct Args {
    /// A name from `lcdgen list`, or a spec file
    #[arg(value_name = "PART|SPEC")]
    spec: PathBuf,
    /// Print the resolved model as JSON
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self) -> Outcome {
        let checked = Loader::new().check_name_or_path(&self.spec);
        let Some(spec) = checked.spec else {
            if !self.json {
                return Err(checked.report.into());
            }
            output::print_json(&to_value(&checked.report)?)?;
            return Ok(ExitCode::FAILURE);
        };
        output::report(&checked.report);
        let (model, text) = match &spec {
            Spec::Module(module) => (to_value(module)?, module_text(module)?),
            Spec::Controller(chip) => (to_value(chip)?, sections(&to_value(&chip.spec)?)),
            Spec::Charset(rom) => (to_value(rom)?, sections(&to_value(&rom.charset)?)),
            Spec::Vendor(vendor) => (to_value(vendor)?, sections(&to_value(vendor)?)),
            _ => bail!("this kind of spec cannot be shown"),
        };
        if self.json { output::print_json(&model) } else { output::print(text) }?;
        Ok(ExitCode::SUCCESS)
    }
}

/// The panel's size in words.
pub fn panel(module: &Module) -> String {
    match module.spec.panel.kind {
        PanelKind::Character => format!("{}x{} characters", module.cells().0, module.cells().1),
        _ => format!("{}x{} dots", module.dots().0, module.dots().1),
    }
}

fn module_text(module: &Module) -> serde_json::Result<String> {
    let pin = |pin: &Pin| Ok((pin.number.to_string(), to_value(&pin.details)?));
    let mut json = to_value(&module.spec)?;
    json["rust_name"] = module.id.as_str().into();
    json["pins"] = match module.spec.unnumbered {
        true => Vec::from_iter(module.pins.iter().map(|pin| &*pin.details.name)).join(", ").into(),
        false => Value::Object(module.pins.iter().map(pin).collect::<Result<_, _>>()?),
    };
    json["timing"] = to_value(&module.timing)?;
    json["execution"] = to_value(&module.execution)?;
    Ok(format!("{}: {}\n{}", module.spec.part, panel(module), sections(&json)))
}

/// Walks the model instead of naming its fields, so that no key of the format is left out.
fn sections(json: &Value) -> String {
    let (mut head, mut body) = (Vec::new(), String::new());
    for (name, value) in json.as_object().into_iter().flatten() {
        if value.is_object() || value.is_array() {
            let mut found = Vec::new();
            children(value, "", &mut found);
            if !found.is_empty() {
                body += &format!("\n{name}\n{}", table(&found));
            }
        } else if name != "format" {
            rows(value, name, &mut head);
        }
    }
    table(&head) + &body
}

fn children(json: &Value, path: &str, found: &mut Vec<Vec<String>>) {
    let named = json.as_object().into_iter().flatten().map(|(name, child)| (name.clone(), child));
    let numbered = (1..).zip(json.as_array().into_iter().flatten());
    for (name, child) in named.chain(numbered.map(|(at, child)| (at.to_string(), child))) {
        rows(child, &if path.is_empty() { name } else { format!("{path}.{name}") }, found);
    }
}

fn rows(json: &Value, path: &str, found: &mut Vec<Vec<String>>) {
    match one_line(json) {
        Some(text) if text.is_empty() => {}
        Some(text) => found.push(vec![path.to_owned(), text]),
        None => children(json, path, found),
    }
}

/// A value, a list of numbers, a figure or a pin as text; `None` for what needs several rows.
fn one_line(json: &Value) -> Option<String> {
    match json {
        Value::Null | Value::Bool(false) => Some(String::new()),
        Value::String(text) => Some(text.clone()),
        Value::Array(items) if !items.first().is_some_and(Value::is_number) => None,
        Value::Object(fields) if fields.contains_key("typ") || fields.contains_key("active") => {
            let stated = fields.iter().filter_map(|(name, value)| {
                let text = value.as_str()?;
                Some(match name.as_str() {
                    "name" | "condition" | "note" => text.to_owned(),
                    "source" | "assumed" | "high" => format!("{name}: {text}"),
                    _ => format!("{name} {text}"),
                })
            });
            Some(stated.collect::<Vec<_>>().join(", "))
        }
        Value::Object(_) => None,
        other => Some(other.to_string()),
    }
}
