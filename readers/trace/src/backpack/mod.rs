//! Port expanders between a serial bus and a display's 4-bit one.

mod expander;
mod layout;

pub use expander::{Expander, Outputs, Port, ShiftRegister};
pub use layout::Layout;

#[derive(Clone, Debug)]
pub struct Backpack {
    pub expander: Expander,
    pub layout: Layout,
}
