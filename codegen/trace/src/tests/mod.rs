//! Whole traces of recordings made here, and of real ones.

mod corpus;
mod formats;
mod judging;
mod recording;
mod refusals;

use crate::Args;
use clap::Parser;
use indicatif::ProgressBar;
use serde_json::Value;
use std::{fs, path::Path};

#[derive(Parser)]
struct Command {
    #[command(flatten)]
    args: Args,
}

/// What is printed, and the error if there is one. The module is RC1602B unless `flags` name one.
fn run_file(path: &Path, flags: &str) -> (String, Result<u64, String>) {
    let module = if flags.contains("--module") { "" } else { "--module RC1602B" };
    let flags = module.split_whitespace().chain(flags.split_whitespace());
    let words = ["trace", path.to_str().unwrap()].into_iter().chain(flags);
    let (args, mut out) = (Command::try_parse_from(words).unwrap().args, Vec::new());
    let outcome = crate::trace(&args, &ProgressBar::hidden(), &mut out);
    (String::from_utf8(out).unwrap(), outcome.map_err(|error| format!("{error:#}")))
}

fn run(file: impl AsRef<[u8]>, flags: &str) -> (String, Result<u64, String>) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("recording");
    fs::write(&path, file).unwrap();
    run_file(&path, flags)
}

fn parsed((text, outcome): (String, Result<u64, String>)) -> Value {
    let report: Value = serde_json::from_str(&text).unwrap_or_else(|_| panic!("{outcome:?}"));
    assert_eq!(report["violation_count"], outcome.unwrap());
    report
}

fn json(file: impl AsRef<[u8]>, flags: &str) -> Value {
    parsed(run(file, &format!("--json {flags}")))
}

fn strings<'a>(list: &'a Value, pick: impl Fn(&'a Value) -> &'a Value) -> Vec<&'a str> {
    list.as_array().unwrap().iter().map(|item| pick(item).as_str().unwrap().trim_end()).collect()
}

fn rows(report: &Value) -> Vec<&str> {
    strings(&report["panel"]["text"], |row| row)
}

fn kinds(report: &Value) -> Vec<&str> {
    strings(&report["violations"], |violation| &violation["kind"])
}

fn notes(report: &Value) -> String {
    strings(&report["notes"], |note| note).join("\n")
}
