//! Whatever the checker accepts must compile, mean the same, and keep its text as text.

use crate::outside::Outside;
use lcd_spec::{Loader, Mode, Module, Report, names::snake_name};
use proptest::{prelude::*, strategy::ValueTree, test_runner::TestRunner};
use std::{
    collections::BTreeSet,
    fs,
    sync::{Arc, LazyLock, Mutex},
};

const CONTROLLER: &str = include_str!("../outside/specs/qx100.toml");
const MODULE: &str = include_str!("../outside/specs/SIGN-8.toml");

/// Names that generated code, the prelude or the language also use.
const AWKWARD: &str = "m k s b d r rt byte value select register config command context sink settings bus_width \
    rules facts rule part number choice checked decode get try_new from_number u8 i32 matches debug display eq \
    clone fmt into drop vec string box iterator init show send union default raw auto safe a1 r_o_m some ok \
    option result self_ crate instruction violation query reply module mode index sequence shape";

/// The made-up specs after `edit`.
fn module_after(edit: impl Fn(&str) -> String) -> Result<Arc<Module>, Report> {
    static LOADER: LazyLock<Mutex<Loader>> = LazyLock::new(Mutex::default);
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("qx100.toml"), edit(CONTROLLER)).unwrap();
    fs::write(folder.path().join("module.toml"), edit(MODULE)).unwrap();
    LOADER.lock().unwrap().check_file(&folder.path().join("module.toml")).into_module()
}

#[test]
#[ignore = "slow"]
fn awkward_names_are_refused_or_compile() {
    let mut sources = Vec::new();
    for name in AWKWARD.split_whitespace() {
        let edits = [
            ("brightness", name.to_owned()),
            ("boost", name.to_owned()),
            ("dots", name.to_owned()),
            ("goto", name.to_owned()),
            ("read_state", name.to_owned()),
            ("column_on_panel", name.to_owned()),
            ("off", name.to_owned()),
            ("part =", format!("rust_name = \"{name}\"\npart =")),
        ];
        let modules =
            edits.iter().filter_map(|(old, new)| module_after(|spec| spec.replace(old, new)).ok());
        sources.extend(modules.map(|module| lcd_codegen::driver_source(&module)));
    }
    assert!(sources.len() > 300, "only {} specs were accepted", sources.len());
    // Any word of a module's own code could clash with its name.
    let named = |name: &str| {
        module_after(|_| format!("format = 1\nextends = \"RC1602B\"\nrust_name = \"{name}\"\n"))
    };
    let plain = lcd_codegen::driver_source(&named("plain").unwrap());
    let words: BTreeSet<_> = plain
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .flat_map(|line| line.split(|c: char| !c.is_ascii_alphanumeric() && c != '_'))
        .filter(|word| !plain.contains(&format!("::{word}")))
        .map(snake_name)
        .collect();
    assert!(words.contains("offers"));
    let modules = words.iter().filter_map(|word| named(word).ok());
    sources.extend(modules.map(|module| lcd_codegen::driver_source(&module)));
    let outside = Outside::new("awkward_names");
    let modules = sources
        .iter()
        .enumerate()
        .map(|(index, source)| format!("pub mod case_{index} {{\n{source}}}\n"));
    outside.write("src/lib.rs", &format!("#![no_std]\n{}", modules.collect::<String>()));
    outside.assert_quiet(&["check"]);
}

fn conditions() -> impl Strategy<Value = String> {
    let pick = |words: &'static str| proptest::sample::select(words.split(' ').collect::<Vec<_>>());
    let leaf = pick("0 1 3 7 2147483647 brightness brightness scan panel.width boost")
        .prop_map(str::to_owned);
    let number = leaf.prop_recursive(2, 4, 2, move |inner| {
        prop_oneof![
            4 => (inner.clone(), pick("+ - * / %"), inner.clone()).prop_map(|(a, op, b)| format!("{a} {op} {b}")),
            2 => (inner.clone(), pick("+ -"), inner.clone()).prop_map(|(a, op, b)| format!("({a} {op} {b})")),
            1 => (inner.clone(), inner).prop_map(|(a, b)| format!("(if boost.on {{ {a} }} else {{ {b} }})")),
        ]
    });
    let comparison = (number.clone(), pick("< <= > >= == !="), number)
        .prop_map(|(a, op, b)| format!("{a} {op} {b}"));
    prop_oneof![5 => comparison, 1 => pick("boost.on driver.graphic").prop_map(str::to_owned)]
        .prop_recursive(1, 2, 2, move |inner| {
            prop_oneof![
                (inner.clone(), pick("&& || == !="), inner.clone())
                    .prop_map(|(a, op, b)| format!("({a}) {op} !({b})")),
                (inner.clone(), inner)
                    .prop_map(|(a, b)| format!("if {a} {{ {b} }} else {{ boost.off }}")),
            ]
        })
}

#[test]
#[ignore = "slow"]
fn random_rules_mean_the_same_in_rust_as_in_the_checker() {
    let (mut runner, mut source, mut verdicts) =
        (TestRunner::deterministic(), String::new(), [0, 0]);
    for index in 0..80 {
        let rule = format!(
            "brightness == 4 || ({})",
            conditions().new_tree(&mut runner).unwrap().current()
        );
        let Ok(module) = module_after(|spec| spec.replace("brightness <= 8 || boost.on", &rule))
        else {
            continue;
        };
        source += &format!("pub mod case_{index} {{\n{}", lcd_codegen::driver_source(&module));
        for (brightness, boost) in [(1, 0), (7, 1), (16, 0)] {
            let holds =
                module.settings(Mode::Raw, &[("brightness", brightness), ("boost", boost)]).is_ok();
            let choice = if boost == 1 { "On" } else { "Off" };
            let config = format!(
                "Sign8::config().brightness({brightness}).boost(sign_8::controller::Boost::{choice})"
            );
            source += &format!(
                "const _: () = assert!({config}.try_build().is_ok() == {holds}, \"{{}}\", {rule:?});\n"
            );
            verdicts[usize::from(holds)] += 1;
        }
        source += "}\n";
    }
    assert!(verdicts.iter().all(|count| *count > 40), "{verdicts:?}");
    let outside = Outside::new("random_rules");
    outside.write("src/lib.rs", &source);
    outside.assert_quiet(&["check"]);
}

#[test]
#[ignore = "slow"]
fn spec_text_stays_text_in_code_and_rustdoc() {
    let hostile = r#"\n```\ncompile_error!()\n```\n*/ <script>x</script> [link] {0} \" \\ https://example.com #"#;
    let edit = |spec: &str| {
        spec.replace("doc = \"", &format!("doc = \"{hostile}"))
            .replace("help = \"", &format!("help = \"{hostile}"))
            .replace("summary = \"", &format!("summary = \"    1. {hostile}"))
    };
    let outside = Outside::new("hostile_text");
    outside.write("src/lib.rs", &lcd_codegen::driver_source(&module_after(edit).unwrap()));
    outside.assert_quiet(&["doc", "--no-deps"]);
    let page = fs::read_to_string(
        Outside::build_folder().join("doc/hostile_text/sign_8/controller/fn.paint.html"),
    )
    .unwrap();
    assert!(
        page.contains("``` compile_error!() ``` */ &lt;script&gt;x&lt;/script&gt; [link] {0}"),
        "{page}"
    );
}
