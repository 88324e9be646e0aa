//! A controller's Rust module.

mod commands;
mod config;
mod decoder;
mod params;
mod rules;
mod sequences;

use crate::tokens::{doc, hex, number, option, plain, register};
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
    let rs_high = register(spec.bus.rs_high);
    let busy = spec.status.as_ref().map(|status| {
        let (from, mask) =
            (register(spec.instructions[&status.read].target()), hex(controller.busy_mask()));
        quote!(const BUSY: Option<(rt::Register, u8)> = Some((#from, #mask));)
    });
    let memory = spec.memory.as_ref().map(|memory| {
        let template = |name: &String| commands::construct(controller, name, &[]);
        let (write, read) = (template(&memory.write), option(memory.read.as_ref().map(template)));
        let dummy_reads = number(memory.dummy_reads);
        quote! {
            const MEMORY: rt::MemoryAccess<Self> =
                rt::MemoryAccess { write: #write, read: #read, dummy_reads: #dummy_reads, ..rt::MemoryAccess::NONE };
        }
    });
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
            const RS_HIGH: rt::Register = #rs_high;
            type Settings = Settings;
            #busy
            #memory
            #sequences
        }

        #rules
    }
}
