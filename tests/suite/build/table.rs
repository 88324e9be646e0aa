//! Which module is tested on which wiring, in which modes and by which checks.

use super::wiring::Wiring;
use lcd_spec::{Mode, Module, model::BusKind};
use std::{collections::BTreeMap, sync::Arc};

pub fn source(modules: &[Arc<Module>]) -> String {
    let setups = pairs(modules)
        .into_iter()
        .zip(0..)
        .map(|((module, wiring), seed)| setup(module, &wiring, seed));
    modules.iter().map(|module| controls(module)).chain(setups).collect()
}

/// Each module gets every bus that it offers. A parallel bus can be wired in several ways, each of
/// which compiles the whole driver again, so the modules of one controller share those out.
fn pairs(modules: &[Arc<Module>]) -> Vec<(&Module, Wiring)> {
    let mut families: BTreeMap<_, Vec<&Module>> = BTreeMap::new();
    for module in modules {
        for bus in module.buses() {
            let model = module.controller.spec.simulator.map(|model| format!("{model:?}"));
            let place = BusKind::ALL.iter().position(|kind| *kind == bus).unwrap();
            families
                .entry((model.unwrap_or(module.controller.spec.name.clone()), place))
                .or_default()
                .push(module);
        }
    }
    let mut pairs = Vec::new();
    for (number, ((_, place), members)) in families.into_iter().enumerate() {
        let bus = BusKind::ALL[place];
        if let [module] = members[..]
            && module.controller.spec.status.is_none()
            && let [plain, reading] = &Wiring::direct(module, bus)[..]
            && module.buses().iter().filter(|bus| bus.is_parallel()).count() == 2
        {
            // Without a status to poll the two differ little, so each parallel bus gets one.
            let wiring = if bus == BusKind::Motorola { reading } else { plain };
            pairs.push((module, wiring.clone()));
            continue;
        }
        let direct = Wiring::direct(members[0], bus).len();
        let has_backpack = bus == BusKind::Motorola && !Wiring::backpacks(members[0]).is_empty();
        for turn in 0..members.len().max(direct + usize::from(has_backpack)) {
            let module = members[turn % members.len()];
            let (mut wirings, mut backpacks) =
                (Wiring::direct(module, bus), Wiring::backpacks(module));
            if has_backpack && !backpacks.is_empty() {
                let first = number % backpacks.len();
                backpacks.rotate_left(first);
                wirings.extend(backpacks);
            }
            pairs.push((module, wirings[turn % wirings.len()].clone()));
            // A second E pin takes other code in a backpack too.
            if module.enables() == 2 && !pairs[pairs.len() - 1].1.is_backpack {
                pairs.extend(
                    Wiring::backpacks(module).into_iter().map(|backpack| (module, backpack)),
                );
            }
        }
    }
    pairs
}

fn control_methods(module: &Module) -> String {
    let controls = &module.controller.spec.controls;
    let methods = [
        (&controls.contrast, ", Contrast(level) => set_contrast"),
        (&controls.invert, ", Invert(on) => set_inverted"),
        (&controls.mirror_x, ", Mirror(x, y) => set_mirrored"),
        (&controls.sleep, ", Sleep(on) => set_sleeping"),
    ];
    methods.into_iter().filter(|(control, _)| control.is_some()).map(|(_, method)| method).collect()
}

fn controls(module: &Module) -> String {
    format!("controls!({}{});\n", module.type_name(), control_methods(module))
}

/// The test of a grey module's levels.
fn levels(module: &Module, wiring: &Wiring) -> String {
    let is_grey = module.controller.spec.graphics.as_ref().is_some_and(|dots| dots.bits() > 1);
    if !is_grey {
        return String::new();
    }
    format!(
        "#[test] fn {}_on_{}_shows_levels() {{
            let sim = &geometries::power({}::PART, BusKind::{:?});
            checks::shows_levels(sim, {});
        }}\n",
        module.id,
        wiring.name,
        module.type_name(),
        wiring.bus,
        wiring.builder(module, "lcd_tests::delays::Hal::Exact.delay(sim)"),
    )
}

fn setup(module: &Module, wiring: &Wiring, seed: u64) -> String {
    let chip = &module.controller.spec;
    let (has_text, has_dots) =
        (module.modes().contains(&Mode::Text), module.modes().contains(&Mode::Graphics));
    let reads_memory =
        wiring.reads && chip.memory.as_ref().is_some_and(|memory| memory.read.is_some());
    let has_direct_dots = has_dots && (reads_memory || chip.sequences.contains_key("set_dot"));
    let boots = [
        (
            has_text,
            &["Mode::Text", "Mode::BufferedText"][..],
            "text_driver::boot(builder.text(), flavour)",
        ),
        (
            has_direct_dots,
            &["Mode::Dots"],
            "graphics_driver::boot_direct(builder.graphic(), flavour)",
        ),
        (
            has_dots,
            &["Mode::Bands", "Mode::TwoFrames", "Mode::OneFrame"],
            "graphics_driver::boot(builder.graphic(), flavour)",
        ),
    ];
    let (mut modes, mut branches) = (Vec::new(), String::new());
    for (_, own, boot) in boots.into_iter().filter(|(exists, ..)| *exists) {
        modes.extend_from_slice(own);
        branches +=
            &format!("if matches!(flavour.mode, {}) {{ return {boot}; }}\n", own.join(" | "));
    }
    let checks = [
        (true, "test_picture, random_calls, bus_errors, dropped_futures, mcu_resets, power_cycles"),
        (true, "hal_delays"),
        // The instruction that sets an RA8835's size also switches it off, until a few bytes later.
        (chip.name != "RA8835", "resync_never_blinks"),
        (wiring.bus.is_parallel(), "noise"),
        (!wiring.is_backpack, "frame_time"),
        (module.clock().is_some(), "fastest_oscillator"),
        (has_text, "autoscroll, cursor_after_a_full_row"),
        (!control_methods(module).is_empty(), "controls"),
    ];
    let checks: Vec<_> =
        checks.into_iter().filter(|(applies, _)| *applies).map(|(_, names)| names).collect();
    let Wiring { name, bus, width, reads, .. } = wiring;
    levels(module, wiring) + &format!(
        "setup!({id}_on_{name}, Setup {{
            part: {ty}::PART, bus: BusKind::{bus:?}, width: {width}, reads: {reads}, seed: {seed},
            modes: &[{modes}],
            boot: |sim, flavour| {{ let builder = {builder}.timing(flavour.timing());\n{branches} unreachable!() }},
        }}, [{checks}]);\n",
        id = module.id,
        ty = module.type_name(),
        modes = modes.join(", "),
        builder = wiring.builder(module, "flavour.hal.delay(sim)"),
        checks = checks.join(", "),
    )
}
