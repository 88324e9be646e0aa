//! Turns away colour displays, for which no spec could be written.

use crate::Error;

/// Fails if the words name a TFT, one of the vendors' TFT series, or a usual colour controller.
pub(super) fn refuse_colour(words: &str) -> Result<(), Error> {
    let colour = pattern!(
        r"\bTFT\b|^\s*(?:WF\d{2,4}[A-Z]|RF[A-Z]\d{2,4})"
        r"|\b(?:ILI9\d{3}|ST77\d\d|GC9[A\d]\d\d|HX83\d\d|SSD(?:1331|1351|1963)|RA887\d)"
    );
    match colour.is_match(words) {
        true => Err(Error(format!(
            "`{}` names a TFT or another colour display, which is out of scope: only monochrome \
             modules are driven",
            words.escape_debug().take(80).collect::<String>()
        ))),
        false => Ok(()),
    }
}
