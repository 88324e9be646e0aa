//! A `const fn` builder for each instruction.

use super::{params, rules};
use crate::{
    formula::Scope,
    tokens::{doc, hex, ident, number, option, plain, register, type_ident},
};
use lcd_spec::{
    Controller, Field,
    model::{Access, Instruction},
};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

pub fn emit(controller: &Controller) -> TokenStream {
    let builders =
        controller.spec.instructions.iter().map(|(name, instruction)| match instruction.access {
            Access::Read => query(controller, name, instruction),
            _ => command(controller, name, instruction),
        });
    builders.collect()
}

/// An `rt::Command` from one `i32` expression for each field; fields without one are zero.
pub fn construct(controller: &Controller, name: &str, values: &[TokenStream]) -> TokenStream {
    let (identity, instruction) = (identity(controller, name), &controller.spec.instructions[name]);
    let fields = controller.fields(instruction).into_iter().zip(values).map(|(field, value)| {
        let mask = hex(field.mask);
        match field.param.bias() {
            0 => quote!(rt::pack(#value, #mask)),
            _ => quote!(rt::pack(i32::wrapping_sub(#value, 1), #mask)),
        }
    });
    let opcode =
        Some(instruction.bits.opcode()).filter(|opcode| *opcode != 0 || values.is_empty()).map(hex);
    let terms = opcode.map(|opcode| quote!(#opcode)).into_iter().chain(fields);
    quote!(rt::Command::new(#identity, #(#terms)|*))
}

/// A field's value in `byte`, as an `i32`.
pub fn extract(field: &Field, byte: TokenStream) -> TokenStream {
    let mask = hex(field.mask);
    match field.param.bias() {
        0 => quote!(rt::unpack(#byte, #mask)),
        _ => quote!(i32::wrapping_add(rt::unpack(#byte, #mask), 1)),
    }
}

/// The fields of a struct or a variant, and their initialisers from `byte` in a function that returns an `Option`.
pub fn members(
    controller: &Controller,
    instruction: &Instruction,
    visibility: TokenStream,
) -> (TokenStream, TokenStream) {
    let member = |field: &Field| {
        let (docs, name, rust_type) = (
            doc(&plain(&field.param.doc)),
            ident(field.name),
            params::rust_type(field.name, field.param),
        );
        let value = params::from_number(field.name, field.param, extract(field, quote!(byte)));
        (quote!(#docs #visibility #name: #rust_type,), quote!(#name: #value?,))
    };
    controller.fields(instruction).iter().map(member).unzip()
}

fn identity(controller: &Controller, name: &str) -> TokenStream {
    let (index, _, instruction) =
        controller.spec.instructions.get_full(name).expect("references are checked");
    let (index, select, target) =
        (number(index as i64), option(instruction.select.map(hex)), register(instruction.target()));
    quote!(#index, #select, #target)
}

fn describe(instruction: &Instruction) -> TokenStream {
    let select = instruction
        .select
        .map_or(String::new(), |select| format!(", after selecting 0x{select:02X}"));
    doc(&format!("{}\n\nThe bits are `{}`{select}.", plain(&instruction.doc), instruction.bits))
}

fn command(controller: &Controller, name: &str, instruction: &Instruction) -> TokenStream {
    let (docs, function, fields) = (
        describe(instruction),
        ident(&controller.builder_name(name)),
        controller.fields(instruction),
    );
    let names = fields.iter().map(|field| ident(field.name));
    let types = fields.iter().map(|field| params::rust_type(field.name, field.param));
    let value = |name: &str| params::as_number(name, &controller.spec.params[name]);
    let built = construct(
        controller,
        name,
        &fields.iter().map(|field| value(field.name)).collect::<Vec<_>>(),
    );
    let scope = Scope { controller, param: &value, graphic: quote!(false) };
    let checks: Vec<_> = controller
        .instruction_rules(instruction)
        .iter()
        .map(|(name, rule)| rules::check(name, rule, &scope))
        .collect();
    let (output, body) = match checks.is_empty() {
        true => (quote!(rt::Command<Controller>), built),
        false => {
            (quote!(Result<rt::Command<Controller>, rt::Violation>), quote!(#(#checks)* Ok(#built)))
        }
    };
    quote! {
        #docs
        #[inline(always)]
        pub const fn #function(#(#names: #types),*) -> #output {
            #body
        }
    }
}

fn query(controller: &Controller, name: &str, instruction: &Instruction) -> TokenStream {
    let (docs, function, identity) =
        (describe(instruction), ident(name), identity(controller, name));
    let (reply, title) =
        (format_ident!("{}Reply", type_ident(name)), doc(&format!("The reply to [`{name}()`].")));
    let (fields, values) = members(controller, instruction, quote!(pub));
    quote! {
        #docs
        #[inline(always)]
        pub const fn #function() -> rt::Query<Controller, #reply> {
            rt::Query::new(#identity)
        }

        #title
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct #reply {
            #fields
        }

        impl rt::Reply for #reply {
            fn decode(byte: u8) -> Option<Self> {
                Some(Self { #values })
            }
        }
    }
}
