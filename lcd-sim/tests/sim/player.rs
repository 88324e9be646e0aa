//! A patient driver that interprets a spec, for chips that have no generated driver here.

use crate::wire::Wire;
use lcd_sim::{Module, Register, Simulator};
use lcd_spec::{
    Evaluator, Mode,
    model::{Control, GraphicsKind, OperandPlace, Step},
    values::{Arg, Formula},
};
use std::{collections::HashMap, sync::Arc};

type Arguments<'a> = &'a [(Arg, i32)];

pub struct Player {
    pub wire: Wire,
    module: Arc<Module>,
    mode: Mode,
    settings: HashMap<String, i32>,
}

impl Player {
    pub fn new(wire: Wire, mode: Mode) -> Self {
        let module = wire.module();
        let values = module.settings(mode, &[]).unwrap().values;
        let settings = values.into_iter().map(|(name, value)| (name.to_owned(), value)).collect();
        Self { wire, module, mode, settings }
    }

    fn evaluator(&self) -> Evaluator<'_, impl Fn(&str) -> i32> {
        Evaluator::new(&self.module, self.mode, |name| self.settings[name]).on_usual_bus()
    }

    /// Runs a sequence on every chip, if the spec has it.
    pub fn run(&self, sequence: &str, arguments: Arguments) {
        self.on_all(&self.module.controller.program(sequence).unwrap_or_default(), arguments);
    }

    fn on_all(&self, steps: &[Step], arguments: Arguments) {
        (0..self.module.chips()).for_each(|chip| self.play(chip, steps, arguments));
    }

    pub fn set(&mut self, control: &Control, value: i32) {
        self.settings.insert(control.param.clone(), value);
        self.on_all(&self.module.controller.program_of(&control.steps), &[]);
    }

    fn play(&self, chip: u8, steps: &[Step], arguments: Arguments) {
        self.wire.choose(chip);
        let call = self.evaluator().with(arguments);
        for step in steps.iter().filter(|step| call.takes(step)) {
            step.send.iter().for_each(|name| self.send(name, &|param| call.sends(step, param)));
            step.strobe.iter().for_each(|byte| self.wire.commands(&[*byte]));
        }
    }

    fn send(&self, name: &str, value: &dyn Fn(&str) -> i32) {
        let chip = &self.module.controller;
        let instruction = &chip.spec.instructions[name];
        let bytes = chip.encode(instruction, value);
        let ((opcode, operands), target) = (bytes.split_at(1), instruction.target());
        self.wire.commands(instruction.select.as_slice());
        let parts = match chip.spec.bus.operands {
            OperandPlace::BeforeAsData => [(Register::Data, operands), (target, opcode)],
            OperandPlace::AfterAsData => [(target, opcode), (Register::Data, operands)],
            _ => [(target, opcode), (target, operands)],
        };
        parts.into_iter().for_each(|(register, bytes)| self.wire.send(register, bytes));
    }

    fn write(&self, chip: u8, seek: &str, arguments: Arguments, bytes: &[u8]) {
        let controller = &self.module.controller;
        let memory = controller.spec.memory.as_ref().unwrap();
        self.play(chip, &controller.program(seek).unwrap(), arguments);
        memory.burst.iter().for_each(|burst| self.send(&burst.write, &|_| 0));
        self.wire.commands(controller.spec.instructions[&memory.write].select.as_slice());
        self.wire.data(bytes);
        memory.burst.iter().for_each(|burst| self.send(&burst.close, &|_| 0));
    }

    /// Columns and rows of text.
    pub fn grid(&self) -> (usize, usize) {
        let text = self.module.controller.spec.text.as_ref().unwrap();
        let count = |formula: &Option<Formula>, fixed: u8| {
            formula.as_ref().map_or(fixed.into(), |it| self.evaluator().eval(it) as usize)
        };
        (count(&text.columns, self.module.cells().0), count(&text.rows, self.module.cells().1))
    }

    /// Fills the grid with ASCII.
    pub fn print(&self, rows: &[String]) {
        let rom = self.module.rom.as_ref().map(|rom| rom.charset.by_code());
        let code = |wanted: char| {
            rom.as_ref()
                .map_or(wanted as u8, |rom| *rom.iter().find(|(_, it)| **it == wanted).unwrap().0)
        };
        let codes: Vec<Vec<u8>> = rows.iter().map(|row| row.chars().map(code).collect()).collect();
        let segments = self.module.segments();
        if segments.is_empty() {
            self.write(0, "seek_text", &[], &codes.concat());
        }
        for run in segments {
            let codes = &codes[usize::from(run.row)][run.column.into()..][..run.len.into()];
            self.write(run.chip, "seek_text", &[(Arg::Address, run.address.into())], codes);
        }
    }

    /// Fills the panel with dots, a row or a page at a time.
    pub fn draw(&self, lit: impl Fn(u16, u16) -> bool) {
        let (module, (width, height)) = (&self.module, self.module.dots());
        let graphics = module.controller.spec.graphics.as_ref().unwrap();
        let paged = graphics.layout == GraphicsKind::Pages;
        let (memory, widths) = (module.memory_dots(), module.chip_widths());
        let lit = |x, y| lit(x % width, y + x / width * height / 2);
        let dots = graphics.dots_per_byte.as_ref().map_or(8, |it| self.evaluator().eval(it) as u16);
        let byte = |dot: &dyn Fn(u16) -> bool| {
            let place = |at| if graphics.msb_first { dots - 1 - at } else { at };
            (0..dots).fold(0, |byte, at| byte | u8::from(dot(at)) << place(at))
        };
        let tall = graphics.chip_height.unwrap_or(memory.1).min(memory.1);
        for chip in 0..usize::from(module.chips()) {
            let (left, top) = (
                widths[..chip % widths.len()].iter().sum::<u16>(),
                (chip / widths.len()) as u16 * tall,
            );
            let wide = widths[chip % widths.len()].min(memory.0 - left);
            for row in 0..if paged { tall / 8 } else { tall } {
                let bytes: Vec<u8> = match paged {
                    true => {
                        (0..wide).map(|x| byte(&|at| lit(left + x, top + row * 8 + at))).collect()
                    }
                    false => {
                        (0..wide / dots).map(|x| byte(&|at| lit(x * dots + at, row))).collect()
                    }
                };
                let row = i32::from(row);
                let arguments =
                    [(Arg::Page, row), (Arg::Line, row), (Arg::Address, row * bytes.len() as i32)];
                self.write(chip as u8, "seek_dots", &arguments, &bytes);
            }
        }
    }

    pub fn sim(&self) -> &Simulator {
        &self.wire
    }
}
