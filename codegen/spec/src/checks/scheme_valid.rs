use super::Findings;
use crate::model::Vendor;

pub(crate) fn check(vendor: &Vendor, findings: &mut Findings) {
    let Ok(pattern) = regex_lite::Regex::new(&vendor.pattern) else {
        return findings.error(
            "scheme",
            &["pattern"],
            "the pattern is not a regular expression",
            "check its brackets and escapes",
        );
    };
    for name in vendor
        .segments
        .keys()
        .filter(|name| !pattern.capture_names().any(|group| group == Some(name)))
    {
        findings.error(
            "scheme",
            &[&format!("segments.{name}"), "pattern"],
            format!("the pattern has no group `{name}`"),
            format!("add (?<{name}>…) to it"),
        );
    }
}
