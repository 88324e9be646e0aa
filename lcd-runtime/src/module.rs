//! The two traits that generated code implements.

use crate::{
    Command, Config, Register,
    datasheet::{BusTiming, Electrical, Panel, Pin},
    mode::Mode,
    sequence::{Call, Context, Sequence, Sink},
    text::rom::Rom,
};
use core::fmt::Debug;

/// A display module and the facts of its datasheet. Only generated code implements it.
///
/// ```
/// use lcd_runtime::{Module, modules::Rc1602d};
/// assert_eq!(Rc1602d::PINS[0].name, "VDD");
/// assert_eq!(Rc1602d::TIMING.write.enable_cycle_ns, 1200);
/// ```
pub trait Module: Copy + Debug + Eq + 'static {
    /// Its instruction set.
    type Controller: Controller;
    /// The mode that it starts in unless a config says otherwise.
    type DefaultMode: Mode;
    /// The part number.
    const PART: &'static str;
    /// What the panel can show.
    const PANEL: Panel;
    /// The connector, from pin 1.
    const PINS: &'static [Pin];
    /// Bus and start-up timing.
    const TIMING: BusTiming;
    /// Voltages, currents and temperatures.
    const ELECTRICAL: Electrical;
    /// The default settings.
    const CONFIG: Config<Self>;
    #[doc(hidden)]
    const LAYOUT: Layout;
}

/// An instruction set, shared by compatible chips. Only generated code implements it.
pub trait Controller: Copy + Debug + Eq + 'static {
    /// The register that RS selects when high.
    const RS_HIGH: Register;
    #[doc(hidden)]
    type Settings: Copy + Debug;
    /// The register and the bit of the busy flag.
    #[doc(hidden)]
    const BUSY: Option<(Register, u8)> = None;
    #[doc(hidden)]
    const MEMORY: MemoryAccess<Self> = MemoryAccess::NONE;
    /// Whether the `init` sequence includes the `clear` sequence.
    #[doc(hidden)]
    const INIT_CLEARS: bool = false;
    #[doc(hidden)]
    fn has(sequence: Sequence) -> bool;
    #[doc(hidden)]
    fn emit<M: Module, S: Sink<Self>>(
        call: Call,
        context: &Context<Self>,
        bus_width: u8,
        sink: &mut S,
    ) -> Result<(), S::Stop>;
}

/// The instructions that move bytes to and from display memory.
#[allow(missing_docs)]
pub struct MemoryAccess<C> {
    pub write: Command<C>,
    pub read: Option<Command<C>>,
    pub dummy_reads: u8,
    pub __grows: (),
}

impl<C> MemoryAccess<C> {
    /// For a controller with neither text nor graphics, where it is never used.
    pub const NONE: Self = Self {
        write: Command::new(0, None, Register::Data, 0),
        read: None,
        dummy_reads: 0,
        __grows: (),
    };
}

/// What drivers need to know of a module beyond its public facts.
#[allow(missing_docs)]
pub struct Layout {
    pub chips: u8,
    /// By instruction, at the slowest clock.
    pub execution_ns: &'static [u32],
    /// One or two for each row in visual order; none where text is a grid.
    pub segments: &'static [Segment],
    /// The first and last address of each memory line.
    pub lines: &'static [[u8; 2]],
    pub dots: Dots,
    /// The size of a separate RAM; 0 if not stated.
    pub ram_bytes: u32,
    pub rom: Rom,
    /// `panel.rom` in formulas.
    pub rom_choice: u8,
    pub reset_active_high: bool,
    pub display_off_active_high: bool,
    /// One bit for each chip select.
    pub selects_active_high: u8,
    pub __grows: (),
}

impl Layout {
    /// One chip, and nothing else known.
    pub const NONE: Self = Self {
        chips: 1,
        execution_ns: &[],
        segments: &[],
        lines: &[],
        dots: Dots::Rows,
        ram_bytes: 0,
        rom: Rom::new(&[], &[]),
        rom_choice: 0,
        reset_active_high: false,
        display_off_active_high: false,
        selects_active_high: 0,
        __grows: (),
    };
}

/// Cells of one row that have consecutive addresses.
#[allow(missing_docs)]
#[non_exhaustive]
pub struct Segment {
    pub chip: u8,
    pub address: u8,
    pub len: u8,
    /// Cells that follow it off the panel, which a shift brings into view.
    pub spare: u8,
}

impl Segment {
    #[allow(missing_docs)]
    pub const fn new(chip: u8, address: u8, len: u8, spare: u8) -> Self {
        Self { chip, address, len, spare }
    }
}

/// How dots lie in memory.
#[non_exhaustive]
pub enum Dots {
    /// Consecutive rows, bit 0 leftmost.
    Rows,
    /// Bands of eight rows, bit 0 on top, in chips that are this wide.
    Pages(u16),
}
