//! The bring-up tools against faults that are put into the simulator.

mod faults;
mod lines;
mod scan;

use lcd_sim::Backpack;

fn common() -> Backpack {
    Backpack::new(0, 2, [4, 5, 6, 7]).rw(1).backlight_through_npn(3)
}

fn mjkdz() -> Backpack {
    Backpack::new(6, 4, [0, 1, 2, 3]).rw(5).backlight_active_low(7)
}
