use super::Page;
use crate::site::Site;
use lcd_spec::model::{PartSegment, Vendor};
use serde_json::json;

/// All part-number schemes on one page; `None` if there are none.
pub(super) fn page(site: &Site) -> Option<Page> {
    let segment = |segment: &PartSegment| {
        let codes: Vec<_> =
            segment.codes.iter().map(|(code, known)| (code, &known.means)).collect();
        json!({ "title": segment.title, "repeats": segment.repeats, "codes": codes })
    };
    let scheme = |vendor: &&Vendor| {
        let segments: Vec<_> = vendor.segments.values().map(segment).collect();
        let siblings: Vec<_> =
            site.vendors.iter().filter(|other| other.vendor == vendor.vendor).collect();
        let place =
            siblings.iter().position(|other| *other == vendor).filter(|_| siblings.len() > 1);
        json!({
            "vendor": vendor.vendor,
            "number": place.map(|place| place + 1),
            "source": vendor.source,
            "segments": segments,
        })
    };
    (!site.vendors.is_empty()).then(|| Page {
        path: Some("part-numbers".into()),
        title: "Part numbers".into(),
        template: "vendors.md",
        facts: json!({ "schemes": site.vendors.iter().map(scheme).collect::<Vec<_>>() }),
        drawings: Vec::new(),
    })
}
