//! Shows the messages, fonts and images of a content spec.
//!
//! `lcd_content_macros::content!`, `lcd_content_build::build_content` and `lcdgen gen` turn a spec
//! into functions, which return the types of this crate:
//!
//! | Function | Returns | Use |
//! |---|---|---|
//! | `messages::NAME(language, …)` | A [`Message`] | `.show(&mut lcd, column, row)` on a character display, and `.at(point).show(&mut lcd)` on a graphic one |
//! | `fonts::NAME()` | A `TextStyle` | `Text::new(text, point, style)`, for text that is known only at run time |
//! | `images::NAME()` | A `Bitmap` | `Image::new(&bitmap, point)` |
//!
//! All their data stays in flash, also on an AVR, and nothing here uses `core::fmt`.
//!
//! | Feature | Adds |
//! |---|---|
//! | `graphics`, on by default | Everything for graphic displays |
//! | `async` | `show_async`, for an async character driver without a buffer |

#![no_std]
#![deny(clippy::indexing_slicing, clippy::panic, clippy::unwrap_used, clippy::expect_used)]

mod cells;
#[cfg(feature = "graphics")]
mod dots;
mod field;
mod medium;
mod message;
mod tables;

#[cfg(feature = "graphics")]
pub use dots::{Bitmap, DotTarget, Label, Shade, TextStyle};
pub use {
    cells::{CellTarget, Cells, Unbuffered},
    field::{Argument, Mixed, Number, Numeric},
    medium::Medium,
    message::Message,
};

/// Keeps a trait's implementations in this crate, so that the trait can grow.
mod sealed {
    pub trait Sealed {}
}

/// What generated code builds on. Files written by `lcdgen gen` use it, so it only grows.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "graphics")]
    pub use crate::dots::{bitmap, text_style};
    pub use crate::{
        __lcd_needs_graphics as needs_graphics, __lcd_table as table,
        field::{Format, mixed_number, mixed_text, number},
        medium::{Form, form_of},
        message::{Shared, message},
        tables::*,
    };
    pub use lcd_runtime::{
        __private::{Flash, in_flash, letters},
        Module,
        text::{CellFont, Glyph},
    };
}

/// Defines a constant for some bytes in flash.
#[doc(hidden)]
#[macro_export]
macro_rules! __lcd_table {
    ($name:ident, $bytes:literal) => {
        pub const $name: $crate::__private::Flash = {
            // On an AVR the section is named after this constant, and not after its bytes.
            const $name: [u8; $bytes.len()] = *$bytes;
            $crate::__private::in_flash!($name.len(), $name)
        };
    };
}

#[cfg(feature = "graphics")]
#[doc(hidden)]
#[macro_export]
macro_rules! __lcd_needs_graphics {
    () => {};
}

#[cfg(not(feature = "graphics"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __lcd_needs_graphics {
    () => {
        compile_error!(
            "the content spec lists a graphic display; turn on the feature `graphics` of lcd-content"
        );
    };
}
