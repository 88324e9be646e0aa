//! The characters that the firmware's codes show in the replacement's ROM.

use crate::judge::{Judge, listed};
use lcd_spec::{Mode, model::Charset};

/// The most characters that a finding names.
const EXAMPLES: usize = 5;

/// For a ROM, gives what a code shows in place of the character that it was sent for; `None` if it shows that one.
pub(crate) fn shown_for(
    old: &Charset,
    new: &Charset,
) -> impl Fn(char, u8) -> Option<String> + use<> {
    let (meant, shown, readings) = (old.by_code(), new.by_code(), new.by_char());
    let old_readings = old.by_char();
    move |c, code| match shown.get(&code) {
        // Either table may have a glyph under another of its readings.
        Some(other)
            if Some(other) == meant.get(&code) || old_readings.get(other) == Some(&code) =>
        {
            None
        }
        _ if readings.get(&c) == Some(&code) => None,
        Some(other) => Some(format!("{c} becomes {other}")),
        None => Some(format!("{c} is lost")),
    }
}

pub(super) fn judge(judge: &mut Judge) {
    let (fitted, replacement) = (judge.fitted, judge.replacement);
    if !fitted.modes().contains(&Mode::Text) || !replacement.modes().contains(&Mode::Text) {
        return;
    }
    let old = judge.of(fitted, "charset", fitted.rom.as_ref());
    let (Some(old), Some(new)) = (old, judge.of(replacement, "charset", judge.rom.clone())) else {
        return;
    };
    let (instead, codes) = (shown_for(&old.charset, &new.charset), old.charset.by_code());
    let changed: Vec<_> =
        codes.iter().filter_map(|(code, c)| Some((c.is_ascii(), instead(*c, *code)?))).collect();
    if changed.is_empty() {
        return judge.otherwise("Every code shows the same character.");
    }
    let ascii = match changed.iter().filter(|(is_ascii, _)| *is_ascii).count() {
        0 => "none".into(),
        count => count.to_string(),
    };
    let detail = format!(
        "The replacement's ROM is {}, not {}. Of {} characters, {} change, {ascii} of them in ASCII. For example, {}.",
        new.charset.title,
        old.charset.title,
        codes.len(),
        changed.len(),
        listed(changed.iter().take(EXAMPLES).map(|(_, change)| change)),
    );
    judge.needs(
        detail,
        "Build the firmware for the replacement's ROM, unless its texts use none of these.",
    );
}
