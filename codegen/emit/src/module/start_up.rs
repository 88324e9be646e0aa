//! `init` and `resync` under the default settings, as tables.

use crate::{
    controller::sequences::times_ns,
    tokens::{ident, number},
};
use lcd_spec::{
    Mode, Module, Settings,
    model::{Register, Step},
    values::{Arg, Expr, Fact},
};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// A letter, an index and a byte, as `rt::lowered` takes them.
type Listed = [u8; 3];

/// The item of the `rt::Module` implementation, with a table for each mode and width of bus.
pub fn emit(module: &Module) -> TokenStream {
    let settings = module
        .modes()
        .into_iter()
        .filter_map(|mode| Some((mode, module.settings(mode, &[]).ok()?)));
    let widths =
        [4, 8].into_iter().filter(|width| *width == 8 || module.bus_widths().contains(width));
    let tables = settings.flat_map(|(mode, settings)| {
        widths.clone().filter_map(move |width| table(module, mode, &settings, width))
    });
    quote!(const START_UPS: &'static [rt::StartUp] = &[#(#tables),*];)
}

/// The steps with which both sequences start or end are in it once. `None` if an index needs more than a byte.
fn table(module: &Module, mode: Mode, settings: &Settings, width: u8) -> Option<TokenStream> {
    let programs = [module.controller.program("init")?, module.controller.program("resync")?];
    let init = listed(module, settings, width, &programs[0], false)?;
    let resync = listed(module, settings, width, &programs[1], true)?;
    let start = init.iter().zip(&resync).take_while(|(a, b)| a == b).count();
    let ends = init[start..].iter().rev().zip(resync[start..].iter().rev());
    let init_end = init.len() - ends.take_while(|(a, b)| a == b).count();
    let resync_end = resync.len() - (init.len() - init_end);
    let bounds = [start, init_end, init_end + resync_end - start].map(|bound| number(bound as i64));
    let steps = Literal::byte_string(&[&init[..init_end], &resync[start..]].concat().concat());
    let formulas =
        programs.iter().flatten().flat_map(|step| step.when.iter().chain(step.with.values()));
    let heeds_supply = formulas
        .flat_map(|formula| formula.expr.leaves())
        .any(|leaf| *leaf == Expr::Fact(Fact::SupplyMv));
    let (name, graphic, width) =
        (ident(&module.type_name()), mode == Mode::Graphics, number(width));
    Some(quote!(rt::start_up!(#name, #graphic, #width, #heeds_supply, [#(#bounds),*], #steps)))
}

fn listed(
    module: &Module,
    settings: &Settings,
    width: u8,
    steps: &[Step],
    running: bool,
) -> Option<Vec<Listed>> {
    let (controller, arguments) = (&module.controller, [(Arg::Running, running.into())]);
    let evaluator = settings.evaluator().on_bus(width, module.driver_supply_mv()).with(&arguments);
    let ([strobes, pauses], mut listed) = (times_ns(controller), Vec::new());
    let place = |times: &[u64], ns| u8::try_from(times.iter().position(|time| *time == ns)?).ok();
    for step in steps.iter().filter(|step| evaluator.takes(step)) {
        if let Some(sent) = controller.sent(step) {
            let (index, instruction) = (u8::try_from(sent.index).ok()?, sent.instruction);
            let bytes = controller.encode(instruction, |param| evaluator.sends(step, param));
            let letter = |register| if register == Register::Data { b'd' } else { b'i' };
            let placed = controller.in_order(instruction, &bytes).into_iter();
            listed.extend(instruction.select.map(|select| [b'c', index, select]));
            listed.extend(placed.map(|(register, byte)| [letter(register), index, byte]));
        }
        match (step.strobe, step.wait.map_or(0, |wait| wait.ns() as u64)) {
            (Some(byte), ns) => listed.push([b's', place(&strobes, ns)?, byte]),
            (None, 0) => {}
            (None, ns) => listed.push([b'w', place(&pauses, ns)?, 0]),
        }
    }
    Some(listed)
}
