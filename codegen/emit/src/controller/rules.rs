//! Each rule: its message, and the statement that checks it.

use crate::{
    formula::Scope,
    tokens::{ident, number, one_line},
};
use lcd_spec::{
    Controller,
    model::{Param, Rule},
    values::Fact,
};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

fn constant(name: &str) -> Ident {
    ident(&name.to_uppercase())
}

/// Returns the violation unless the rule holds.
pub fn check(name: &str, rule: &Rule, scope: &Scope) -> TokenStream {
    let (condition, rule_constant) = (scope.emit(&rule.assert), constant(name));
    let params = scope.controller.params_in(&rule.assert).into_iter().map(scope.param);
    let values = params.chain(rule.assert.expr.panel_facts().map(Scope::fact));
    quote! {
        if !(#condition) {
            return Err(rules::#rule_constant.broken([#(#values),*]));
        }
    }
}

/// The messages, worded as `lcdgen check` words them.
pub fn definitions(controller: &Controller) -> TokenStream {
    let constants = controller.spec.rules.iter().map(|(name, rule)| {
        let (constant, parts) = (constant(name), message(controller, rule));
        quote!(pub const #constant: &Rule = &Rule::new(#name, &[#parts]);)
    });
    quote! {
        mod rules {
            use ::lcd_runtime::__private::{Part::*, Rule};
            #(#constants)*
        }
    }
}

fn message(controller: &Controller, rule: &Rule) -> TokenStream {
    let params = controller.params_in(&rule.assert).into_iter();
    let given = params.map(|name| (name.to_owned(), value_part(&controller.spec.params[name])));
    let facts =
        rule.assert.expr.panel_facts().map(|fact| (Fact::Panel(fact).to_string(), quote!(Number)));
    let parts = given.chain(facts).enumerate().map(|(index, (name, value))| {
        let label = format!("{} {name} = ", if index == 0 { " with" } else { "," });
        quote!(Text(#label), #value)
    });
    let (opening, help) =
        (format!("`{}` fails", rule.assert), format!(": {}", one_line(&rule.help)));
    quote!(Text(#opening), #(#parts,)* Text(#help))
}

fn value_part(param: &Param) -> TokenStream {
    let (names, values) = (param.values.keys(), param.values.values().map(|value| number(*value)));
    if param.range.is_some() { quote!(Number) } else { quote!(Choice(&[#((#values, #names)),*])) }
}
