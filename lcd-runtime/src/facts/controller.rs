use super::{Call, Command, Context, Module, Register, Sequence, Sink};
use core::fmt::Debug;

/// An instruction set, shared by compatible chips. Only generated code implements it.
pub trait Controller: Copy + Debug + Eq + 'static {
    /// The register that RS selects when high.
    const RS_HIGH: Register;
    #[doc(hidden)]
    const RS_HIGH_READ: Register = Self::RS_HIGH;
    /// The values of a config, with a method to read each.
    type Settings: Copy + Debug;
    /// The register of the status, and its bits that are 1 while busy.
    #[doc(hidden)]
    const BUSY: Option<(Register, u8)> = None;
    /// The bits of the status that are 1 when ready.
    #[doc(hidden)]
    const READY: u8 = 0;
    /// Whether no delay can replace a look at the status.
    #[doc(hidden)]
    const REQUIRES_STATUS: bool = false;
    /// `None` if no instruction has operands.
    #[doc(hidden)]
    const OPERANDS: Option<OperandPlace> = None;
    /// The instructions whose operands go to the other register.
    #[doc(hidden)]
    const OTHER_OPERAND_REGISTER: &[u8] = &[];
    #[doc(hidden)]
    const MEMORY: MemoryAccess<Self> = MemoryAccess::NONE;
    /// Whether the `init` sequence includes the `clear` sequence.
    #[doc(hidden)]
    const INIT_CLEARS: bool = false;
    /// The code that shows the first custom glyph.
    #[doc(hidden)]
    const GLYPH_CODE: u8 = 0;
    /// The bits of a glyph's row that lie to the right of its five dots.
    #[doc(hidden)]
    const GLYPH_SHIFT: u8 = 0;
    /// The instructions whose effect would end if their set were left at once.
    #[doc(hidden)]
    const STAY_IN_SET: &[u8] = &[];
    /// Whether any instruction has a select.
    #[doc(hidden)]
    const SELECTS: bool = true;
    /// The times in the sequences: those after strobes, and the others. `None` in a released file.
    #[doc(hidden)]
    const WAITS_NS: Option<[&[u32]; 2]> = None;
    /// The most bytes and waits of any three sequences together, apart from `init` and `resync`.
    #[doc(hidden)]
    const THREE_LONGEST: u16 = u16::MAX;
    #[doc(hidden)]
    fn has(sequence: Sequence) -> bool;
    #[doc(hidden)]
    fn emit<M: Module, S: Sink<Self>>(
        call: Call,
        context: &Context<Self>,
        bus_width: u8,
        sink: &mut S,
    ) -> Result<(), S::Stop>;

    /// A copy that constants reach field by field. To copy all of them would link `memcpy`.
    #[doc(hidden)]
    #[inline]
    fn rebuilt(settings: &Self::Settings) -> Self::Settings {
        *settings
    }

    /// Changes the setting that a control's sequence sends; false if it cannot have that value.
    #[doc(hidden)]
    fn adjust(_settings: &mut Self::Settings, _control: Sequence, _value: u8) -> bool {
        false
    }

    /// The same for the contrast, in the controller's own steps.
    #[doc(hidden)]
    fn adjust_contrast(settings: &mut Self::Settings, value: u16) -> bool {
        u8::try_from(value).is_ok_and(|value| Self::adjust(settings, Sequence::Contrast, value))
    }

    /// Makes the settings say whether the cursor is `shown` and blinks, where the spec has a plain
    /// setting for that. It returns what they say then, given what they `said`.
    #[doc(hidden)]
    fn note_cursor(
        _settings: &mut Self::Settings,
        _shown: [bool; 2],
        said: [bool; 2],
    ) -> [bool; 2] {
        said
    }

    /// The bits at each icon address, which the sequence for icons sends.
    #[doc(hidden)]
    #[inline]
    fn icons(_settings: &mut Self::Settings) -> &mut [u8] {
        &mut []
    }

    #[doc(hidden)]
    #[inline]
    fn is_asleep(_settings: &Self::Settings) -> bool {
        false
    }

    /// Where text lies in words: the first code of each, which must be sent again with the second.
    #[doc(hidden)]
    fn first_halves(_settings: &mut Self::Settings) -> &mut [u8] {
        &mut []
    }
}

/// A controller whose settings can change while it runs. Every newly generated one is.
#[diagnostic::on_unimplemented(
    message = "this driver was generated before settings could change at run time",
    note = "run `lcdgen gen` again"
)]
pub trait Reconfigurable: Controller {
    /// The controller's `ConfigBuilder`.
    type Builder<M, K>;

    #[doc(hidden)]
    fn edit<M, K>(settings: &Self::Settings) -> Self::Builder<M, K>;

    /// Takes the new settings, and keeps what the driver itself notes among them.
    #[doc(hidden)]
    fn adopt(settings: &mut Self::Settings, new: &Self::Settings);
}

/// Where the operands of an instruction go.
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum OperandPlace {
    /// After the opcode, to the same register.
    After,
    /// After the opcode, to the data register.
    AfterAsData,
    /// Before the opcode, to the data register.
    BeforeAsData,
}

/// The instructions that move bytes to and from display memory.
#[allow(missing_docs)]
pub struct MemoryAccess<C> {
    pub write: Command<C>,
    pub read: Option<Command<C>>,
    pub dummy_reads: u8,
    /// Whether each address holds two bytes.
    pub words: bool,
    pub write_burst: Option<Burst<C>>,
    pub read_burst: Option<Burst<C>>,
    pub __grows: (),
}

impl<C> MemoryAccess<C> {
    /// For a controller with neither text nor graphics, where it is never used.
    pub const NONE: Self = Self {
        write: Command::new(0, None, Register::Data, 0),
        read: None,
        dummy_reads: 0,
        words: false,
        write_burst: None,
        read_burst: None,
        __grows: (),
    };
}

/// The instructions around a run of memory bytes.
#[derive(Clone, Copy)]
pub struct Burst<C> {
    pub(crate) open: Command<C>,
    pub(crate) close: Command<C>,
    pub(crate) ready: u8,
}

impl<C> Burst<C> {
    /// `ready` has the bits of the status that are 1 when the chip is ready in between.
    pub const fn new(open: Command<C>, close: Command<C>, ready: u8) -> Self {
        Self { open, close, ready }
    }
}
