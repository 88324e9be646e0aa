//! Where the dots of the glass lie in memory.

use crate::{
    Module,
    config::Shape,
    memory::{Map, Place},
    module::Dots,
    sequence::{Call, Sequence},
};
use core::{marker::PhantomData, num::NonZeroU16};

#[derive(Clone, Copy)]
pub(crate) struct DotMap<M> {
    dots_per_byte: u8,
    module: PhantomData<M>,
}

impl<M: Module> DotMap<M> {
    /// `Some` where bytes stand upright in pages.
    pub const CHIP_WIDTH: Option<NonZeroU16> =
        if let Dots::Pages(width) = M::LAYOUT.dots { NonZeroU16::new(width) } else { None };

    pub fn new(shape: Shape) -> Self {
        Self { dots_per_byte: shape.dots_per_byte, module: PhantomData }
    }

    /// A dot as its byte's column, its byte's row and its bit.
    #[inline]
    pub fn in_bytes(&self, x: u16, y: u16) -> (u16, u16, u16) {
        match (Self::CHIP_WIDTH, u16::from(self.dots_per_byte)) {
            (Some(_), _) => (x, y / 8, y % 8),
            // The usual case, without a division.
            (None, 0 | 8) => (x / 8, y, x % 8),
            (None, dots) => (x / dots, y, x % dots),
        }
    }

    /// The panel's size in bytes.
    fn columns_and_rows(&self) -> (u16, u16) {
        let (column, row, _) = self.in_bytes(M::PANEL.width - 1, M::PANEL.height - 1);
        (column + 1, row + 1)
    }
}

#[cfg(feature = "graphics")]
impl<M: Module> DotMap<M> {
    /// The bits of a byte that the panel shows.
    pub fn shown_bits(&self) -> u8 {
        !0xFFu8.unbounded_shl(self.dots_per_byte.into())
    }

    #[inline]
    pub fn place(&self, column: u16, row: u16) -> Place {
        match Self::CHIP_WIDTH {
            Some(width) => {
                Place { chip: (column / width) as u8, address: row * width.get() + column % width }
            }
            None => Place {
                chip: 0,
                address: row.wrapping_mul(self.columns_and_rows().0).wrapping_add(column),
            },
        }
    }

    pub fn address_of_line(&self, line: u16) -> u16 {
        self.place(0, self.in_bytes(0, line).1).address
    }
}

impl<M: Module> Map for DotMap<M> {
    fn len(&self) -> usize {
        let (columns, rows) = self.columns_and_rows();
        usize::from(columns).saturating_mul(rows.into())
    }

    fn end(&self) -> u16 {
        Self::CHIP_WIDTH.map_or(self.len() as u16, |width| width.get() * self.columns_and_rows().1)
    }

    #[inline]
    fn offset(&self, Place { chip, address }: Place) -> Option<usize> {
        let Some(width) = Self::CHIP_WIDTH else { return Some(address.into()) };
        let (x, page) =
            (u16::from(chip) * width.get() + address % width, usize::from(address / width));
        (x < M::PANEL.width).then(|| page * usize::from(M::PANEL.width) + usize::from(x))
    }

    #[inline]
    fn seek(&self, address: u16) -> Call {
        let (page, column) =
            Self::CHIP_WIDTH.map_or((0, 0), |width| (address / width, address % width));
        Call { page: page as u8, column, ..Call::at(Sequence::SeekDots, address) }
    }

    #[inline]
    fn after(&self, address: u16) -> Option<u16> {
        // At the end of a page the column wraps, but the page stays.
        address
            .checked_add(1)
            .filter(|next| Self::CHIP_WIDTH.is_none_or(|width| *next % width != 0))
    }
}
