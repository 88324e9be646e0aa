//! Prints the figures that the simulator measures. They are exact, so the tests hold each of them.
//!
//! `scene PART` and `replay PART FILE` print panels, for checking what firmware drew in simavr.
//! `content FOLDER [LABELS]` writes what the programs with messages include.

mod content;
mod delays;
mod frames;
mod lc7981;
mod oled;
mod panels;
mod ram;
mod slices;
mod text;

use lcd_sim::{Loader, Options, Simulator};
use std::{env, error::Error, fs};

const NO_FAULT: &str = "no fault is injected";

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => {
            text::print();
            oled::print();
            lc7981::print();
            frames::print();
            slices::print();
            delays::print();
            ram::print();
        }
        ["scene", part] => print!("{}", panels::scene(part)),
        ["replay", part, file] => print!("{}", panels::replay(part, &fs::read_to_string(file)?)?),
        ["content", folder] => content::write(folder.as_ref(), None)?,
        ["content", folder, labels] => content::write(folder.as_ref(), Some(labels.as_ref()))?,
        _ => {
            return Err(
                "usage: lcd-bench [scene PART | replay PART FILE | content FOLDER [LABELS]]".into(),
            );
        }
    }
    Ok(())
}

/// A module of the catalogue.
fn display(part: &str, options: Options) -> Simulator {
    Simulator::with(Loader::new().module(part).expect("it is in the catalogue"), options)
}

/// Starts a Markdown table whose first column is a name and whose others are figures.
fn print_heading(columns: &[&str]) {
    println!("\n| {} |\n|---{}|", columns.join(" | "), "|--:".repeat(columns.len() - 1));
}
