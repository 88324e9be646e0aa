//! Whether the replacement has the board's bus, and keeps up with it.

use crate::{
    board::Wiring,
    judge::{Judge, listed},
};
use lcd_spec::{
    CycleLimits, Module,
    model::{BusKind, Figure},
    values::Time,
};

pub(super) fn kinds(judge: &mut Judge) {
    let (shared, replacement) = (judge.shared_wirings(), judge.replacement);
    let lacking: Vec<_> =
        judge.board.wirings.iter().filter(|wiring| !shared.contains(wiring)).collect();
    judge.trust(replacement, "buses");
    if !lacking.is_empty() {
        let offered = listed(Wiring::offered_by(replacement));
        let hint = if shared.is_empty() { "" } else { ", or state your board's with `--bus`" };
        let detail = format!("The replacement lacks {}, and has {offered}.", listed(lacking));
        judge.needs(detail, format!("Move the board and the firmware to a bus that it has{hint}."));
    }
    for kind in shared.iter().map(|wiring| wiring.kind) {
        let [old, new] = [judge.fitted, replacement].map(|module| module.controller.bus(kind));
        if new.clock_rests_high && !old.clock_rests_high {
            judge.needs("The replacement's clock must rest high.", "Use SPI mode 3.");
        }
        if new.select_active_high != old.select_active_high {
            judge.needs("The replacement's select acts at the other level.", "Invert the select.");
        }
        if kind == BusKind::I2c {
            let address = judge.of(replacement, "i2c_address", replacement.i2c_address());
            if let Some((old, new)) =
                judge.fitted.i2c_address().zip(address).filter(|(old, new)| old != new)
            {
                let detail = format!("The replacement answers at {new:#04X}, not {old:#04X}.");
                judge.needs(detail, "Change the address in the firmware, or the module's strap.");
            }
        }
    }
    judge.otherwise(format!("The replacement has {}.", listed(shared)));
}

/// The least times of a bus at a supply, each with its name; 0 where none is stated.
fn least_times(module: &Module, kind: BusKind, supply_mv: u32, reads: bool) -> Vec<(String, u32)> {
    if !kind.is_parallel() {
        let bus = module.controller.bus(kind);
        let [setup, hold] =
            [bus.select_setup, bus.select_hold].map(|time| time.as_ref().map_or(0, Figure::min_ns));
        let times = [
            ("clock period", module.clock_period_ns(kind, supply_mv)),
            ("select set-up", setup),
            ("select hold", hold),
        ];
        return times.map(|(name, ns)| (name.into(), ns)).into();
    }
    let of_cycle = |access: &str, it: CycleLimits| {
        // In a read, the hold of the data is the chip's to give.
        let data = if access == "read" {
            [("data delay", it.data_delay), ("data hold", 0)]
        } else {
            [("data set-up", it.data_setup), ("data hold", it.data_hold)]
        };
        let strobe = [
            ("cycle", it.enable_cycle),
            ("strobe", it.enable_high),
            ("pause", it.enable_low),
            ("address set-up", it.address_setup),
            ("address hold", it.address_hold),
        ];
        strobe
            .into_iter()
            .chain(data)
            .map(|(name, ns)| (format!("{access} {name}"), ns))
            .collect::<Vec<_>>()
    };
    let limits = module.bus_limits_of(kind, supply_mv);
    [
        of_cycle("write", limits.write),
        if reads { of_cycle("read", limits.read) } else { Vec::new() },
    ]
    .concat()
}

pub(super) fn timing(judge: &mut Judge) {
    let (fitted, replacement) = (judge.fitted, judge.replacement);
    let mut kinds: Vec<_> = judge.shared_wirings().into_iter().map(|wiring| wiring.kind).collect();
    kinds.dedup();
    for &kind in &kinds {
        let reads = fitted.can_read(kind) && replacement.can_read(kind);
        let rails: Vec<_> = judge.board.rails.iter().map(|rail| rail.mv() as u32).collect();
        let at_rail = |mv: &u32| {
            let [old, new] =
                [fitted, replacement].map(|module| least_times(module, kind, *mv, reads));
            old.into_iter()
                .zip(new)
                .map(|((name, old), (_, new))| (name, old, new))
                .collect::<Vec<_>>()
        };
        let tables: Vec<_> =
            if rails.is_empty() { vec![at_rail(&0)] } else { rails.iter().map(at_rail).collect() };
        if let Some(table) = tables.iter().find(|table| table.iter().any(|(_, old, new)| new > old))
        {
            let ns = |ns: &u32| Time::from_base((*ns).into());
            let slower = table.iter().filter(|(_, old, new)| new > old);
            let slower =
                slower.map(|(name, old, new)| format!("a {name} of {} (was {})", ns(new), ns(old)));
            let change = if kind.is_parallel() {
                "Build the firmware for the replacement, whose driver keeps to these."
            } else {
                "Set up the bus for these."
            };
            judge.needs(
                format!("On the {kind} bus the replacement needs {}.", listed(slower)),
                change,
            );
        }
        let longest = [fitted, replacement].map(|module| {
            module.longest_clock_period_ns(kind, rails.first().copied().unwrap_or(0))
        });
        if let Some(ns) = longest[1].filter(|new| longest[0].is_none_or(|old| *new < old)) {
            judge.needs(
                format!(
                    "The replacement's {kind} clock may not be slower than one period in {ns} ns."
                ),
                "Make sure that it is fast enough.",
            );
        }
        let is_first = kind.is_parallel() && kind == replacement.controller.spec.bus.kind;
        let key = if is_first { "timing".into() } else { format!("buses.{}", kind.key()) };
        judge.doubt_times(&key);
        if kind.is_parallel() {
            judge.doubt_times("timing");
        }
        if fitted.controller.spec != replacement.controller.spec
            && tables[0].iter().all(|(_, _, new)| *new == 0)
        {
            judge.lacks(replacement, &key);
        }
    }
    if !kinds.is_empty() {
        judge.otherwise("The replacement is at least as quick on the bus.");
    }
}
