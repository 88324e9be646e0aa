//! A controller's Rust module.

mod commands;
mod config;
mod controls;
mod decoder;
mod memory;
mod params;
mod rules;
pub mod sequences;

use crate::tokens::{doc, plain};
use lcd_spec::Controller;
use proc_macro2::TokenStream;
use quote::quote;

pub fn summary(controller: &Controller) -> TokenStream {
    doc(&format!("{}: {}", plain(&controller.spec.name), plain(&controller.spec.summary)))
}

/// The items of the module.
pub fn body(controller: &Controller) -> TokenStream {
    let spec = &controller.spec;
    let title = doc(&format!("Marks commands and configs as being for the {}.", plain(&spec.name)));
    let (access, controls) = (memory::emit(controller), controls::emit(controller));
    let (params, commands) = (params::emit(controller), commands::emit(controller));
    let (decoder, config) = (decoder::emit(controller), config::emit(controller));
    let (sequences, rules) = (sequences::emit(controller), rules::definitions(controller));
    quote! {
        use ::lcd_runtime::__private as rt;

        #title
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Controller;

        #params
        #commands
        #decoder
        #config

        impl rt::Controller for Controller {
            type Settings = Settings;
            #access
            #sequences
            #[inline(always)]
            fn rebuilt(settings: &Settings) -> Settings {
                settings.__rebuilt()
            }
            #controls
        }

        #rules
    }
}
