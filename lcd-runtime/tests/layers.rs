//! Imports run one way: each layer of `src/` names only those below it.

use std::{fs, path::Path};

/// From the bottom.
const LAYERS: [&str; 10] = [
    "flavour",
    "facts",
    "checks",
    "bus",
    "link",
    "text",
    "graphics",
    "driver",
    "any_display",
    "bring_up",
];

/// The first name of each path from the crate's root, outside comments and exported macros.
fn imports(source: &str) -> Vec<String> {
    let code: String = source.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let code = code.replace("$crate::", "");
    let mut names = Vec::new();
    for path in code.split("crate::").skip(1) {
        let (mut depth, mut starts_name) = (0, true);
        for (index, c) in path.char_indices() {
            match c {
                '{' => depth += 1,
                '}' => depth -= 1,
                ',' if depth == 1 => starts_name = true,
                _ if c.is_alphabetic() && std::mem::take(&mut starts_name) => {
                    names.push(path[index..].chars().take_while(|c| c.is_alphanumeric()).collect());
                }
                _ => {}
            }
            if depth == 0 {
                break;
            }
        }
    }
    names
}

fn upward_imports(path: &Path, allowed: &[&str]) -> Vec<String> {
    if path.is_dir() {
        let entries = fs::read_dir(path).unwrap();
        return entries.flat_map(|entry| upward_imports(&entry.unwrap().path(), allowed)).collect();
    }
    let names = imports(&fs::read_to_string(path).unwrap()).into_iter();
    // `checked!` is exported at the root, but lives in `checks`.
    let upward = names.filter(|name| name != "checked" && !allowed.contains(&name.as_str()));
    upward.map(|name| format!("{}: {name}", path.display())).collect()
}

#[test]
fn each_layer_uses_only_those_below_it() {
    assert_eq!(imports("use crate::{a::{b, c}, D}; crate::e::f()"), ["a", "D", "e"]);
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for (height, layer) in LAYERS.iter().enumerate().skip(1) {
        assert_eq!(upward_imports(&source.join(layer), &LAYERS[..=height]), [""; 0]);
    }
}
