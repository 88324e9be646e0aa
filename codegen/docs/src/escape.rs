//! Keeps spec text from being read as markup.

/// Text for any place in a line of Markdown, a table cell included.
///
/// Words between single backticks become code, as in the drivers' rustdoc. Nothing else is markup.
pub(crate) fn markdown(text: &str) -> String {
    let parts: Vec<&str> = text.trim().split('`').collect();
    let is_paired = parts.len() % 2 == 1;
    let has_runs = text.contains("``");
    if !is_paired || has_runs || parts.iter().skip(1).step_by(2).any(|span| span.trim().is_empty())
    {
        return literal(text.trim());
    }
    let part =
        |(index, part): (usize, &&str)| if index % 2 == 1 { code(part) } else { literal(part) };
    parts.iter().enumerate().map(part).collect()
}

/// Only what could act as markup gets a backslash, so that the source stays readable.
pub(crate) fn literal(text: &str) -> String {
    let chars: Vec<char> = text.chars().map(printable).collect();
    let mut escaped = String::with_capacity(text.len());
    for (index, &c) in chars.iter().enumerate() {
        if is_markup(&chars[..index], c, chars.get(index + 1).copied()) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

fn is_markup(before: &[char], c: char, next: Option<char>) -> bool {
    let follows_word = before.last().is_some_and(|c| c.is_alphanumeric());
    let numbers_item = || {
        !before.is_empty()
            && before.iter().all(char::is_ascii_digit)
            && next.is_none_or(char::is_whitespace)
    };
    match c {
        '\\' | '`' | '*' | '[' | ']' | '<' | '>' | '&' | '|' | '~' | '#' | '$' => true,
        '_' => !(follows_word && next.is_some_and(char::is_alphanumeric)),
        '-' | '+' | '=' => before.is_empty() && !next.is_some_and(|c| c.is_ascii_digit()),
        // It would turn a link that the template puts next into an image.
        '!' => next.is_none(),
        // Git hosts make links of bare addresses, and pictures of `:names:`.
        ':' => next.is_some_and(|c| c == '/' || c.is_alphabetic()),
        '.' => numbers_item() || before.ends_with(&['w'; 3]),
        ')' => numbers_item(),
        _ => false,
    }
}

/// Inline code that is safe both inside and outside a table.
pub(crate) fn code(text: &str) -> String {
    let text: String = text.trim().chars().map(printable).collect();
    match text.is_empty() || text.contains(['`', '|', '\\']) {
        true => format!("<code>{}</code>", literal(&text)),
        false => format!("`{text}`"),
    }
}

/// Text for an element or attribute of SVG or HTML.
pub(crate) fn xml(text: &str) -> String {
    let printable: String = text.chars().map(printable).collect();
    printable.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Replaces what would end a line of Markdown, or what XML forbids.
fn printable(c: char) -> char {
    if c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}') { '\u{FFFD}' } else { c }
}
