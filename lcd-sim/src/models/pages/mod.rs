//! Controllers whose memory is pages of eight rows, with a byte for each column.

mod glass;
mod sbn1661g;
mod screen;
mod sh1106;
mod sh1107;
mod ssd130x;
mod st756x;
mod uc1608;

pub use sbn1661g::Sbn1661g;
pub use sh1106::Sh1106;
pub use sh1107::Sh1107;
pub use ssd130x::{Solomon, Ssd130x};
pub use st756x::{Sitronix, St756x};
pub use uc1608::Uc1608;

use super::{Complaint, Controls, Flags, Model, hints_where, operands::Operands};
use crate::facts::Facts;
use glass::Shape;
use lcd_spec::model::Register;
use screen::Screen;

/// What sets one of these chips apart.
pub trait Commands: Send + 'static {
    fn shape(&self) -> Shape;

    /// How many operands follow an opcode.
    fn operands(&self, opcode: u8) -> usize;

    fn run(&mut self, screen: &mut Screen, opcode: u8, operands: [u8; 7]) -> Option<Complaint>;

    /// Moves the address on after a byte of memory.
    fn step(&self, screen: &mut Screen);

    /// Why memory cannot be written or read now.
    fn refusal(&self) -> Option<Complaint> {
        None
    }

    fn status(&self, screen: &Screen, flags: Flags) -> u8;

    /// Follows the reset pin. The screen has been reset already.
    fn reset(&mut self, screen: &mut Screen);

    /// Starts whatever makes the panel's voltage.
    fn assume_running(&mut self);

    /// Why the panel is dark although it is switched on.
    fn lacks(&self) -> Option<&'static str>;

    fn is_asleep(&self, screen: &Screen) -> bool {
        !screen.on
    }

    fn reads_over_i2c(&self) -> bool {
        false
    }
}

struct Paged<C> {
    commands: C,
    screen: Screen,
    operands: Operands,
}

pub fn paged(facts: &Facts, chip: u8, commands: impl Commands) -> Box<dyn Model> {
    let screen = Screen::new(facts, chip, commands.shape());
    let mut model = Paged { commands, screen, operands: Operands::default() };
    model.reset();
    Box::new(model)
}

impl<C: Commands> Model for Paged<C> {
    fn write(&mut self, register: Register, byte: u8) -> Option<Complaint> {
        if register == Register::Instruction {
            let (opcode, operands) =
                self.operands.take(byte, |opcode| self.commands.operands(opcode))?;
            return self.commands.run(&mut self.screen, opcode, operands);
        }
        self.commands.refusal().or_else(|| {
            let complaint = self.screen.store(byte);
            self.commands.step(&mut self.screen);
            complaint
        })
    }

    fn output(&self) -> u8 {
        self.screen.output
    }

    fn read(&mut self) -> Option<Complaint> {
        self.screen.fetch();
        if self.screen.modifying.is_none() {
            self.commands.step(&mut self.screen);
        }
        self.commands.refusal()
    }

    fn status(&self, flags: Flags) -> u8 {
        self.commands.status(&self.screen, flags)
    }

    fn reset(&mut self) {
        self.interrupt();
        self.screen.reset();
        self.commands.reset(&mut self.screen);
    }

    fn interrupt(&mut self) {
        self.operands = Operands::default();
    }

    fn erase(&mut self) {
        self.screen.erase();
    }

    fn assume_running(&mut self, _four_bit: bool) {
        self.screen.suit_glass();
        self.commands.assume_running();
    }

    fn is_on(&self) -> bool {
        self.screen.on && self.commands.lacks().is_none()
    }

    fn is_switched_on(&self) -> bool {
        self.screen.on
    }

    fn dot(&self, x: u16, y: u16) -> bool {
        self.screen.dot(x, y)
    }

    fn reads_over_i2c(&self) -> bool {
        self.commands.reads_over_i2c()
    }

    fn place(&self, register: Register, _byte: u8) -> Option<u32> {
        (register == Register::Data)
            .then(|| u32::from(self.screen.page) << 8 | u32::from(self.screen.column))
    }

    fn controls(&self) -> Controls {
        let Screen { contrast, inverted, .. } = self.screen;
        Controls { contrast, inverted, asleep: self.commands.is_asleep(&self.screen) }
    }

    fn icons(&self) -> Vec<u8> {
        self.screen.icons()
    }

    fn hints(&self) -> Vec<String> {
        let lacks = self.commands.lacks();
        let mut hints = hints_where([
            (lacks.is_some(), lacks.unwrap_or_default()),
            (self.operands.are_due(), "an instruction is waiting for its operands"),
        ]);
        hints.extend(self.screen.hints());
        hints
    }
}
