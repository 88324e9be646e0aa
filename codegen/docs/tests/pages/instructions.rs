use crate::{assert_reads, assert_says};

#[test]
fn a_drawing_has_each_byte_in_the_order_of_the_bus_with_its_register() {
    assert_reads(
        "controllers/lc7981/character_pitch.svg",
        &["select 1 0 0 0 0 0 0 0 0 1 value 0 0 v v v v 0 h h h vp, hp"],
    );
    assert_reads(
        "controllers/ra6963/set_address.svg",
        &[
            "DB0 operand 1 0 0 a a a a a a a a address[7:0]",
            "address[15:8] opcode 1 0 0 0 1 0 0 1 0 0",
        ],
    );
    assert_reads(
        "controllers/ra8835/system_set.svg",
        &["opcode 1 0 0 1 0 0 0 0 0 0 operand 1 0 0"],
    );
    assert_reads(
        "controllers/ssd1306/set_contrast.svg",
        &["opcode 0 0 1 0 0 0 0 0 0 1 operand 1 0 0 c"],
    );
}

#[test]
fn a_read_has_its_own_sense_of_rs() {
    assert_says(
        "controllers/ra8835.md",
        &["and the data register in a read", "read_status |  | 0 | 1 |"],
    );
}

#[test]
fn sequences_and_controls_change_the_instruction_set_as_drivers_do() {
    assert_says(
        "controllers/st7032.md",
        &[
            "table: extended\nbias_and_frequency",
            "set_contrast(level) | Sets the contrast, 0 to 63 | contrast | function_set with",
        ],
    );
    // The charge pump is not in `init` itself, but comes with the control for sleep.
    assert_says("controllers/ssd1306.md", &["nop; 6 times", "\nset_charge_pump with charge_pump:"]);
}

#[test]
fn a_time_in_clocks_shows_as_its_formula_and_as_a_wait() {
    assert_says("controllers/lc7981.md", &["Execution time: at most (hp + 2) clocks + 200 ns"]);
    assert_says("modules/RG160160B-TIY-V.md", &["20.2 µs | (hp + 2) clocks + 200 ns."]);
}

#[test]
fn status_flags_bursts_and_aliases_are_named() {
    assert_says(
        "controllers/ra6963.md",
        &[
            "Also known as | t6963c",
            "Ready when command_ready and data_ready of read_status are 1. No delay can replace it",
            "A run of writes is opened by | auto_write |",
        ],
    );
}

#[test]
fn a_module_names_its_controls_and_the_settings_of_its_glass() {
    assert_says(
        "modules/WEA012864DBPP3N00003.md",
        &["power_off() | Goes to sleep and waits 100 ms", "vcomh | high |"],
    );
}
