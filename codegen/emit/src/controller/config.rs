//! The config builder, and the check of a command against a config.

use super::{commands, memory::text_words, params, rules};
use crate::{
    formula::Scope,
    tokens::{doc, ident, number, plain, type_ident},
};
use lcd_spec::{
    Controller,
    model::{Instruction, Param, SettingsTable, TextKind, TextLayout},
    values::Formula,
};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use std::collections::BTreeSet;

pub fn emit(controller: &Controller) -> TokenStream {
    let local = |name: &str| ident(name).into_token_stream();
    let scope = Scope { controller, param: &local, graphic: quote!(K::GRAPHIC) };
    let settings = controller.settings().into_iter();
    let settings = settings.map(|(name, param)| setting(name, param, &scope));
    let checks =
        controller.config_rules().into_iter().map(|(name, rule)| rules::check(name, rule, &scope));
    let words = text_words(controller).map(number).into_iter();
    let icons = controller.spec.controls.icons.iter().map(|icons| number(icons.addresses));
    let (shape, tables, try_for) = (shape(&scope), tables(controller), try_for(controller));
    quote! {
        rt::settings! {
            #(#settings)*
            #(#[zeroed] let __first_halves: [u8; #words];)*
            #(#[zeroed] let __icons: [u8; #icons];)*
            let shape = { #(#checks)* #shape };
        }

        #tables
        #try_for
    }
}

/// An entry of `rt::settings!`.
fn setting(name: &str, param: &Param, scope: &Scope) -> TokenStream {
    let (spec, variable) = (&scope.controller.spec, ident(name));
    let (docs, allowed, storage) =
        (doc(&plain(&param.doc)), param.allowed(), params::storage(param));
    let index = spec.params.get_index_of(name).map(|index| number(index as i64));
    let (rust_type, values) = match param.range.map(|range| range.map(number)) {
        Some([least, most]) => (ident("u16"), quote!(#least..=#most)),
        None => {
            let values = param.values.values().map(|value| number(*value));
            (type_ident(name), quote!(#(#values)|*))
        }
    };
    let step = params::step(param).map(|step| quote!(#[multiple_of(#step)]));
    let is_controlled = spec.controls.settings().iter().any(|(_, control)| control.param == name);
    let access = match param.fixed {
        false => Some(quote!(#[setter(#variable)])),
        true => is_controlled.then(|| quote!(#[adopted(false)])),
    };
    let default = param.default.as_ref().map(|default| scope.value(name, param, default));
    quote! {
        #docs
        #[param(#index, #rust_type, #allowed)]
        #step
        #access
        let #variable @ (#values): #storage = #default;
    }
}

fn tables(controller: &Controller) -> Option<TokenStream> {
    let (setters, getters): (Vec<_>, Vec<_>) =
        controller.spec.tables.iter().map(|(name, one)| table(name, one)).unzip();
    (!setters.is_empty()).then(|| {
        quote! {
            impl Settings {
                #(#getters)*
            }

            impl<M: rt::Module<Controller = Controller>, K: rt::Mode> ConfigBuilder<M, K> {
                #(#setters)*
            }
        }
    })
}

/// The setter and the getter of several settings at once.
fn table(name: &str, table: &SettingsTable) -> (TokenStream, TokenStream) {
    let listed =
        table.params.iter().map(|param| format!("`{param}`")).collect::<Vec<_>>().join(", ");
    let (docs, name) =
        (doc(&format!("{}\n\nThe values are {listed}.", plain(&table.doc))), ident(name));
    let fields: Vec<_> = table.params.iter().map(|param| ident(param)).collect();
    let (len, places) = (number(fields.len() as i64), (0..fields.len() as i64).map(number));
    let setter = quote! {
        #docs
        pub const fn #name(self, values: [u16; #len]) -> Self {
            self #(.#fields(values[#places]))*
        }
    };
    (setter, quote!(#docs pub const fn #name(&self) -> [u16; #len] { [#(self.#fields()),*] }))
}

/// A grid has as many rows as its settings say, and fixed lines at most as many as the panel.
fn rows(text: &TextLayout) -> &Option<Formula> {
    if text.layout == TextKind::Lines { &text.shown_rows } else { &text.rows }
}

fn shape(scope: &Scope) -> TokenStream {
    let spec = &scope.controller.spec;
    let count = |name: &str, formula: &Option<Formula>, least: u8, most: u8| {
        let (field, value, least, most) =
            (ident(name), scope.emit(formula.as_ref()?), number(least), number(most));
        Some(quote!(#field: rt::small(#value, #least, #most),))
    };
    let switch = |name: &str, formula: &Option<Formula>| {
        let (field, value) = (ident(name), scope.emit(formula.as_ref()?));
        Some(quote!(#field: #value,))
    };
    let text = spec.text.iter().flat_map(|text| {
        [
            count("columns", &text.columns, 1, 254),
            count("pitch", &text.pitch, 1, 255),
            count("rows", rows(text), 1, 254),
            count("glyph_slots", &text.glyph_slots, 0, 8),
            count("glyph_rows", &text.glyph_rows, 1, 16),
            switch("cursor", &text.cursor),
            switch("blink", &text.blink),
        ]
    });
    let dots =
        spec.graphics.iter().map(|graphics| count("dots_per_byte", &graphics.dots_per_byte, 4, 8));
    quote!(rt::Shape { #(#text)* #(#dots)* ..rt::Shape::of::<M>() })
}

/// The checks of one instruction, after a variable for each parameter that they name.
fn command_checks(controller: &Controller, instruction: &Instruction) -> Option<TokenStream> {
    // A spec's name never ends in `_`, so these two cannot hide the function's arguments.
    let variable = |name: &str| match name {
        "config" | "command" => format_ident!("{name}_").into_token_stream(),
        _ => ident(name).into_token_stream(),
    };
    let (rules, fields) = (controller.command_rules(instruction), controller.fields(instruction));
    let named: BTreeSet<_> =
        rules.iter().flat_map(|(_, rule)| controller.params_in(&rule.assert)).collect();
    let values = named.iter().map(|name| match fields.iter().find(|field| field.name == *name) {
        Some(field) => {
            commands::extract(field, &|index| quote!(rt::byte_at(command.bytes(), #index)))
        }
        None => {
            let setting = ident(name);
            quote!(config.settings().#setting as i32)
        }
    });
    let variables = named.iter().map(|name| variable(name));
    let scope = Scope { controller, param: &variable, graphic: quote!(config.context().graphic) };
    let checks = rules.iter().map(|(name, rule)| rules::check(name, rule, &scope));
    (!rules.is_empty()).then(|| quote!(#(let #variables = #values;)* #(#checks)*))
}

fn try_for(controller: &Controller) -> TokenStream {
    let instructions = controller.spec.instructions.values().enumerate();
    let arms = instructions.filter_map(|(index, instruction)| {
        let (index, checks) = (number(index as i64), command_checks(controller, instruction)?);
        Some(quote!(#index => { #checks }))
    });
    quote! {
        /// Checks a command against the rules that involve the module and its other settings;
        /// wrap it in `checked!` for constants.
        pub const fn try_for<M: rt::Module<Controller = Controller>, K>(
            config: rt::Config<M, K>,
            command: rt::Command<Controller>,
        ) -> Result<rt::Command<Controller>, rt::Violation> {
            match command.index() {
                #(#arms)*
                _ => {}
            }
            Ok(command)
        }
    }
}
