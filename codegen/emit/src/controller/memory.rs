//! How the driver reaches the status and the memory.

use super::commands;
use crate::tokens::{hex, number, option, register};
use lcd_spec::{
    Controller,
    model::{Memory, OperandPlace, Status},
};
use proc_macro2::TokenStream;
use quote::quote;

/// Constants of the `rt::Controller` implementation.
pub fn emit(controller: &Controller) -> TokenStream {
    let spec = &controller.spec;
    let (rs_high, rs_high_read) =
        (register(spec.bus.rs_high), spec.bus.rs_high_read.map(register).into_iter());
    let has_operands = spec.instructions.values().any(|found| !found.operands.is_empty());
    let operands = has_operands.then(|| match spec.bus.operands {
        OperandPlace::AfterAsData => quote!(AfterAsData),
        OperandPlace::BeforeAsData => quote!(BeforeAsData),
        _ => quote!(After),
    });
    let operands = operands.into_iter();
    let usual = spec.bus.operands;
    let others =
        spec.instructions.values().enumerate().filter(|(_, one)| one.operand_place(usual) != usual);
    let others: Vec<_> = others.map(|(index, _)| number(index as i64)).collect();
    let others = (!others.is_empty())
        .then(|| quote!(const OTHER_OPERAND_REGISTER: &[u8] = &[#(#others),*];));
    let selects = spec.instructions.values().any(|found| found.select.is_some());
    let status = spec.status.as_ref().map(|flags| status(controller, flags));
    let memory = spec.memory.as_ref().map(|access| memory(controller, access));
    quote! {
        const RS_HIGH: rt::Register = #rs_high;
        #(const RS_HIGH_READ: rt::Register = #rs_high_read;)*
        #(const OPERANDS: Option<rt::OperandPlace> = Some(rt::OperandPlace::#operands);)*
        const SELECTS: bool = #selects;
        #others
        #status
        #memory
    }
}

fn status(controller: &Controller, status: &Status) -> TokenStream {
    let from = register(controller.spec.instructions[&status.read].target());
    let busy = hex(controller.busy_mask());
    let ready =
        Some(controller.status_mask(&status.ready)).filter(|mask| *mask != 0).map(hex).into_iter();
    let required = status.required.then(|| {
        quote!(
            const REQUIRES_STATUS: bool = true;
        )
    });
    quote! {
        const BUSY: Option<(rt::Register, u8)> = Some((#from, #busy));
        #(const READY: u8 = #ready;)*
        #required
    }
}

fn memory(controller: &Controller, memory: &Memory) -> TokenStream {
    let template = |name: &String| commands::construct(controller, name, &[]);
    let (write, read) = (template(&memory.write), option(memory.read.as_ref().map(template)));
    let (dummy_reads, words) =
        (number(memory.dummy_reads), memory.words.then(|| quote!(words: true,)));
    let bursts = memory.burst.as_ref().map(|burst| {
        let framed = |open: &String, ready: &Option<String>| {
            let (open, close) = (template(open), template(&burst.close));
            let mask = ready.as_ref().map(|flag| hex(controller.status_mask(&[flag])));
            let ready = mask.map_or(quote!(Self::READY), |mask| quote!(#mask));
            quote!(rt::Burst::new(#open, #close, #ready))
        };
        let write = framed(&burst.write, &burst.write_ready);
        let read = option(burst.read.as_ref().map(|open| framed(open, &burst.read_ready)));
        quote!(write_burst: Some(#write), read_burst: #read,)
    });
    quote! {
        const MEMORY: rt::MemoryAccess<Self> = rt::MemoryAccess {
            write: #write, read: #read, dummy_reads: #dummy_reads, #words #bursts ..rt::MemoryAccess::NONE
        };
    }
}

/// How many words the lines of text hold, if memory lies in words.
pub fn text_words(controller: &Controller) -> Option<u8> {
    controller.spec.memory.as_ref().filter(|memory| memory.words)?;
    let text = controller.spec.text.as_ref()?;
    (1..=4).flat_map(|count| text.lines(count)).map(|[_, last]| last / 2 + 1).max()
}
