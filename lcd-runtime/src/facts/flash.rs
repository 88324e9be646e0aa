//! Constant bytes that stay in flash. An AVR copies every other constant to its small RAM.
//!
//! This is the only `unsafe` code of the project, and it is compiled only for an AVR.

#![cfg_attr(target_arch = "avr", allow(unsafe_code))]

/// Bytes in flash, which [`in_flash!`](crate::__lcd_in_flash) puts there.
#[derive(Clone, Copy)]
pub struct Flash(
    /// On an AVR this is an address in flash, where a plain read would find RAM.
    #[cfg(target_arch = "avr")]
    *const [u8],
    #[cfg(not(target_arch = "avr"))] &'static [u8],
);

/// Makes a [`Flash`] of a constant array of `$len` bytes, which cannot depend on a generic.
#[cfg(not(target_arch = "avr"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __lcd_in_flash {
    ($len:expr, $bytes:expr) => {{
        const BYTES: [u8; $len] = $bytes;
        $crate::__private::Flash::new(&BYTES)
    }};
}

/// Makes a [`Flash`] of a constant array of `$len` bytes, which cannot depend on a generic.
#[cfg(target_arch = "avr")]
#[doc(hidden)]
#[macro_export]
macro_rules! __lcd_in_flash {
    ($len:expr, $bytes:expr) => {{
        // A section for each table, so that the linker can drop those that nothing reads. The
        // tables of one macro call share a line, and only their source tells them apart.
        #[unsafe(link_section = concat!(".progmem.data.", module_path!(), line!(), stringify!($bytes)))]
        static BYTES: [u8; $len] = $bytes;
        // SAFETY: the static lies in flash.
        unsafe { $crate::__private::Flash::new(&raw const BYTES) }
    }};
}

/// Makes a [`Flash`] of a constant slice of byte arrays, which follow each other there.
macro_rules! rows_in_flash {
    ($rows:expr) => {
        $crate::facts::in_flash!(size_of_val($rows), $crate::facts::flattened($rows))
    };
}

/// [`in_flash!`](crate::__lcd_in_flash) for this crate, where the lint sees into it.
macro_rules! own_table {
    ($len:expr, $bytes:expr) => {{
        #[cfg_attr(target_arch = "avr", allow(unsafe_code))]
        let table = $crate::__lcd_in_flash!($len, $bytes);
        table
    }};
}
pub(crate) use {own_table as in_flash, rows_in_flash};

#[allow(clippy::indexing_slicing)]
pub(crate) const fn flattened<const WIDTH: usize, const LEN: usize>(
    rows: &[[u8; WIDTH]],
) -> [u8; LEN] {
    let (mut bytes, mut at) = ([0; LEN], 0);
    while at < LEN {
        bytes[at] = rows[at / WIDTH][at % WIDTH];
        at += 1;
    }
    bytes
}

impl Flash {
    /// The byte at an index, or 0 beyond the end.
    #[inline]
    pub fn at(self, index: usize) -> u8 {
        self.get(index).unwrap_or(0)
    }

    /// The two bytes from an index on, with the low one first.
    #[inline]
    pub fn word_at(self, index: usize) -> u16 {
        u16::from_le_bytes([self.at(index), self.at(index + 1)])
    }

    /// Fills `target` with the first bytes, and with 0 after the last.
    #[inline]
    pub(crate) fn copy_to(self, target: &mut [u8]) {
        target.iter_mut().enumerate().for_each(|(index, byte)| *byte = self.at(index));
    }

    /// How many bytes there are.
    #[inline]
    #[allow(clippy::len_without_is_empty)]
    pub fn len(self) -> usize {
        self.0.len()
    }
}

#[cfg(not(target_arch = "avr"))]
impl Flash {
    /// Wraps any constant.
    pub const fn new(bytes: &'static [u8]) -> Self {
        Self(bytes)
    }

    /// The byte at an index.
    #[inline]
    pub fn get(self, index: usize) -> Option<u8> {
        self.0.get(index).copied()
    }

    /// The bytes from an index on.
    #[inline]
    pub fn from(self, index: usize) -> Self {
        Self(self.0.get(index..).unwrap_or_default())
    }

    /// The bytes before an index.
    #[inline]
    pub fn until(self, index: usize) -> Self {
        Self(self.0.get(..index).unwrap_or(self.0))
    }
}

#[cfg(target_arch = "avr")]
impl Flash {
    /// # Safety
    ///
    /// `bytes` must be a static in a section `.progmem`, which the linker puts into the first 64 KiB.
    pub const unsafe fn new(bytes: *const [u8]) -> Self {
        Self(bytes)
    }

    /// The byte at an index.
    #[inline]
    pub fn get(self, index: usize) -> Option<u8> {
        if index >= self.0.len() {
            return None;
        }
        let byte;
        // SAFETY: the address lies in a table in flash, and nothing changes that.
        unsafe {
            core::arch::asm!(
                "lpm {}, Z",
                out(reg) byte,
                in("Z") self.0.cast::<u8>().wrapping_add(index),
                options(pure, nomem, nostack, preserves_flags),
            );
        }
        Some(byte)
    }

    /// The bytes from an index on.
    #[inline]
    pub fn from(self, index: usize) -> Self {
        let (start, len) = (self.0.cast::<u8>(), self.0.len());
        Self(core::ptr::slice_from_raw_parts(start.wrapping_add(index), len.saturating_sub(index)))
    }

    /// The bytes before an index.
    #[inline]
    pub fn until(self, index: usize) -> Self {
        Self(core::ptr::slice_from_raw_parts(self.0.cast(), self.0.len().min(index)))
    }
}

// SAFETY: it only ever reads constants.
#[cfg(target_arch = "avr")]
unsafe impl Send for Flash {}
#[cfg(target_arch = "avr")]
unsafe impl Sync for Flash {}
