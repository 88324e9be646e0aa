//! A display module's Rust module.

mod buses;
mod capabilities;
mod facts;
mod layout;
mod start_up;

use crate::{
    controller,
    tokens::{doc, ident, plain},
};
use lcd_spec::{Mode, Module, model::PanelKind};
use proc_macro2::TokenStream;
use quote::quote;

/// Everything for a crate of its own.
pub fn standalone(module: &Module) -> TokenStream {
    let body = body(module, || {
        let items = controller::body(&module.controller);
        quote!(pub mod controller { #items })
    });
    declared(module, quote!(), quote!({ #body }))
}

/// The same for the macro, which may also stand in a function. There `self::` does not reach its
/// items, so they go into the module `wrapper`, whose name nothing else may have.
pub fn wrapped(module: &Module, wrapper: &str) -> TokenStream {
    let (wrapper, name) = (ident(wrapper), ident(&module.id));
    let (items, types) = (standalone(module), type_names(module));
    quote! {
        mod #wrapper { #items }
        #[allow(unused_imports)]
        #[doc(inline)]
        pub use #wrapper::{#name, #types};
    }
}

fn type_names(module: &Module) -> TokenStream {
    let variants = module.rom_variants();
    let types = [module].into_iter().chain(&variants).map(|variant| ident(&variant.type_name()));
    quote!(#(#types),*)
}

/// `pub mod` with `content` for its braces or semicolon, and the re-export of its types, both under `gate`.
pub fn declared(module: &Module, gate: TokenStream, content: TokenStream) -> TokenStream {
    let (name, title) =
        (ident(&module.id), doc(&format!("The {} and its controller.", plain(&module.spec.part))));
    let types = type_names(module);
    // Under `include!`, a bare name would be ambiguous beside a glob import that has it too.
    quote! {
        #title
        #gate
        #[allow(unused, unused_comparisons, clippy::all, clippy::pedantic)]
        pub mod #name #content
        #gate
        #[allow(unused_imports)]
        #[doc(inline)]
        pub use self::#name::{#types};
    }
}

/// The items of the module: its controller, and a type for each font ROM. `own_controller` gives
/// `pub mod controller`, unless the module shares the types of `lcd_runtime::controllers`.
pub fn body(module: &Module, own_controller: impl FnOnce() -> TokenStream) -> TokenStream {
    let controller = if module.controller.is_in_runtime() {
        let family = ident(&module.controller.family);
        quote!(#[doc(no_inline)] pub use ::lcd_runtime::controllers::#family as controller;)
    } else {
        let (summary, own) = (controller::summary(&module.controller), own_controller());
        quote!(#summary #own)
    };
    let variants = module.rom_variants();
    let types = [module].into_iter().chain(&variants).map(module_type);
    let (facts, offers) = (facts::constants(module), buses::offers_trait(module));
    quote! {
        use ::lcd_runtime::__private as rt;
        #controller
        #(#types)*
        #offers
        mod facts {
            use super::rt;
            #facts
        }
    }
}

fn describe(module: &Module) -> TokenStream {
    let (size, unit) = match module.spec.panel.kind {
        PanelKind::Character => ((module.cells().0.into(), module.cells().1.into()), "characters"),
        _ => (module.dots(), "dots"),
    };
    let (part, chip) = (plain(&module.spec.part), plain(&module.controller.spec.name));
    let rom = module
        .rom
        .as_ref()
        .map_or(String::new(), |rom| format!("\n\nCharacter ROM: {}.", plain(&rom.charset.title)));
    let notes: String =
        module.spec.notes.iter().map(|note| format!("\n\n{}", plain(note))).collect();
    doc(&format!("{part}: {}x{} {unit} on the {chip}.{rom}{notes}", size.0, size.1))
}

fn module_type(module: &Module) -> TokenStream {
    let (docs, name, part) = (describe(module), ident(&module.type_name()), &module.spec.part);
    let mode = match module.modes()[0] {
        Mode::Text => quote!(rt::Text),
        Mode::Graphics => capabilities::graphic_mode(module),
        _ => quote!(rt::Raw),
    };
    let text_panel = module.modes().contains(&Mode::Text).then(|| {
        quote! {
            /// The cells, glyph slots and ROM under the default text config.
            pub const fn text_panel(self) -> rt::TextPanel<Self> {
                <Self as rt::HasText>::TEXT.text_panel()
            }
        }
    });
    let (layout, capabilities) = (layout::emit(module), capabilities::emit(module));
    let start_ups = start_up::emit(module);
    quote! {
        #docs
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct #name;

        impl #name {
            /// Starts a driver on a bus, with default settings.
            #[inline(always)]
            pub fn builder<B: rt::Bus, D>(bus: B, delay: D) -> rt::Builder<Self, #mode, B, D>
            where
                Self: Offers<B::Width> + rt::HasEnables<B::Enables>,
            {
                rt::usual_builder(bus, delay)
            }

            /// Starts a config.
            pub const fn config() -> controller::ConfigBuilder<Self, #mode> {
                controller::ConfigBuilder::new()
            }

            #text_panel
        }

        impl rt::Module for #name {
            type Controller = controller::Controller;
            type DefaultMode = #mode;
            const PART: &'static str = #part;
            const PANEL: rt::Panel = facts::PANEL;
            const PINS: &'static [rt::Pin] = facts::PINS;
            const TIMING: rt::BusTiming = facts::TIMING;
            const ELECTRICAL: rt::Electrical = facts::ELECTRICAL;
            const CONFIG: rt::Config<Self> = rt::checked!(#name::config().try_build());
            const LAYOUT: rt::Layout = #layout;
            #start_ups
        }

        #capabilities
    }
}
