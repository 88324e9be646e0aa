//! A beginner's mistakes. For each, `mistakes.txt` has the features of the runtime, a program, and
//! lines that the compiler's first error or warning must hold: its headline, and then the cure.

use crate::outside::Outside;
use std::collections::BTreeMap;

const DEPENDENCIES: &str = r#"
embedded-hal-async = "1"
embedded-hal-02 = { package = "embedded-hal", version = "0.2" }
"#;
/// Bounds of the runtime that a user cannot name.
const PRIVATE: [&str; 8] =
    ["Transport", "Waiter", "Sealed", "Expander", "Direction<", "Reader<", "Enables`", "Lines`"];

struct Mistake {
    title: &'static str,
    program: String,
    expected: Vec<&'static str>,
}

fn by_features() -> BTreeMap<&'static str, Vec<Mistake>> {
    let mut all = BTreeMap::<_, Vec<_>>::new();
    for case in include_str!("mistakes.txt").split("\n\n") {
        let (heading, rest) = case.split_once('\n').unwrap();
        let (title, features) = heading.trim_end_matches(']').split_once(" [").unwrap();
        let (expected, code): (Vec<_>, Vec<_>) =
            rest.lines().partition(|line| line.starts_with("> "));
        let expected = expected.into_iter().map(|line| &line[2..]).collect();
        all.entry(features).or_default().push(Mistake {
            title,
            program: code.join("\n"),
            expected,
        });
    }
    all
}

#[test]
#[ignore = "slow"]
fn the_first_message_names_the_cure() {
    let mut wrong = String::new();
    for (features, mistakes) in by_features() {
        let features: Vec<_> = features.split_whitespace().collect();
        let outside =
            Outside::with(&format!("mistakes-{}", features.len()), &features, DEPENDENCIES);
        outside.write("src/lib.rs", include_str!("board.rs"));
        for (index, Mistake { program, .. }) in mistakes.iter().enumerate() {
            let source = format!(
                "#![allow(dead_code, unused_imports, unused_variables, unused_mut)]\n\
                 use mistakes_{}::*;\n\
                 fn main() {{}}\n\
                 async fn firmware() -> Result<(), Error<Infallible>> {{\n{program}\nOk(())\n}}",
                features.len()
            );
            outside.write(&format!("examples/case_{index}.rs"), &source);
        }
        let complaints = outside.cargo(&["check", "--examples"]);
        for (index, Mistake { title, expected, .. }) in mistakes.iter().enumerate() {
            let first = complaints.iter().find(|it| it.target == format!("case_{index}"));
            let words = first.map_or(&[][..], |first| &first.words);
            let is_right = words.first().is_some_and(|headline| headline.contains(expected[0]))
                && expected[1..].iter().all(|line| words.iter().any(|said| said.contains(line)))
                && !PRIVATE.iter().any(|name| words.iter().any(|said| said.contains(name)));
            if !is_right {
                wrong += &format!(
                    "== {title}\n{}\n",
                    first.or(complaints.first()).map_or("", |it| &it.rendered)
                );
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}
