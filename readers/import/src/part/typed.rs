//! Finds the part number in what a person typed or pasted from a shop.

use lcd_spec::names;
use unicode_normalization::UnicodeNormalization;

/// The number in upper case, with one hyphen for whatever parted it; `None` unless it is the vendors'.
pub(super) fn tidy(typed: &str) -> Option<String> {
    let text: String = typed.nfkc().flat_map(char::to_uppercase).map(latin).collect();
    // A path is a slip of the hand, not a name.
    if pattern!(r"^\s*[./\\~]").is_match(&text) {
        return None;
    }
    // What a web address and a drawing make of a `#` and of the letter O.
    let text = text.replace("%23", "#").replace("%20", " ");
    let text = pattern!(r"\bW0([1-9]\d{3,5})").replace(&text, "WO$1");
    let found =
        pattern!(r"(?:^|[^A-Z0-9]|LCD|LCM|OLED)([WR](?:[ _-]*[A-Z]){1,2}?)[ _-]*(\d{4,6})(.*)")
            .captures(&text)?;
    let shop_talk = pattern!(
        r"[^ A-Z0-9#_()\[\]-]|[(\[][^)\]]{5}|[ (\[_-](?:\d+X\d|\d[.,]\d|\d+V\b|(?:LCD|LCM|OLED|I2C|SPI|ROHS|ND"
        r"|WINSTAR|RAYSTAR|BLUE|RED|GREEN|WHITE|AMBER|CTP|DISPLAY|MODULE|DATASHEET|SPEC(?:IFICATION)?|PDF)\b"
        r"|(?:REV|VER)[A-Z]?\b|(?:V|REV|VER)\d+[.,]\d|(?:REV|VER)\d|(?:[A-Z]{2,3}\d{4,5}|T6963)[A-Z]{0,2}\b)"
        r"| [A-Z]{6,}(?: |$)"
    );
    let rest = &found[3][..shop_talk.find(&found[3]).map_or(found[3].len(), |talk| talk.start())];
    // A letter in brackets is an option that follows on, as in CT(K).
    let rest = pattern!(r"[ _-]*[(\[]|[)\]]").replace_all(rest, "");
    let rest = pattern!(r"[ _-]+").replace_all(&rest, "-").replace("-#", "#");
    let rest = pattern!(r"^-([A-Z]\d?)\b").replace(&rest, "$1");
    // A coding table spells a number out, letter by letter.
    let is_spelt_out = pattern!(r"-\w-\w\b").is_match(&rest);
    let rest = if is_spelt_out { rest.replace('-', "") } else { rest.into_owned() };
    let part =
        [&found[1].replace([' ', '_', '-'], ""), &found[2], rest.trim_end_matches('-')].concat();
    names::is_part_number(&part).then_some(part)
}

/// Russian shops mix in the Cyrillic letters that look the same.
fn latin(letter: char) -> char {
    let mut pairs = "АВСЕНКМОРТХУ−–‐‑‒—".chars().zip("ABCEHKMOPTXY------".chars());
    pairs.find(|(other, _)| *other == letter).map_or(letter, |(_, plain)| plain)
}
