//! Derives a driver for `lcd-runtime` from a TOML spec of your own.

use lcd_spec::{Diagnostic, Kind, Loader, Report, Severity};
use proc_macro::TokenStream;
use proc_macro2::Span;
use quote::{quote, quote_spanned};
use std::{env, path::PathBuf};
use syn::{Error, LitStr, parse_macro_input};

/// Defines the type of a display module, with the same API as those in `lcd_runtime::modules`.
///
/// The path counts from the folder of your `Cargo.toml`. For part RC2004A-GHW-ESX,
///
/// ```text
/// lcd_macros::module!("specs/RC2004A-GHW-ESX.toml");
/// ```
///
/// defines the type `Rc2004a`, and its instructions in `rc2004a::controller`. Each problem in the
/// spec is a compile error or a warning with its TOML line, and the crate is rebuilt when the spec, or one that
/// it refers to, changes.
///
/// A name from `lcdgen list` works in place of the path: `module!("common-ws0010-2004")` defines
/// `CommonWs00102004`.
#[proc_macro]
pub fn module(input: TokenStream) -> TokenStream {
    let path = parse_macro_input!(input as LitStr);
    let root = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let (name, mut loader) = (path.value(), Loader::new());
    let checked = match root.join(&name) {
        file if file.is_file() || name.contains(['.', '/', '\\']) => loader.check_file(&file),
        _ => loader.check_named(Kind::Module, &name),
    };
    // Including a file is how a macro tells Cargo to watch it.
    let files: Vec<_> =
        checked.files.iter().filter_map(|file| std::path::absolute(file).ok()).collect();
    let watched = files.iter().filter_map(|file| file.to_str());
    let prefix = format!("{}{}", root.display(), std::path::MAIN_SEPARATOR);
    let shown = |report: &Report| -> proc_macro2::TokenStream {
        report.diagnostics.iter().map(|found| show(found, &prefix, path.span())).collect()
    };
    let warnings = shown(&checked.report);
    let items = match checked.into_module() {
        Ok(module) => [warnings, lcd_codegen::driver_tokens(&module)].into_iter().collect(),
        Err(report) => shown(&report),
    };
    quote!(#(const _: &[u8] = ::core::include_bytes!(#watched);)* #items).into()
}

/// Code on which the compiler reports a finding, with paths that start after `prefix`.
fn show(found: &Diagnostic, prefix: &str, span: Span) -> proc_macro2::TokenStream {
    let text = found.render(false).replace(prefix, "");
    // rustc puts its own `error` or `warning` in front.
    let message = text.split_once("]: ").map_or(&*text, |(_, cause)| cause);
    if found.severity == Severity::Error {
        return Error::new(span, message).into_compile_error();
    }
    // A stable compiler lets a macro warn only of something deprecated. The warning stays one where
    // warnings are denied, so that a new check never stops a firmware from building.
    let used = quote_spanned!(span=> spec_warning);
    quote! {
        #[warn(warnings, deprecated)]
        const _: () = {
            #[deprecated(note = #message)]
            const fn spec_warning() {}
            #used()
        };
    }
}
