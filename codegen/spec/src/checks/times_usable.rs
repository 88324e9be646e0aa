use super::Findings;
use crate::{
    Module,
    model::{ControllerSpec, Cycle, Figure, Timing},
    names::suggest,
    values::Time,
};
use indexmap::IndexMap;

/// The runtime counts nanoseconds in 32 bits and scales them by up to four.
const LONGEST_NS: i64 = 1_000_000_000;

pub(super) fn cycles(timing: &Timing) -> Vec<(&'static str, &Cycle)> {
    let low = timing.low_supply.iter().flat_map(|low| {
        [("timing.low_supply.write", &low.write), ("timing.low_supply.read", &low.read)]
    });
    [("timing.write", &timing.write), ("timing.read", &timing.read)]
        .into_iter()
        .chain(low)
        .collect()
}

pub(super) fn in_range(key: &str, time: Option<Time>, findings: &mut Findings) {
    if let Some(time) = time.filter(|time| !(0..=LONGEST_NS).contains(&time.ns())) {
        findings.error(
            "range",
            &[key],
            format!("a driver cannot wait {time}"),
            "use 0 to 1 s, and check the unit",
        );
    }
}

/// The figure has the end that drivers go by.
fn usable(key: &str, figure: Option<&Figure<Time>>, needs_max: bool, findings: &mut Findings) {
    let Some(figure) = figure else { return };
    let (end, time) = if needs_max { ("max", figure.max) } else { ("min", figure.min) };
    if time.is_none() {
        findings.error(
            "missing-key",
            &[key],
            format!("`{key}` needs `{end}`"),
            "add it, or remove the whole figure",
        );
    }
    in_range(key, time, findings);
}

fn tables(
    timing: &Timing,
    execution: &IndexMap<String, Figure<Time>>,
    chip: &ControllerSpec,
    findings: &mut Findings,
) {
    for (table, cycle) in cycles(timing) {
        for (name, figure) in cycle.figures() {
            usable(
                &format!("{table}.{name}"),
                figure,
                matches!(name, "enable_edge" | "data_delay"),
                findings,
            );
        }
    }
    for (name, figure) in execution {
        let key = format!("execution.{name}");
        usable(&key, Some(figure), true, findings);
        if !chip.instructions.contains_key(name) {
            findings.error(
                "reference",
                &[&key, &format!("instructions.{name}")],
                format!("there is no instruction `{name}`"),
                suggest(name, chip.instructions.keys()),
            );
        }
    }
}

pub(super) fn controller(spec: &ControllerSpec, findings: &mut Findings) {
    tables(&spec.timing, &spec.execution, spec, findings);
    for name in spec.instructions.keys().filter(|name| !spec.execution.contains_key(*name)) {
        findings.error(
            "missing-key",
            &[&format!("instructions.{name}"), &format!("execution.{name}")],
            format!("`{name}` has no execution time"),
            format!("add {name} = {{ max = \"…\" }} to [execution]"),
        );
    }
    if spec.timing.write.enable_high.is_none() {
        findings.error(
            "missing-key",
            &["timing.write.enable_high"],
            "the width of the E pulse is missing",
            "add `enable_high` to [timing.write]",
        );
    }
    let (startup, status) = (&spec.startup, spec.status.as_ref());
    usable("startup.power_on", startup.power_on.as_ref(), false, findings);
    usable("startup.reset_pulse", startup.reset_pulse.as_ref(), false, findings);
    usable("startup.reset_recovery", startup.reset_recovery.as_ref(), false, findings);
    usable("status.guard", status.and_then(|status| status.guard.as_ref()), false, findings);
    usable(
        "status.address_update",
        status.and_then(|status| status.address_update.as_ref()),
        true,
        findings,
    );
    if let Some(clock) = &spec.clock
        && (clock.typ.is_none() || clock.lowest().is_some_and(|slowest| slowest.hz() < 1000))
    {
        findings.error(
            "range",
            &["clock"],
            "the clock needs a `typ`, and to be at least 1 kHz",
            "give the frequency at which the execution times hold",
        );
    }
}

pub(super) fn module(module: &Module, findings: &mut Findings) {
    tables(&module.spec.timing, &module.spec.execution, &module.controller.spec, findings);
    let too_slow = |name: &&String| {
        i64::from(module.execution_ns(name, module.slowest_clock_hz())) > LONGEST_NS
    };
    if let Some(name) = module.execution.keys().find(too_slow).filter(|_| !findings.has_errors()) {
        findings.error(
            "range",
            &[&format!("execution.{name}")],
            format!("`{name}` takes over 1 s at the slowest clock"),
            "check the time and the clock",
        );
    }
}
