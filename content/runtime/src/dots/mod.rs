//! Messages, fonts and images on graphic displays, through any `DrawTarget`.

mod bitmap;
mod font;
mod ink;
mod label;
mod rows;
mod style;

pub use {
    bitmap::{Bitmap, bitmap},
    ink::Shade,
    label::Label,
    style::{TextStyle, text_style},
};
