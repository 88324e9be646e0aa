use crate::{
    Fault, Simulator,
    board::Board,
    lines::{DATA, Drive, Lines, RD, RS, RW, WR, line},
};
use lcd_spec::model::{Access, BusKind, Signal, Strobes};

/// A memory controller on the 8-bit parallel bus, with RS on an address line.
///
/// Each access is one operation and one whole bus cycle, the shortest that the datasheet allows.
/// Waiting for the controller, the selects and the reset are left to the caller.
#[derive(Clone, Debug)]
pub struct Port {
    sim: Simulator,
}

impl Simulator {
    /// A memory-mapped bus.
    ///
    /// # Panics
    ///
    /// If `bus` is not parallel, or the module does not offer it.
    #[track_caller]
    pub fn port(&self, bus: BusKind) -> Port {
        assert!(bus.is_parallel(), "a port needs a parallel bus, which {bus} is not");
        let mut board = self.board();
        board.use_bus(bus);
        board.connect(DATA);
        Port { sim: self.clone() }
    }
}

impl Port {
    /// Writes a byte with RS at the level given.
    pub fn write(&mut self, rs_high: bool, byte: u8) -> Result<(), Fault> {
        self.sim.pass(0);
        self.sim.board().cycle(rs_high, Access::Write, byte).map(drop)
    }

    /// Reads a byte with RS at the level given.
    pub fn read(&mut self, rs_high: bool) -> Result<u8, Fault> {
        self.sim.pass(0);
        self.sim.board().cycle(rs_high, Access::Read, 0)
    }
}

impl Board {
    fn cycle(&mut self, rs_high: bool, access: Access, byte: u8) -> Result<u8, Fault> {
        self.operate()?;
        let (limits, reads) = (self.facts.bus(self.bus).limits, access == Access::Read);
        let own = if reads { limits.read } else { limits.write };
        let (strobe, active) = match self.bus.strobes() {
            Some(Strobes::WriteAndRead) => (if reads { RD } else { WR }, 0),
            Some(Strobes::Enable) | None => (line(Signal::Enable(0)), Lines::MAX),
        };
        self.put(
            RS | RW | DATA,
            if rs_high { RS } else { 0 } | if reads { RW } else { byte.into() },
        );
        if reads {
            self.drives.set(DATA, Drive::Released);
        }
        self.hold(own.address_setup);
        self.put(strobe, active);
        let width = own.enable_high.max(own.data_setup).max(own.data_delay);
        self.hold(width);
        let seen = self.sample(DATA) as u8;
        self.put(strobe, !active);
        // The next cycle may be of either kind.
        let rest = [limits.read, limits.write]
            .map(|next| next.enable_low.max(next.enable_cycle.saturating_sub(width)));
        self.hold(rest[0].max(rest[1]).max(own.address_hold).max(own.data_hold));
        Ok(seen)
    }

    fn put(&mut self, lines: Lines, levels: Lines) {
        self.drives.set(lines & levels, Drive::High);
        self.drives.set(lines & !levels, Drive::Low);
    }

    fn hold(&mut self, ns: u32) {
        self.settle();
        self.wait(ns.into());
    }
}
