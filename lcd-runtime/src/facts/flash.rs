//! Constant bytes that stay in flash. An AVR copies every other constant to its small RAM.
//!
//! This is the only `unsafe` code of the project, and it is compiled only for an AVR.

#![cfg_attr(target_arch = "avr", allow(unsafe_code))]

/// Bytes in flash, which [`in_flash!`](crate::__in_flash) puts there.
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
macro_rules! __in_flash {
    ($len:expr, $bytes:expr) => {{
        const BYTES: [u8; $len] = $bytes;
        $crate::__private::Flash::new(&BYTES)
    }};
}

/// Makes a [`Flash`] of a constant array of `$len` bytes, which cannot depend on a generic.
#[cfg(target_arch = "avr")]
#[doc(hidden)]
#[macro_export]
macro_rules! __in_flash {
    ($len:expr, $bytes:expr) => {{
        // A section for each table, so that the linker can drop those that nothing reads.
        #[unsafe(link_section = concat!(".progmem.data.", module_path!(), line!(), ".", column!()))]
        static BYTES: [u8; $len] = $bytes;
        // SAFETY: the static lies in flash.
        unsafe { $crate::__private::Flash::new(&raw const BYTES) }
    }};
}

#[cfg(not(target_arch = "avr"))]
impl Flash {
    /// Wraps any constant.
    pub const fn new(bytes: &'static [u8]) -> Self {
        Self(bytes)
    }

    /// Takes the first byte off.
    #[inline]
    pub(crate) fn pop(&mut self) -> Option<u8> {
        let (byte, later) = self.0.split_first()?;
        self.0 = later;
        Some(*byte)
    }

    /// The bytes from an index on.
    #[inline]
    pub(crate) fn from(self, index: usize) -> Self {
        Self(self.0.get(index..).unwrap_or_default())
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

    /// Takes the first byte off.
    #[inline]
    pub(crate) fn pop(&mut self) -> Option<u8> {
        if self.0.is_empty() {
            return None;
        }
        let byte;
        // SAFETY: the address lies in a table in flash, and nothing changes that. The compiler keeps
        // no value in r0, the only register that the oldest AVRs can load from flash.
        unsafe {
            core::arch::asm!(
                "lpm",
                "mov {}, r0",
                out(reg) byte,
                in("Z") self.0.cast::<u8>(),
                options(pure, nomem, nostack, preserves_flags),
            );
        }
        *self = self.from(1);
        Some(byte)
    }

    /// The bytes from an index on.
    #[inline]
    pub(crate) fn from(self, index: usize) -> Self {
        let (start, len) = (self.0.cast::<u8>(), self.0.len());
        Self(core::ptr::slice_from_raw_parts(start.wrapping_add(index), len.saturating_sub(index)))
    }
}

// SAFETY: it only ever reads constants.
#[cfg(target_arch = "avr")]
unsafe impl Send for Flash {}
#[cfg(target_arch = "avr")]
unsafe impl Sync for Flash {}
