//! What a driver for the fitted module sends, worked out from its spec.

use crate::board::Wiring;
use lcd_spec::{
    Mode, Module, Settings,
    model::{Control, GraphicsKind, Register, Step, TextKind},
    values::{Arg, Formula},
};

/// One thing that firmware does on the bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Act {
    /// Directs what follows to one chip.
    Choose(u8),
    Byte(Register, u8),
    /// One bare pulse with these data lines, of which a 4-bit bus has the high half.
    Strobe(u8),
    /// Lets this many nanoseconds pass since the last byte.
    Wait(u64),
}

/// A driver with the module's default settings, which records what it sends.
#[derive(Clone)]
pub(crate) struct Firmware<'a> {
    pub module: &'a Module,
    pub mode: Mode,
    pub wiring: Wiring,
    settings: Settings<'a>,
    pub acts: Vec<Act>,
}

/// A byte without a pattern, so that one in the wrong place shows.
fn noise(offset: usize, seed: u32) -> u8 {
    let mixed = (offset as u32 + 1 + (seed << 20)).wrapping_mul(0x9E37_79B1);
    ((mixed ^ mixed >> 15).wrapping_mul(0x2C1B_3C6D) >> 24) as u8
}

impl<'a> Firmware<'a> {
    /// It waits for the power, starts the display and fills the panel. `None` if the module has no
    /// default settings for the mode.
    pub fn new(module: &'a Module, mode: Mode, wiring: Wiring) -> Option<Self> {
        let settings = module.settings(mode, &[]).ok()?;
        let chips = module.candidates.iter().chain([&module.controller]);
        let waits = chips.filter_map(|chip| chip.spec.startup.power_on.as_ref());
        let power_on = Act::Wait(waits.map(|wait| wait.min_ns().into()).max().unwrap_or(0));
        let mut firmware = Self { module, mode, wiring, settings, acts: vec![power_on] };
        firmware.start(0);
        Some(firmware)
    }

    /// Starts the display, and fills the panel with a picture that depends on `seed`.
    pub fn start(&mut self, seed: u32) {
        self.on_all("init", &[]);
        let text = self.module.controller.spec.text.as_ref();
        if self.mode == Mode::Graphics && text.is_some_and(|text| text.overlay) {
            self.fill_cells(|_| ' ');
        }
        self.show(false);
        self.draw(seed);
    }

    /// Is reset in the middle of a byte, and starts again while the display keeps its power.
    pub fn restart(&mut self) {
        if self.wiring.width == 4 {
            self.acts.push(Act::Strobe(0x80));
        }
        self.acts.push(Act::Wait(1_000_000_000));
        self.start(1);
    }

    pub fn draw(&mut self, seed: u32) {
        match self.mode {
            Mode::Text => self.fill_cells(|at| char::from(b'A' + noise(at, seed) % 26)),
            Mode::Graphics => self.fill_dots(seed),
            _ => {}
        }
    }

    pub fn show(&mut self, has_cursor: bool) {
        let cursor = has_cursor.into();
        self.on_all("show", &[(Arg::On, 1), (Arg::Cursor, cursor), (Arg::Blink, cursor)]);
    }

    /// Runs a sequence on each chip, if the controller has it.
    pub fn on_all(&mut self, sequence: &str, arguments: &[(Arg, i32)]) {
        let steps = self.module.controller.program(sequence).unwrap_or_default();
        self.take_on_all(&steps, arguments);
    }

    /// Runs some steps of the spec on each chip.
    pub fn steps_on_all(&mut self, steps: &[Step], arguments: &[(Arg, i32)]) {
        self.take_on_all(&self.module.controller.program_of(steps), arguments);
    }

    /// Gives a control's setting another value, and sends it.
    pub fn change(&mut self, control: &Control) {
        let param = &self.module.controller.spec.params[&control.param];
        if let Some(value) = self.settings.values.get_mut(&*control.param) {
            let others = [*value - 1, *value + 1];
            *value = others.into_iter().find(|other| param.allows(*other)).unwrap_or(*value);
        }
        self.steps_on_all(&control.steps, &[]);
    }

    /// What a formula of the spec comes to.
    pub fn value(&self, formula: Option<&Formula>) -> Option<usize> {
        usize::try_from(self.settings.eval(formula?)).ok()
    }

    /// The chip, the address and the length of each run of cells.
    fn runs_of_cells(&self) -> Vec<(u8, usize, usize)> {
        let text = self.module.controller.spec.text.as_ref();
        let Some(grid) = text.filter(|text| text.layout == TextKind::Grid) else {
            let segments = self.module.segments().into_iter();
            return segments
                .map(|part| (part.chip, part.address.into(), part.len.into()))
                .collect();
        };
        let [columns, pitch, rows] = [&grid.columns, &grid.pitch, &grid.rows]
            .map(|count| self.value(count.as_ref()).unwrap_or(0));
        (0..rows).map(|row| (0, row * pitch.max(columns), columns)).collect()
    }

    fn fill_cells(&mut self, character: impl Fn(usize) -> char) {
        let codes = self.module.rom.as_ref().map(|rom| rom.charset.by_char()).unwrap_or_default();
        let code = |at| codes.get(&character(at)).copied().unwrap_or(character(at) as u8);
        for (number, (chip, address, len)) in self.runs_of_cells().into_iter().enumerate() {
            self.write_at(chip, "seek_text", address, (0..len).map(|at| code(number * len + at)));
        }
    }

    /// Writes codes to the first cells.
    pub fn write_first(&mut self, codes: [u8; 2]) {
        let (chip, address, _) = self.runs_of_cells().first().copied().unwrap_or_default();
        self.write_at(chip, "seek_text", address, codes);
    }

    pub fn write_at(
        &mut self,
        chip: u8,
        seek: &str,
        address: usize,
        bytes: impl IntoIterator<Item = u8>,
    ) {
        self.acts.push(Act::Choose(chip));
        let steps = self.module.controller.program(seek).unwrap_or_default();
        self.take(&steps, &[(Arg::Address, address as i32)]);
        self.store(bytes);
    }

    /// Sends a frame in the runs that the driver does, since another chip may wrap them elsewhere.
    fn fill_dots(&mut self, seed: u32) {
        let module = self.module;
        let Some(graphics) = &module.controller.spec.graphics else { return };
        let (dots, is_paged) =
            (self.settings.dots_per_byte(), graphics.layout != GraphicsKind::Rows);
        let (width, height) = module.fold().stored;
        let (columns, rows) =
            if is_paged { (width, height.div_ceil(dots)) } else { (width.div_ceil(dots), height) };
        let widths =
            if is_paged && module.chips() > 1 { module.chip_widths() } else { vec![columns] };
        let chip_rows =
            graphics.chip_height.filter(|_| is_paged).map_or(rows, |dots| (dots / 8).max(1));
        let chip_rows = if module.chip_grid().1 > 1 { chip_rows } else { rows };
        let continues =
            module.chips() == 1 && graphics.continues.unwrap_or(!is_paged || graphics.window);
        let seek = module.controller.program("seek_dots").unwrap_or_default();
        for row in 0..if continues { 1 } else { rows } {
            for (across, &width) in widths.iter().enumerate() {
                let chip = usize::from(row / chip_rows) * widths.len() + across;
                let pitch = graphics.chip_width.filter(|_| is_paged).unwrap_or(columns);
                let [line, pitch, width] = [row % chip_rows, pitch, width].map(i32::from);
                self.acts.push(Act::Choose(chip as u8));
                let place = [
                    (Arg::Address, line * pitch),
                    (Arg::Page, line),
                    (Arg::Line, line),
                    (Arg::Width, width),
                ];
                self.take(&seek, &place);
                let (first, len) =
                    (self.acts.len(), width as usize * if continues { rows.into() } else { 1 });
                let bytes = (first..first + len).map(|at| noise(at, seed));
                match module.doubles_dots() {
                    true => {
                        self.store(bytes.flat_map(|byte| [(byte & 15) * 0x11, (byte >> 4) * 0x11]))
                    }
                    false => self.store(bytes),
                }
            }
        }
    }

    fn store(&mut self, bytes: impl IntoIterator<Item = u8>) {
        let spec = &self.module.controller.spec;
        let Some(memory) = &spec.memory else { return };
        let (write, wait) = (&spec.instructions[&memory.write], self.execution(&memory.write));
        let sending = |name: &String| {
            let mut step = Step::default();
            step.send = Some(name.clone());
            [step]
        };
        memory.burst.iter().for_each(|burst| self.take(&sending(&burst.write), &[]));
        self.acts.extend(write.select.map(|select| Act::Byte(Register::Instruction, select)));
        self.acts
            .extend(bytes.into_iter().flat_map(|byte| [Act::Byte(write.target(), byte), wait]));
        memory.burst.iter().for_each(|burst| self.take(&sending(&burst.close), &[]));
    }

    fn execution(&self, instruction: &str) -> Act {
        Act::Wait(self.module.execution_ns(instruction, self.module.slowest_clock_hz()).into())
    }

    fn take_on_all(&mut self, steps: &[Step], arguments: &[(Arg, i32)]) {
        for chip in 0..self.module.chips() {
            self.acts.push(Act::Choose(chip));
            self.take(steps, arguments);
        }
    }

    fn take(&mut self, steps: &[Step], arguments: &[(Arg, i32)]) {
        let (chip, mut acts) = (&self.module.controller, Vec::new());
        let evaluator =
            self.settings.evaluator().on_bus(self.wiring.width, self.module.driver_supply_mv());
        let evaluator = evaluator.with(arguments);
        for step in steps.iter().filter(|step| evaluator.takes(step)) {
            if let Some(sent) = chip.sent(step) {
                let bytes = chip.encode(sent.instruction, |param| evaluator.sends(step, param));
                acts.extend(
                    sent.instruction.select.map(|select| Act::Byte(Register::Instruction, select)),
                );
                let (placed, wait) =
                    (chip.in_order(sent.instruction, &bytes), self.execution(sent.name));
                acts.extend(
                    placed
                        .into_iter()
                        .flat_map(|(register, byte)| [Act::Byte(register, byte), wait]),
                );
            }
            acts.extend(step.strobe.map(Act::Strobe));
            acts.extend(step.wait.map(|wait| Act::Wait(wait.ns() as u64)));
        }
        self.acts.extend(acts);
    }
}
