//! Derives a driver for `lcd-runtime` from a TOML spec of your own.

use lcd_spec::{Loader, Severity};
use proc_macro::TokenStream;
use quote::quote;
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
/// spec is a compile error with its TOML line, and the crate is rebuilt when the spec, or one that
/// it refers to, changes.
#[proc_macro]
pub fn module(input: TokenStream) -> TokenStream {
    let path = parse_macro_input!(input as LitStr);
    let root = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let checked = Loader::new().check_file(&root.join(path.value()));
    // Including a file is how a macro tells Cargo to watch it.
    let files: Vec<_> =
        checked.files.iter().filter_map(|file| std::path::absolute(file).ok()).collect();
    let watched = files.iter().filter_map(|file| file.to_str());
    let items = match checked.into_module() {
        Ok(module) => lcd_codegen::driver_tokens(&module),
        Err(report) => {
            let errors =
                report.diagnostics.iter().filter(|found| found.severity == Severity::Error);
            let prefix = format!("{}{}", root.display(), std::path::MAIN_SEPARATOR);
            let messages = errors.map(|error| error.render(false).replace(&prefix, ""));
            // rustc puts its own `error` in front.
            let message = |text: String| {
                text.split_once("]: ").map_or(text.clone(), |(_, cause)| cause.to_owned())
            };
            messages
                .map(|text| Error::new(path.span(), message(text)).into_compile_error())
                .collect()
        }
    };
    quote!(#(const _: &[u8] = ::core::include_bytes!(#watched);)* #items).into()
}
