//! Mends what shows only once a draft has been loaded with everything that it extends.

use crate::entries::{Entries, Entry, inline};
use lcd_spec::Checked;

/// Checks that find the mechanical figures at odds with each other. No driver depends on those.
const HARMLESS: [&str; 2] = ["active-area", "sizes-nest"];

pub(super) fn mend(checked: &Checked, entries: &mut Entries) {
    for check in HARMLESS {
        let Some(found) = checked.report.diagnostics.iter().find(|found| found.check == check)
        else {
            continue;
        };
        let erratum = inline([
            ("key", "dimensions"),
            ("waives", check),
            ("printed", &found.message),
            ("used", "Kept as printed"),
            ("why", "No driver depends on it."),
        ]);
        entries.set(
            &format!("errata.{}", check.replace('-', "_")),
            Entry::Value(erratum, String::new()),
        );
        entries.warn(format!(
            "the datasheet's sizes disagree, and are kept as printed: {}",
            found.message
        ));
    }
}
