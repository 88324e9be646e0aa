//! Derives a driver for `lcd-runtime` from a TOML spec of your own.

use lcd_emit::call;
use lcd_spec_core::{Kind, Loader};
use proc_macro::TokenStream;
use proc_macro2::Span;
use std::hash::{DefaultHasher, Hash, Hasher};

/// Defines the type of a display module, with the same API as those in `lcd_runtime::modules`.
///
/// The path counts from the folder of your `Cargo.toml`. For part RC2004A-GHW-ESX,
///
/// ```text
/// lcd_macros::module!("specs/RC2004A-GHW-ESX.toml");
/// ```
///
/// defines the type `Rc2004a`, and its instructions in `rc2004a::controller`. Each problem in the
/// spec is a compile error or a warning with its TOML line. A warning is not a lint, so it never stops
/// the build. The crate is rebuilt when the spec, or one that it refers to, changes.
///
/// A name from `lcdgen list` works in place of the path: `module!("common-ws0010-2004")` defines
/// `CommonWs00102004`.
#[proc_macro]
pub fn module(input: TokenStream) -> TokenStream {
    let Some((name, span)) = call::string(input.into()) else {
        let message = "give the path of a spec, or a name from `lcdgen list`, in quotes";
        return call::error(message, Span::call_site()).into();
    };
    let mut loader = Loader::new();
    let checked = match call::root().join(&name) {
        file if file.is_file() || name.contains(['.', '/', '\\']) => loader.check_file(&file),
        _ => loader.check_named(Kind::Module, &name),
    };
    let mut items = call::watch(&checked.files);
    let (warnings, result) = (checked.report.clone(), checked.into_module());
    items.extend(call::problems(result.as_ref().err().unwrap_or(&warnings), span));
    if let Ok(module) = result {
        items.extend(lcd_emit::module::wrapped(&module, &wrapper_name(&module.id, span)));
    }
    items.into()
}

/// A name that no other call of the macro has, so that no glob import can bring it in.
fn wrapper_name(module: &str, call: Span) -> String {
    let (call, mut hasher) = (call.unwrap(), DefaultHasher::new());
    (call.file(), call.line(), call.column()).hash(&mut hasher);
    format!("{module}_{:08x}", hasher.finish() as u32)
}
