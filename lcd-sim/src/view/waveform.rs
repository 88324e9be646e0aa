use crate::{Signal, Simulator, lines};
use std::io;
use vcd::{SimulationCommand, TimescaleUnit, Writer};

/// The `$version` of the simulator's files. It tells a reader that their times are exact.
pub const VCD_VERSION: &str = "lcd-sim";

impl Simulator {
    /// Starts to record the wires for [`write_vcd`](Self::write_vcd), dropping any earlier recording.
    pub fn record(&self) {
        let mut board = self.board();
        board.waveform = Some(Vec::new());
        board.trace();
    }

    /// Writes the wires since [`record`](Self::record) as a value change dump.
    ///
    /// PulseView, GTKWave and `lcdgen trace` read it. It is an error if nothing was recorded.
    pub fn write_vcd(&self, writer: impl io::Write) -> io::Result<()> {
        let board = self.board();
        let waveform = board.waveform.as_ref();
        let waveform =
            waveform.ok_or_else(|| io::Error::other("call record() before the traffic"))?;
        let mut vcd = Writer::new(io::BufWriter::new(writer));
        vcd.version(VCD_VERSION)?;
        vcd.timescale(1, TimescaleUnit::NS)?;
        vcd.add_module(&board.module.id)?;
        let mut wires = Vec::new();
        for pin in board.module.pins.iter().filter(|pin| lines::line(pin.signal) != 0) {
            // A slash is not part of a Verilog name.
            let name = if pin.signal == Signal::Rw { "RW".into() } else { pin.signal.to_string() };
            wires.push((lines::line(pin.signal), vcd.add_wire(1, &name)?));
        }
        vcd.upscope()?;
        vcd.enddefinitions()?;
        let mut before = None;
        for &(time, levels) in waveform {
            // A time is repeated for changes that came one after another within an instant.
            vcd.timestamp(time)?;
            if before.is_none() {
                vcd.begin(SimulationCommand::Dumpvars)?;
            }
            let changed = before.unwrap_or(!levels) ^ levels;
            for &(line, id) in wires.iter().filter(|wire| wire.0 & changed != 0) {
                vcd.change_scalar(id, levels & line != 0)?;
            }
            if before.replace(levels).is_none() {
                vcd.end()?;
            }
        }
        // Viewers draw nothing after the last time.
        vcd.timestamp(board.log.now + 1)?;
        vcd.flush()
    }
}
