//! Where the dots of the glass lie in memory.
//!
//! Bytes are counted row by row across all chips, as a buffer holds them. A "row" is a page where
//! bytes stand upright. A map of one bit a dot on a grey panel is *narrow*: it describes a buffer
//! only, each byte of which is widened to several of memory as it is sent.

use crate::facts::{Call, Dots, Module, Sequence, Shape};
use core::marker::PhantomData;

/// How the two halves of the glass are moved in memory.
#[derive(Clone, Copy)]
pub(crate) enum Fold {
    Flat,
    /// The lower half lies to the right of the upper.
    LowerToRight,
    /// The right half lies below the left, as on a split row of characters.
    RightToBelow,
}

/// Bytes that one seek reaches.
pub(crate) struct Run {
    pub chip: u8,
    pub seek: Call,
    /// How many there are.
    pub room: usize,
    /// How far into its row it starts.
    pub column: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct DotMap<M> {
    dots_per_byte: u8,
    module: PhantomData<M>,
}

impl<M: Module> DotMap<M> {
    /// Whether bytes stand upright in pages.
    pub const PAGED: bool = matches!(M::LAYOUT.dots, Dots::Pages(_));
    /// The bits of a dot in memory.
    pub const BITS: u8 = M::LAYOUT.bits_per_dot;
    pub const WINDOW: bool = M::LAYOUT.window;
    /// Whether a run can go on in the next row.
    pub const CONTINUES: bool = M::LAYOUT.chips == 1
        && if let Some(given) = M::LAYOUT.continues { given } else { !Self::PAGED || Self::WINDOW };
    /// Whether such a run must start in the first column.
    pub const WRAPS_TO_START: bool = Self::PAGED || Self::WINDOW;
    /// Whether scrolling goes round in the chip's own memory.
    pub const IS_RING: bool = Self::WRAPS_TO_START || Self::BITS > 1;
    pub const FOLD: Fold = match (M::LAYOUT.folded, Self::PAGED, M::PANEL.rows, M::PANEL.lines) {
        (true, ..) => Fold::LowerToRight,
        (_, true, 1, 2) => Fold::RightToBelow,
        _ => Fold::Flat,
    };
    /// Whether scrolling can bring in memory that has to be blanked.
    pub const HAS_MARGIN: bool = {
        let (width, height) = (M::PANEL.width as u32, M::PANEL.height as u32);
        let dots = 8 / Self::BITS as u32;
        let picture =
            if Self::PAGED { width * height.div_ceil(dots) } else { width.div_ceil(dots) * height };
        matches!(M::LAYOUT.scrollable_bytes, Some(bytes) if !Self::IS_RING || bytes as u32 > picture)
    };
    /// Whether anything but the picture can show: such a margin, or a layer of text.
    pub const SHOWS_MORE: bool = Self::HAS_MARGIN || M::LAYOUT.overlay;
    /// Width and height in memory.
    const SIZE: (u16, u16) = match Self::FOLD {
        Fold::Flat => (M::PANEL.width, M::PANEL.height),
        Fold::LowerToRight => (M::PANEL.width * 2, M::PANEL.height / 2),
        Fold::RightToBelow => (M::PANEL.width / 2, M::PANEL.height * 2),
    };

    /// The map of memory.
    #[inline]
    pub fn new(shape: Shape) -> Self {
        let dots_per_byte = if Self::BITS > 1 { 8 / Self::BITS } else { shape.dots_per_byte };
        Self { dots_per_byte, module: PhantomData }
    }

    /// The map of a buffer with `bits` bits a dot, which is 1 or that of memory.
    #[inline]
    pub fn with_bits(self, bits: u8) -> Self {
        if Self::BITS > 1 { Self { dots_per_byte: 8 / bits, ..self } } else { self }
    }

    #[inline]
    pub fn is_narrow(&self) -> bool {
        Self::BITS > 1 && self.dots_per_byte == 8
    }

    /// The bits of a dot.
    #[inline]
    pub fn bits(&self) -> u8 {
        if self.is_narrow() { 1 } else { Self::BITS }
    }

    /// The dots of a byte that the panel shows.
    #[inline]
    pub fn dots(&self) -> u16 {
        match self.bits() {
            2.. => (8 / Self::BITS).into(),
            _ if Self::BITS > 1 || Self::PAGED || M::LAYOUT.has_whole_bytes => 8,
            _ => self.dots_per_byte.clamp(1, 8).into(),
        }
    }

    /// A dot of memory as its byte's column, its byte's row and its place in that byte.
    #[inline]
    pub fn in_bytes(&self, x: u16, y: u16) -> (u16, u16, u16) {
        // The usual cases each divide by a constant.
        match self.dots() {
            0 | 8 => Self::split(x, y, 8),
            _ if Self::BITS > 1 => Self::split(x, y, (8 / Self::BITS).into()),
            dots => Self::split(x, y, dots),
        }
    }

    #[inline]
    fn split(x: u16, y: u16, dots: u16) -> (u16, u16, u16) {
        if Self::PAGED { (x, y / dots, y % dots) } else { (x / dots, y, x % dots) }
    }

    /// The bytes in a row.
    #[inline]
    pub fn columns(&self) -> u16 {
        self.in_bytes(Self::SIZE.0.saturating_sub(1), 0).0 + 1
    }

    /// The bytes that the panel shows.
    #[inline]
    pub fn len(&self) -> usize {
        let rows = self.in_bytes(0, Self::SIZE.1.saturating_sub(1)).1 + 1;
        usize::from(self.columns()).saturating_mul(rows.into())
    }

    /// The bytes after the picture that show when it is scrolled to `address`; `None` if the module
    /// has too few. A ring may show all of them.
    #[inline]
    pub fn margin(&self, address: u16) -> Option<u16> {
        let Some(bytes) = M::LAYOUT.scrollable_bytes else { return Some(0) };
        let spare = bytes.saturating_sub(self.len() as u16);
        if Self::IS_RING { Some(spare) } else { (address <= spare).then_some(address) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_at(&self, offset: usize) -> Run {
        let (offset, columns) = (offset as u16, self.columns().max(1));
        let (row, column) = (offset / columns, offset % columns);
        let chip_width =
            if let Dots::Pages(width @ 1..) = M::LAYOUT.dots { width } else { columns };
        let (mut across, mut own_column, mut own_width) = (0, column, chip_width);
        if !M::LAYOUT.chip_widths.is_empty() {
            for &width in M::LAYOUT.chip_widths {
                own_width = width;
                let Some(beyond) = own_column.checked_sub(width) else { break };
                (across, own_column) = (across + 1, beyond);
            }
        } else if chip_width < columns {
            (across, own_column) = (column / chip_width, column % chip_width);
        }
        let (down, own_row) = match M::LAYOUT.chip_height.map(|height| height / 8) {
            Some(pages @ 1..) => (row / pages, row % pages),
            _ => (0, row),
        };
        let chips_across = match M::LAYOUT.chip_widths.len() {
            0 => columns.div_ceil(chip_width),
            count => count as u16,
        };
        let address = if Self::PAGED { own_row * chip_width + own_column } else { offset };
        Run {
            chip: (down * chips_across + across) as u8,
            seek: Call {
                page: own_row as u8,
                line: own_row,
                column: own_column,
                width: match Self::WINDOW {
                    true => columns - column,
                    false => own_width.min(columns - (column - own_column)),
                },
                ..Call::at(Sequence::SeekDots, address)
            },
            room: match Self::CONTINUES
                && (!Self::WRAPS_TO_START || column == 0)
                && usize::from(offset) < self.len()
            {
                true => self.len() - usize::from(offset),
                false => own_width.saturating_sub(own_column).min(columns - column).into(),
            },
            column: column.into(),
        }
    }
}

impl<M: Module> DotMap<M> {
    /// A dot of the glass as a dot of memory.
    #[inline]
    pub fn unfold(x: u16, y: u16) -> (u16, u16) {
        let ((width, height), glass) = (Self::SIZE, M::PANEL);
        match Self::FOLD {
            Fold::LowerToRight if y >= height => (x + glass.width, y - height),
            Fold::RightToBelow if x >= width => (x - width, y + glass.height),
            _ => (x, y),
        }
    }

    #[inline]
    pub fn offset(&self, column: u16, row: u16) -> usize {
        usize::from(row) * usize::from(self.columns()) + usize::from(column)
    }

    #[inline]
    pub fn shown_bits(&self) -> u8 {
        if Self::BITS > 1 { 0xFF } else { 0xFF >> (8 - self.dots()) }
    }

    /// The mask of one dot of a byte, counted from the first.
    #[inline]
    pub fn bit(&self, place: u8) -> u8 {
        if self.bits() > 1 {
            let (first, shift) = ((1u8 << Self::BITS) - 1, place * Self::BITS % 8);
            if M::LAYOUT.msb_first { first.reverse_bits() >> shift } else { first << shift }
        } else if M::LAYOUT.msb_first {
            (self.shown_bits() / 2 + 1) >> (place % 8)
        } else {
            1 << (place % 8)
        }
    }
}

#[cfg(feature = "graphics")]
impl<M: Module> DotMap<M> {
    /// 1 if bytes can be sent only in pairs.
    #[inline]
    pub fn odd(&self) -> usize {
        usize::from(<M::Controller as crate::facts::Controller>::MEMORY.words && !self.is_narrow())
    }

    /// Whether the panel shows all of its last row and column of bytes.
    #[inline]
    pub fn ends_with_whole_bytes(&self) -> bool {
        self.in_bytes(Self::SIZE.0, Self::SIZE.1).2 == 0
    }

    /// Turns a mask whose bit 0 is the first dot into the chip's bit order.
    #[inline]
    pub fn ordered(&self, mask: u8) -> u8 {
        if M::LAYOUT.msb_first {
            mask.reverse_bits() >> (8 - self.dots() * u16::from(self.bits()))
        } else {
            mask
        }
    }

    pub fn address_of_line(&self, line: u16) -> u16 {
        self.run_at(self.offset(0, self.in_bytes(0, line).1)).seek.address
    }
}
