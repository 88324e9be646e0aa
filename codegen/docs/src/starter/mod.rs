//! A firmware project for one module on one board, with its wiring table and a simulator test.

mod connection;
mod plan;
mod wiring;

use crate::{
    Format,
    facts::{circuit, figures::Provenance, memory::text_size, summary},
    snippet::{self, Device, Home},
    templates::Templates,
};
use connection::Connection;
use lcd_spec::{Loader, Mode, Module};
use plan::Plan;
use serde::Serialize;
use serde_json::{Value, json};
use std::{collections::BTreeMap, fmt};

/// The board that the firmware runs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Board {
    /// A Raspberry Pi Pico, with rp2040-hal.
    Pico,
    /// A Raspberry Pi under Linux, with linux-embedded-hal.
    RaspberryPi,
}

/// Where the project gets the driver's crates from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Crates {
    /// The registry, at this crate's version.
    Registry,
    /// The folder of a checkout.
    Path(String),
    /// The URL of a git repository.
    Git(String),
}

/// What to write a project for.
#[derive(Clone, Copy, Debug)]
pub struct Starter<'a> {
    /// The display.
    pub module: &'a Module,
    /// Where the project keeps the module's spec, if the catalogue does not have it.
    pub spec_path: &'a str,
    /// The board.
    pub board: Board,
    /// The name of a bus. It may be left out if the connector has only one.
    pub bus: Option<&'a str>,
    /// The source of the dependencies.
    pub crates: &'a Crates,
}

/// Why there is no project for this module, board and bus.
#[derive(Debug)]
pub struct Refusal(String);

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Refusal {}

impl Starter<'_> {
    /// Whether the project reads the spec at `spec_path`, which the caller must then put there.
    pub fn needs_spec(&self) -> bool {
        self.home() == Home::File
    }

    /// The project as a map from relative path, with `/` between folders, to content.
    pub fn files(&self) -> Result<BTreeMap<String, String>, Refusal> {
        let facts = self.facts()?;
        let shared = [
            ("README.md", "README.md"),
            ("Cargo.toml", "app.toml"),
            ("src/lib.rs", "app.rs.in"),
            ("tests/simulated.rs", "test.rs.in"),
        ];
        let own: &[_] = match self.board {
            Board::Pico => &[
                ("firmware/Cargo.toml", "pico/firmware.toml"),
                ("firmware/.cargo/config.toml", "pico/config.toml"),
                ("firmware/memory.x", "pico/memory.x"),
                ("firmware/src/main.rs", "pico/main.rs.in"),
            ],
            Board::RaspberryPi => &[
                ("firmware/Cargo.toml", "raspberry-pi/firmware.toml"),
                ("firmware/src/main.rs", "raspberry-pi/main.rs.in"),
            ],
        };
        let fault = |error| Refusal(format!("cannot render the project: {error}"));
        let templates = Templates::new(Format::Markdown).map_err(fault)?;
        let mut files = BTreeMap::from([(".gitignore".to_owned(), "target/\n".to_owned())]);
        for (path, template) in shared.iter().chain(own) {
            let text = templates.starter_file(&format!("starter/{template}"), &facts);
            files.insert((*path).to_owned(), text.map_err(fault)?);
        }
        Ok(files)
    }

    fn home(&self) -> Home {
        Home::of(&mut Loader::new(), self.module)
    }

    fn facts(&self) -> Result<Value, Refusal> {
        let (module, home) = (self.module, self.home());
        let (part, provenance) = (&module.spec.part, Provenance::of_module(module));
        let Some(&mode) = module.modes().first() else {
            return Err(Refusal(format!("{part} has neither text nor graphics to show")));
        };
        let connection = Connection::choose(module, self.bus)?;
        let plan = Plan::new(module, &provenance, &connection, self.board)?;
        let (bus, draws) = (&connection.bus, mode == Mode::Graphics);
        let (generic, bound, _) = bus.device.generics();
        let names_pins = bus.device == Device::Pins
            || plan.arguments.iter().any(|argument| argument.parameter.contains("OutputPin"));
        let features = [
            module.spec.feature.clone().filter(|_| home == Home::Panels),
            draws.then(|| "graphics".to_owned()),
        ];
        let spec = match home {
            Home::File => self.spec_path.to_owned(),
            Home::Start => part.to_lowercase(),
            Home::Modules | Home::Panels => part.clone(),
        };
        // The count takes two cells after the greeting.
        let room = text_size(module).map_or(0, |(columns, _)| columns.saturating_sub(2));
        let greeting: String = snippet::greeting(module).chars().take(room).collect();
        let (dots, (width, height)) = (module.controller.spec.graphics.as_ref(), module.dots());
        Ok(json!({
            "part": part,
            "board": self.board,
            "type_name": module.type_name(),
            "home": home,
            "spec": spec,
            "spec_literal": format!("{spec:?}"),
            "crates": BTreeMap::from(["lcd-macros", "lcd-runtime", "lcd-sim"].map(|name| {
                (name.trim_start_matches("lcd-"), self.crates.source_of(name))
            })),
            "features": features.into_iter().flatten().collect::<Vec<_>>(),
            "bus": {
                "title": connection.title(),
                "kind": connection.hookup.kind.key(),
                "types": snippet::grouped(&bus.types),
                "traits": bus.hal_traits(names_pins),
                "generic": generic,
                "bound": bound,
                "expression": bus.expression,
                "reads": bus.device == Device::IoPins,
            },
            "plan": plan,
            "draws": draws,
            "grey_bits": dots.map(|dots| dots.bits()).filter(|&bits| bits > 1),
            "width": width,
            "height": height,
            "greeting": greeting,
            "wiring": wiring::of(module, &provenance, &connection, &plan),
            "notes": module.spec.notes,
            "is_oled": summary::sort(module).1,
            "supplies": circuit::supplies(module, &provenance),
        }))
    }
}

impl Crates {
    /// The key and value that say where one crate comes from.
    fn source_of(&self, name: &str) -> String {
        // A JSON string is a TOML string too.
        match self {
            Self::Registry => format!("version = {}", json!(env!("CARGO_PKG_VERSION"))),
            Self::Path(folder) => format!("path = {}", json!(format!("{folder}/{name}"))),
            Self::Git(url) => format!("git = {}", json!(url)),
        }
    }
}
