//! What the macros share: reading a call, and reporting a spec's problems at it.

mod warning;

use lcd_spec::{Report, Severity};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use std::{env, path::PathBuf};

/// The folder of the calling crate's `Cargo.toml`.
pub fn root() -> PathBuf {
    env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into()
}

/// The value and the place of a string literal that stands alone.
pub fn string(input: TokenStream) -> Option<(String, Span)> {
    match &input.into_iter().collect::<Vec<_>>()[..] {
        // Another macro has passed it on.
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => string(group.stream()),
        [TokenTree::Literal(literal)] => Some((
            litrs::StringLit::parse(literal.to_string()).ok()?.value().into(),
            literal.span(),
        )),
        _ => None,
    }
}

/// A compile error.
pub fn error(message: &str, span: Span) -> TokenStream {
    let mut message = proc_macro2::Literal::string(message);
    message.set_span(span);
    quote_spanned!(span=> ::core::compile_error! { #message })
}

/// Prints the warnings of a report, and returns its errors.
pub fn problems(report: &Report, span: Span) -> TokenStream {
    let prefix = format!("{}{}", root().display(), std::path::MAIN_SEPARATOR);
    let mut errors = TokenStream::new();
    for found in &report.diagnostics {
        let rendered = |colour| found.render(colour).replace(&prefix, "");
        let text = rendered(false);
        // rustc puts its own `error` or `warning` in front.
        let message = text.split_once("]: ").map_or(&*text, |(_, cause)| cause);
        match found.severity {
            Severity::Error => errors.extend(error(message, span)),
            _ => warning::print(message, rendered, span.unwrap()),
        }
    }
    errors
}

/// Includes each file, which is how a macro tells Cargo to watch it.
pub fn watch(files: &[PathBuf]) -> TokenStream {
    let files = files
        .iter()
        .filter(|file| file.is_file())
        .filter_map(|file| std::path::absolute(file).ok());
    let watched = files.filter_map(|file| file.into_os_string().into_string().ok());
    quote!(#(const _: &[u8] = ::core::include_bytes!(#watched);)*)
}
