//! What the opening of a recording tells about the analyser and the display.

use lcd_sim::{
    Module, Register,
    replay::{DATA, ENABLES, Lines, RS, RW, Start, UPPER_DATA},
};
use lcd_spec::model::SimulatorModel;

/// A time in nanoseconds and the levels from then on.
pub type Change = (u64, Lines);

/// How many strobes are looked at. Later ones may belong to a second init.
const OPENING: usize = 64;

struct Strobe {
    /// The change in which E fell.
    index: usize,
    time: u64,
    levels: Lines,
}

/// The longest period on whose grid all the changes lie. The first levels are no change.
pub fn common_period(changes: &[Change]) -> u64 {
    fn gcd(a: u64, b: u64) -> u64 {
        if b == 0 { a } else { gcd(b, a % b) }
    }
    changes.windows(2).skip(1).fold(0, |period, pair| gcd(period, pair[1].0 - pair[0].0))
}

/// The display's state, and the change to start from so that no byte is cut in half.
pub fn start(module: &Module, changes: &[Change]) -> (Start, usize) {
    let falls =
        changes.windows(2).zip(1..).filter(|(pair, _)| pair[0].1 & !pair[1].1 & ENABLES != 0);
    let strobe =
        |(pair, index): (&[Change], _)| Strobe { index, time: pair[1].0, levels: pair[0].1 };
    let strobes: Vec<Strobe> = falls.map(strobe).take(OPENING).collect();
    // E may float high until the MCU sets its pins up.
    let stray = usize::from(changes[0].1 & ENABLES != 0);
    if holds_init(module, strobes.get(stray..).unwrap_or_default()) {
        return (Start::BeforeInit, 0);
    }
    let lower = |strobe: &Strobe| strobe.levels & DATA & !UPPER_DATA;
    let four_bit = module.bus_widths().contains(&4)
        && strobes.windows(2).all(|pair| lower(&pair[0]) == lower(&pair[1]));
    let first = if four_bit && opens_mid_byte(&strobes) { strobes[0].index } else { 0 };
    (Start::Running { four_bit }, first)
}

fn holds_init(module: &Module, strobes: &[Strobe]) -> bool {
    let spec = &module.controller.spec;
    let instruction_write = if spec.bus.rs_high == Register::Data { 0 } else { RS };
    let writes = strobes.iter().filter(|strobe| strobe.levels & RW == 0);
    let bytes: Vec<Option<u8>> = writes
        .map(|strobe| {
            (strobe.levels & (RS | RW) == instruction_write).then_some(strobe.levels as u8)
        })
        .collect();
    if matches!(spec.simulator, Some(SimulatorModel::Hd44780 | SimulatorModel::Ws0010)) {
        let nibbles: Vec<_> =
            bytes.iter().take(12).map(|byte| byte.map(|byte| byte >> 4)).collect();
        let has_run =
            |nibble, len| nibbles.windows(len).any(|run| run.iter().all(|&it| it == Some(nibble)));
        // A function set for 8 bits, the lone nibble that leaves them, or a wake-up sequence.
        return matches!(nibbles[..], [Some(3), ..] | [Some(2), Some(2), ..])
            || has_run(3, 3)
            || has_run(0, 5);
    }
    let steps = module.controller.steps("init").unwrap_or_default();
    let opener = steps.iter().find_map(|step| spec.instructions.get(step.send.as_ref()?));
    opener.is_none_or(|opener| {
        bytes.iter().flatten().any(|&byte| match opener.select {
            Some(select) => byte == select,
            None => byte & opener.bits.opcode_mask() == opener.bits.opcode(),
        })
    })
}

/// The halves of a byte agree in RS and R/W, and lie closer together than two bytes do.
fn opens_mid_byte(strobes: &[Strobe]) -> bool {
    let pairs = strobes.len().saturating_sub(1) / 2;
    let cost = |skipped: usize| {
        let bytes = strobes.get(skipped..).unwrap_or_default().chunks_exact(2).take(pairs);
        bytes.fold((0, 0), |(mismatches, gaps), byte| {
            let differs = (byte[0].levels ^ byte[1].levels) & (RS | RW) != 0;
            (mismatches + u32::from(differs), gaps + (byte[1].time - byte[0].time))
        })
    };
    let (in_step, out_of_step) = (cost(0), cost(1));
    // The margin keeps jitter between evenly spaced strobes from deciding.
    (out_of_step.0, out_of_step.1 + out_of_step.1 / 8) < in_step
}
