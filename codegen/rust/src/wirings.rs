//! The runtime's `Wiring` constants.

use crate::tokens::{doc, ident, number};
use lcd_spec::backpacks::{self, Preset};
use proc_macro2::TokenStream;
use quote::quote;

/// A `Wiring` has eight outputs, which leaves out a board on a second port.
pub fn emit() -> TokenStream {
    let fits = |preset: &&Preset| preset.pins().iter().all(|(_, output)| *output < 8);
    let constants = backpacks::ALL.iter().filter(fits).map(constant);
    quote!(use crate::bus::Wiring; #(#constants)*)
}

fn constant(preset: &Preset) -> TokenStream {
    let Preset { title, expander, port, .. } = preset;
    let mut pins: Vec<_> =
        preset.pins().iter().map(|(pin, output)| format!("{port}{output} {pin}")).collect();
    let (rs, enable, data) = (number(preset.rs), number(preset.enable), preset.data.map(number));
    let mut plan = quote!(Wiring::plan(#rs, #enable, [#(#data),*]));
    plan.extend(preset.rw.map(number).map(|output| quote!(.rw(#output))));
    if let Some((output, when_high)) = preset.backlight {
        pins.push(format!("{port}{output} backlight{}", if when_high { "" } else { " when low" }));
        let method = ident(if when_high { "backlight" } else { "backlight_active_low" });
        let output = number(output);
        plan.extend(quote!(.#method(#output)));
    }
    let doc = doc(&format!("{title} ({expander}): {}.", pins.join(", ")));
    let (name, rw) = (ident(&preset.name.to_uppercase().replace('-', "_")), preset.rw.is_some());
    quote!(impl Wiring<#rw> { #doc pub const #name: Self = crate::checked!(#plan.try_build()); })
}
