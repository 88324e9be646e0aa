//! The cases of `docs/checks.md`: each `+` line compiles, and each `-` line fails `cargo check` with
//! the message below it.

use crate::outside::{Outside, root};
use lcd_spec::{Loader, Spec};
use std::fs;

const PAGE: &str = include_str!("../../docs/checks.md");

struct Case<'a> {
    good: &'a str,
    bad: &'a str,
    message: &'a str,
}

fn cases() -> Vec<Case<'static>> {
    let blocks = PAGE.split("```diff\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let case = |text: &'static str| match text
        .lines()
        .map(|line| line.split_at(2))
        .collect::<Vec<_>>()[..]
    {
        [("+ ", good), ("- ", bad), ("  ", message)] => Case { good, bad, message },
        _ => panic!("not a case:\n{text}"),
    };
    blocks.flat_map(|block| block.split("\n\n")).map(case).collect()
}

fn program(statements: &str) -> String {
    format!("#![allow(unused)]\ninclude!(\"../prelude.rs\");\nfn main() {{ {statements}; }}")
}

#[test]
#[ignore = "slow"]
fn each_case_gives_its_message_and_its_neighbour_compiles() {
    let (outside, cases) = (Outside::with("checks", &["graphics", "ssd1322"], ""), cases());
    outside.write("prelude.rs", include_str!("prelude.rs"));
    let good: String = cases.iter().map(|case| format!("{{ {}; }}\n", case.good)).collect();
    outside.write("src/main.rs", &program(&good));
    // A build also evaluates the constants that a check leaves alone.
    outside.assert_quiet(&["build"]);
    for (index, case) in cases.iter().enumerate() {
        outside.write(&format!("examples/case_{index}.rs"), &program(case.bad));
    }
    let complaints = outside.cargo(&["check", "--examples"]);
    let mut wrong = String::new();
    for (index, case) in cases.iter().enumerate() {
        let own = complaints.iter().filter(|complaint| complaint.target == format!("case_{index}"));
        let said: Vec<_> = own
            .map(|complaint| {
                complaint
                    .message
                    .replace("evaluation panicked: ", "")
                    .replace("lcd_runtime::modules::", "")
            })
            .collect();
        // rustc's own messages go on with long type names.
        let matches = |said: &str| {
            case.message
                .strip_suffix(" …")
                .map_or(said == case.message, |start| said.starts_with(start))
        };
        if !matches!(&said[..], [only] if matches(only)) {
            wrong += &format!("- {}\n  {}\n\n", case.bad, said.join("\n  "));
        }
    }
    assert!(wrong.is_empty(), "these cases say something else:\n{wrong}");
}

#[test]
fn every_rule_of_the_runtime_and_of_the_listed_controllers_has_a_case() {
    let mut rules = Vec::new();
    for spec in Loader::new().check_catalogue().unwrap() {
        if let Spec::Controller(controller) = spec
            && ["hd44780u", "lc7981", "nt7108", "ws0010"].contains(&controller.id.as_str())
        {
            // The address counter is only ever read.
            let bounded = controller.spec.params.iter().filter(|(name, param)| {
                param.range.is_some() && !param.is_plain_byte() && *name != "address_counter"
            });
            rules
                .extend(bounded.map(|(name, _)| name).chain(controller.spec.rules.keys()).cloned());
        }
    }
    for file in [
        "bus/backpack/wiring.rs",
        "bus/port.rs",
        "bus/transport.rs",
        "checks/board/checks.rs",
        "checks/capability.rs",
        "graphics/mode.rs",
        "text/mod.rs",
        "text/mode.rs",
        "text/panel.rs",
    ] {
        let source = fs::read_to_string(root().join("lcd-runtime/src").join(file)).unwrap();
        let by_type = source.split("rule `").skip(1).filter_map(|rest| rest.split('`').next());
        let is_name = |word: &&str| {
            !word.is_empty() && word.chars().all(|c| c.is_ascii_lowercase() || c == '_')
        };
        let calls =
            ["ensure!(", "within!("].into_iter().flat_map(|call| source.split(call).skip(1));
        let by_value = calls.filter_map(|rest| rest.split('"').nth(1).filter(is_name));
        rules.extend(by_type.chain(by_value).map(str::to_owned));
    }
    assert!(rules.len() > 50, "{rules:?}");
    rules.retain(|rule| {
        !cases().iter().any(|case| case.message.starts_with(&format!("rule `{rule}`")))
    });
    assert!(rules.is_empty(), "docs/checks.md has no case for {rules:?}");
}

#[test]
fn the_readme_quotes_a_real_message() {
    let quoted = include_str!("../../README.md")
        .lines()
        .find_map(|line| line.split_once("evaluation panicked: "))
        .unwrap()
        .1;
    assert!(cases().iter().any(|case| case.message == quoted), "{quoted}");
}
