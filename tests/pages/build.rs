//! Turns the Markdown pages into doctests.
//!
//! A page has no hidden `# ` lines, since a git host would show them. An example that needs more than
//! it shows has a comment right after its block:
//!
//! ```text
//! <!-- test: RC1602B, sim.gpio4()
//! let delay = delay.early_ticks(1000);
//! EXAMPLE
//! sim.assert_text(&["Hello"]);
//! -->
//! ```
//!
//! The first line makes `sim`, `bus` and `delay`, and the test ends with `sim.assert_clean()`. A bare
//! `<!-- test` does neither. The other lines run after the example, or around it if one of them is
//! `EXAMPLE`. Either way the example may use `?`.

use std::{
    collections::BTreeSet,
    env,
    error::Error,
    fs,
    path::{Path, PathBuf},
};

type Bytes = fn() -> &'static [u8];

/// The files that a content spec on a page can name.
const MATERIAL: [(&str, Bytes); 3] = [
    ("DejaVuSans.ttf", dejavu::sans::regular),
    ("DejaVuSans-Bold.ttf", dejavu::sans::bold),
    ("logo.png", || include_bytes!("../../docs/pictures/ruler.png")),
];

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    Ok(fs::write(out.join("pages.rs"), modules(&out)?)?)
}

/// The READMEs, the manual and the generated pages, each as the documentation of a module.
fn modules(out: &Path) -> Result<String, Box<dyn Error>> {
    let root = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../..");
    let mut modules = String::new();
    let readmes =
        ["README.md", "lcd-macros/README.md", "lcd-runtime/README.md", "lcd-sim/README.md"];
    for place in readmes.iter().chain(&["docs", "generated-docs"]).map(|name| root.join(name)) {
        println!("cargo::rerun-if-changed={}", place.display());
        for entry in walkdir::WalkDir::new(place).sort_by_file_name() {
            let path = entry?.into_path();
            if path.extension().is_some_and(|ending| ending == "md") {
                let name = path.strip_prefix(&root)?.to_string_lossy().to_lowercase();
                let name = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
                let path = runnable(&path, &out.join(&name))?;
                modules += &format!("#[doc = include_str!({path:?})]\nmod {name} {{}}\n");
            }
        }
    }
    Ok(modules)
}

/// The page itself or, if its examples need more than they show, a copy in `folder`.
///
/// Each TOML block that starts with `# NAME.toml` is saved there too, as a reader would save it.
fn runnable(page: &Path, folder: &Path) -> Result<PathBuf, Box<dyn Error>> {
    let text = fs::read_to_string(page)?;
    let blocks = text.split("```toml\n# ").skip(1).filter_map(|rest| {
        let (name, spec) = rest.split_once("```")?.0.split_once('\n')?;
        name.ends_with(".toml").then_some((name, spec))
    });
    let mut copy = with_tests(&text)
        .ok_or_else(|| format!("{}: a `<!-- test` comment is malformed", page.display()))?;
    if page.parent().is_some_and(|folder| folder.ends_with("starting-points")) {
        copy = as_one_example(&copy);
    }
    for (name, spec) in blocks {
        let file = folder.join(name);
        fs::create_dir_all(file.parent().unwrap_or(folder))?;
        fs::write(&file, spec)?;
        copy = copy.replace(&format!("(\"{name}\""), &format!("({file:?}"));
        for (name, bytes) in MATERIAL.into_iter().filter(|(name, _)| spec.contains(name)) {
            fs::write(file.with_file_name(name), bytes())?;
        }
    }
    if copy == text {
        return Ok(page.to_owned());
    }
    fs::create_dir_all(folder)?;
    fs::write(folder.join("page.md"), copy)?;
    Ok(folder.join("page.md"))
}

/// Joins the examples of a page, so that the call of `module!` which they repeat is expanded once.
fn as_one_example(page: &str) -> String {
    let examples = page.split("```rust\n").skip(1).filter_map(|rest| rest.split("```").next());
    let (mut calls, mut modules) = (BTreeSet::new(), String::new());
    for (number, example) in examples.enumerate() {
        modules += &format!("mod example_{number} {{\n");
        for line in example.lines() {
            if line.starts_with("lcd_macros::module!(") {
                calls.insert(line);
                modules += "use super::*;\n";
            } else {
                modules += &format!("{line}\n");
            }
        }
        modules += "}\n";
    }
    format!("```rust\n{}\n{modules}fn main() {{}}\n```\n", String::from_iter(calls))
}

/// Moves each test comment into the block before it. `None` if one does not follow a Rust block.
fn with_tests(mut page: &str) -> Option<String> {
    let mut done = String::new();
    while let Some((before, rest)) = page.split_once("\n<!-- test") {
        let (prose, example) = before.strip_suffix("```")?.rsplit_once("```rust\n")?;
        let (comment, rest) = rest.split_once("-->")?;
        let (head, lines) = comment.split_once('\n').unwrap_or((comment, ""));
        let (set_up, checks) = lines.split_once("EXAMPLE\n").unwrap_or(("", lines));
        let (start, end) = match head.strip_prefix(':') {
            Some(head) => (simulator(head)?, "sim.assert_clean();\n"),
            None => Default::default(),
        };
        let ok = "Ok::<(), Box<dyn std::error::Error>>(())";
        done += &format!("{prose}```rust\n{start}{set_up}{example}{checks}{end}{ok}\n```");
        page = rest;
    }
    Some(done + page)
}

fn simulator(module_and_bus: &str) -> Option<String> {
    let (module, bus) = module_and_bus.trim().split_once(", ")?;
    Some(format!(
        "let sim = lcd_sim::Simulator::new({module:?})?;\nlet (bus, delay) = ({bus}, sim.delay());\n"
    ))
}
