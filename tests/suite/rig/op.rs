use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use lcd_runtime::{graphics::Rotation, text::Direction};

/// A call on a driver. One that its mode lacks is a mistake of the test, and panics.
#[derive(Clone, Debug)]
pub enum Op {
    Flush,
    Resync,
    Control(Control),
    Power(Power),
    Configure(Edit),

    Clear,
    MoveTo(u8, u8),
    Write(String),
    WriteAt(u8, u8, String),
    Cursor(bool),
    Blink(bool),
    On(bool),
    Leftward(bool),
    Wrap(bool),
    Autoscroll,
    Glyph(u8, [u8; 8]),
    Shift(Direction),

    Paint(bool),
    Dots(Vec<Pixel<BinaryColor>>),
    Fill(Rectangle, bool),
    Blit(Rectangle, Vec<BinaryColor>),
    Rotate(Rotation),
    /// One slice of a flush, or all slices up to the last. Without a buffer it is a flush.
    Slices {
        budget: usize,
        are_all: bool,
    },
}

/// A switch or a knob that only some controllers have.
#[derive(Clone, Copy, Debug)]
pub enum Control {
    Contrast(u8),
    Invert(bool),
    Mirror(bool, bool),
}

/// What a controller that can sleep is told.
#[derive(Clone, Copy, Debug)]
pub enum Power {
    Sleep(bool),
    Off,
}

/// What `set_config` changes in the settings that the driver reports.
#[derive(Clone, Copy, Debug)]
pub enum Edit {
    Nothing,
    Cursor(bool),
    Blink(bool),
}
