//! Warnings that no lint level can turn into errors.
//!
//! A stable compiler lets a macro warn only by tripping a lint, and a crate that forbids that lint
//! would stop building whenever the checker learns a new warning. So the macro prints the warning
//! itself. Cargo and editors ask rustc for JSON, and show such a line like any of rustc's own.

use proc_macro::Span;
use std::env;

/// Prints a warning in the format that rustc was asked for. `rendered` gives it with or without colour.
pub fn print(message: &str, rendered: impl Fn(bool) -> String, span: Span) {
    let arguments: Vec<_> =
        env::args_os().map(|word| word.to_string_lossy().into_owned()).collect();
    let asks = |flag: &str, value: &str| {
        let joined = arguments.iter().filter_map(|word| word.strip_prefix(flag)?.strip_prefix('='));
        let apart = arguments.windows(2).filter(|pair| pair[0] == flag).map(|pair| &*pair[1]);
        joined.chain(apart).flat_map(|values| values.split(',')).any(|given| given == value)
    };
    // That is how Cargo silences other people's crates.
    if asks("--cap-lints", "allow") {
        return;
    }
    let text = rendered(asks("--json", "diagnostic-rendered-ansi")) + "\n";
    let line = if asks("--error-format", "json") { diagnostic(message, &text, span) } else { text };
    eprintln!("{line}");
}

/// The format is in the chapter "JSON Output" of the rustc book. A macro cannot learn byte offsets.
fn diagnostic(message: &str, rendered: &str, span: Span) -> String {
    let (message, rendered) = (quoted(message), quoted(&format!("{rendered}\n")));
    let (file, start, end) = (quoted(&span.file()), span.start(), span.end());
    let place = format!(
        r#""file_name":{file},"line_start":{},"column_start":{},"line_end":{},"column_end":{}"#,
        start.line(),
        start.column(),
        end.line(),
        end.column(),
    );
    let span = format!(r#"{{{place},"byte_start":0,"byte_end":0,"is_primary":true,"text":[]}}"#);
    let kind = r#""$message_type":"diagnostic","level":"warning","code":null,"children":[]"#;
    format!(r#"{{{kind},"message":{message},"rendered":{rendered},"spans":[{span}]}}"#)
}

/// A JSON string. serde_json would add to the build of every firmware.
fn quoted(text: &str) -> String {
    let escaped = text.chars().map(|c| match c {
        '"' | '\\' | '\0'..' ' => format!("\\u{:04x}", u32::from(c)),
        _ => c.into(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}
