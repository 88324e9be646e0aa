//! The runtime's features for the usual panels, from the `feature` of each panel's spec.

use lcd_spec::Module;
use std::{collections::BTreeMap, sync::Arc};

/// The types that each feature adds.
fn types(panels: &[Arc<Module>]) -> BTreeMap<&str, Vec<String>> {
    let mut types = BTreeMap::<_, Vec<_>>::new();
    for panel in panels {
        if let Some(feature) = panel.spec.feature.as_deref() {
            types.entry(feature).or_default().push(panel.type_name());
        }
    }
    types
}

/// Lines for `[features]` in the runtime's manifest.
pub fn manifest_features(panels: &[Arc<Module>]) -> String {
    let names: Vec<_> = types(panels).into_keys().collect();
    let each: String = names.iter().map(|name| format!("{name} = []\n")).collect();
    let row = |names: &[&str]| format!("    \"{}\",\n", names.join("\", \""));
    let all: String = names.chunks(8).map(row).collect();
    format!("{each}all-panels = [\n{all}]\n")
}

/// A paragraph of rustdoc. The types are not linked, since their feature may be off.
pub(crate) fn table(panels: &[Arc<Module>]) -> String {
    let row = |(name, types): (_, Vec<_>)| format!("| `{name}` | `{}` |\n", types.join("`, `"));
    let rows: String = types(panels).into_iter().map(row).collect();
    format!("\n| Feature | Types |\n|---|---|\n{rows}| `all-panels` | All of them |")
}
