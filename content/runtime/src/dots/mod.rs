//! Messages, fonts and images on graphic displays.

mod bitmap;
mod font;
mod ink;
mod label;
mod painter;
mod rows;
mod style;

pub use {
    bitmap::{Bitmap, bitmap},
    ink::Shade,
    label::Label,
    painter::DotTarget,
    style::{TextStyle, text_style},
};
