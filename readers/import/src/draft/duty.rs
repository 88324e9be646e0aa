//! How the rows are scanned follows from the size on nearly every module.

use crate::entries::Entries;

pub(super) fn assume(entries: &mut Entries) {
    let size =
        ["panel.rows", "panel.height", "panel.duty"].map(|key| entries.text(key)?.parse().ok());
    match size {
        [Some(1u16), _, None] => {
            let duty = if entries.text("panel.columns") == Some("16") { "16" } else { "8" };
            entries.assume("panel.duty", duty.into(), "Usual for one row of this length.");
            if entries.text("panel.duty").is_some() {
                assume(entries);
            }
        }
        [Some(1), _, Some(16)] => {
            entries.assume("panel.split", "true".into(), "One row at 1/16 duty is two halves.");
        }
        [Some(2..), ..] => entries.assume("panel.duty", "16".into(), "Usual for several rows."),
        [_, Some(height), _] => {
            entries.assume("panel.duty", height.to_string(), "Usually the number of dot rows.");
        }
        _ => {}
    }
}
