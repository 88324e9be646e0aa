//! The marker traits that say which buses, pins and modes a module takes.

use super::buses;
use crate::tokens::{ident, number};
use lcd_spec::{
    Mode, Module,
    model::{Controls, Signal},
};
use proc_macro2::TokenStream;
use quote::quote;

pub fn emit(module: &Module) -> TokenStream {
    let (name, chip) = (ident(&module.type_name()), &module.controller.spec);
    let count = |value: usize| {
        let value = number(value as i64);
        quote!(rt::Count<#value>)
    };
    let selects = module.selects().len();
    // A single select may be tied to its rail.
    let select_counts = [selects].into_iter().chain((selects == 1).then_some(0)).map(count);
    let enables = count(module.enables().into());
    let mut traits = vec![quote!(HasEnables<#enables>)];
    traits.extend(buses::offered(module).into_iter().map(|(width, _)| quote!(HasBusWidth<#width>)));
    traits.extend(select_counts.map(|selects| quote!(HasSelects<#selects>)));
    traits.extend(module.pin(Signal::Reset).map(|_| quote!(HasReset)));
    traits.extend(module.pin(Signal::DisplayOff).map(|_| quote!(HasDisplayOff)));
    traits.extend(has_panel_supply(module).then(|| quote!(HasPanelSupply)));
    let mut modes = controls(module);
    if let Some(cells) = memory_bytes(module, Mode::Text).map(number) {
        traits.push(quote!(HasMemory<rt::Text, #cells>));
        modes.extend(quote! {
            impl rt::HasBuffer<rt::Text> for #name {
                type Size = rt::Count<#cells>;
            }
            impl rt::HasText for #name {
                const TEXT: rt::Config<Self, rt::Text> = rt::checked!(#name::config().text().try_build());
            }
        });
    }
    if let Some(bytes) = memory_bytes(module, Mode::Graphics) {
        let bits = chip.graphics.as_ref().map_or(1, |graphics| graphics.bits());
        let buffers = [(graphic_mode(module), bytes)].into_iter();
        for (mode, bytes) in
            buffers.chain((bits > 1).then(|| (quote!(rt::Graphics), bytes / i32::from(bits))))
        {
            let bytes = number(bytes);
            traits.push(quote!(HasMemory<#mode, #bytes>));
            modes.extend(
                quote!(impl rt::HasBuffer<#mode> for #name { type Size = rt::Count<#bytes>; }),
            );
        }
        // Chips above each other would each turn their own rows.
        let scrolls = chip.sequences.contains_key("scroll") && module.chip_grid().1 <= 1;
        traits.extend(scrolls.then(|| quote!(HasScroll)));
        let has_layer = chip.text.as_ref().is_some_and(|text| text.overlay)
            && module.modes().contains(&Mode::Text);
        traits.extend(has_layer.then(|| quote!(HasTextLayer)));
        let reads = chip.memory.as_ref().is_some_and(|memory| memory.read.is_some());
        let bus = if chip.sequences.contains_key("set_dot") {
            Some(quote!(rt::Bus))
        } else {
            reads.then(|| quote!(rt::Readable))
        };
        let dot_access =
            bus.map(|bus| quote!(#[diagnostic::do_not_recommend] impl<B: #bus> rt::HasDotAccess<B> for self::#name {}));
        modes.extend(quote! {
            impl rt::HasGraphics for #name {
                const GRAPHICS: rt::Config<Self, rt::Graphics> = rt::checked!(#name::config().graphic().try_build());
            }
            #dot_access
        });
    }
    quote!(#modes #(impl rt::#traits for #name {})*)
}

pub fn has_panel_supply(module: &Module) -> bool {
    module.pin(Signal::Vpp).is_some() || module.spec.electrical.panel_supply.is_some()
}

/// The mode that draws all the levels of the panel.
pub fn graphic_mode(module: &Module) -> TokenStream {
    match module.controller.spec.graphics.as_ref().map_or(1, |graphics| graphics.bits()) {
        2 => quote!(rt::Graphics<rt::Grey2>),
        4 => quote!(rt::Graphics<rt::Grey4>),
        _ => quote!(rt::Graphics),
    }
}

fn controls(module: &Module) -> TokenStream {
    let (name, chip) = (ident(&module.type_name()), &module.controller.spec);
    let Controls { invert, mirror_x, sleep, icons, .. } = &chip.controls;
    let contrast = module.controller.contrast_range().map(|[least, most]| {
        let step = module.controller.contrast_step();
        let (first, last) = (number(least.div_ceil(step).min(255)), number(most / step));
        let (least, most) = (number(least), number(most));
        let fine = (step > 1).then(|| quote!(const FINE_CONTRAST: rt::RangeInclusive<u16> = #least..=#most;));
        quote!(impl rt::HasContrast for #name { const CONTRAST: rt::RangeInclusive<u8> = #first..=#last; #fine })
    });
    let icons = icons.as_ref().map(|_| quote!(impl rt::HasIcons for #name {}));
    let switches = [(invert, "HasInversion"), (mirror_x, "HasMirror"), (sleep, "HasSleep")];
    let switches =
        switches.into_iter().filter(|(control, _)| control.is_some()).map(|(_, has)| ident(has));
    quote!(#contrast #icons #(impl rt::#switches for #name {})*)
}

/// The bytes that the panel shows under a mode's default config; `None` if it lacks the mode.
fn memory_bytes(module: &Module, mode: Mode) -> Option<i32> {
    let settings = module.modes().contains(&mode).then(|| module.settings(mode, &[]).ok())??;
    let or = |formula: &Option<_>, usual: i32| {
        formula.as_ref().map_or(usual, |formula| settings.eval(formula))
    };
    Some(match (mode, &module.controller.spec.text) {
        (Mode::Text, Some(text)) if module.segments().is_empty() => {
            or(&text.columns, 1) * or(&text.rows, 1)
        }
        (Mode::Text, _) => i32::from(module.cells().0) * i32::from(module.cells().1),
        _ => {
            let (columns, rows) = module.memory_bytes(settings.dots_per_byte());
            i32::from(columns) * i32::from(rows)
        }
    })
}
