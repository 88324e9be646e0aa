//! Prints the figures that the simulator measures. They are exact, so the tests hold them to their targets.

mod graphics;
mod text;

use graphics::{Update, Writes};
use text::Driver;

fn main() {
    println!(
        "| Driver | Init, ms | Redraw, µs | Violations (while busy) at 270 kHz | At 190 kHz |\n|---|--:|--:|--:|--:|"
    );
    for driver in Driver::ALL {
        let [typical, slow] = [270, 190].map(|khz| text::run(driver, khz));
        let count = |run: &text::Run| {
            format!(
                "{} ({}){}",
                run.violations,
                run.early,
                if run.is_right { "" } else { ", wrong text" }
            )
        };
        let (init_ms, redraw_us) = (typical.init_ns as f64 / 1e6, typical.redraw_ns as f64 / 1e3);
        println!(
            "| {} | {init_ms:.1} | {redraw_us:.0} | {} | {} |",
            driver.name(),
            count(&typical),
            count(&slow)
        );
    }

    println!("\n| PCF8574 redraw | I²C bytes | Transactions | Violations |\n|---|--:|--:|--:|");
    for khz in [100, 400] {
        let (bytes, transactions, violations) = text::through_backpack(khz);
        println!("| At {khz} kHz | {bytes} | {transactions} | {violations} |");
    }
    println!("\nOne changed cell, buffered: {} bus writes", text::writes_for_one_cell());

    println!(
        "\n| RG160160B update | Writes | Bus cycles | Fewest possible | Seeks | Violations |\n|---|---|--:|--:|--:|--:|"
    );
    for update in Update::ALL {
        for writes in [Writes::Streamed, Writes::Reselected] {
            let graphics::Run { cycles, fewest, seeks, violations } = graphics::run(update, writes);
            println!("| {update:?} | {writes:?} | {cycles} | {fewest} | {seeks} | {violations} |");
        }
    }
}
