use crate::outside::{Outside, root};

const SPEC: &str = "format = 1
displays = ['LCD20X4', 'own.toml', 'OLED128X64-SSD1306']
languages = ['en', 'de']
translations = '{language}.po'
fonts.small = { file = 'small.bdf', characters = 'a', cells = true }
messages.short = { font = 'small', text = 'a' }
messages.pressure.en = 'Pressure {bar:3} bar'
";
const PO: &str = "msgid \"Pressure {bar:3} bar\"\nmsgstr \"Druck {bar:3} bar\"\n";
const BDF: &str = "STARTFONT 2.1\nFONTBOUNDINGBOX 2 1 0 0\nSTARTCHAR a\nENCODING 97\nDWIDTH 3 0\nBBX 2 1 0 0\nBITMAP\nC0\nENDCHAR\nENDFONT\n";
const OWN: &str = "format = 1\nextends = 'LCD16X2'\npart = 'OWN-1'\n";
const FILES: [(&str, &str); 4] =
    [("content.toml", SPEC), ("de.po", PO), ("small.bdf", BDF), ("own.toml", OWN)];
const MACRO: &str = "lcd_content_macros::content!(\"content.toml\");\n";

fn outside(name: &str) -> Outside {
    let path = |folder| root().join("content").join(folder);
    let dependencies = format!(
        "lcd-content = {{ path = {:?} }}\nlcd-content-macros = {{ path = {:?} }}\n\
         [build-dependencies]\nlcd-content-build = {{ path = {:?} }}\n",
        path("runtime"),
        path("macros"),
        path("build"),
    );
    let outside = Outside::with(name, &["hd44780"], &dependencies);
    FILES.iter().for_each(|(name, text)| outside.write(name, text));
    outside
}

#[test]
#[ignore = "slow"]
fn a_change_to_any_file_of_a_content_spec_is_checked_with_its_line() {
    let outside = outside("content_changes");
    outside.write("src/lib.rs", MACRO);
    let changes = [
        ("Pressure {bar:3} bar", "Pressure", "--> content.toml:7:"),
        ("Druck", "Kesseldruck", "--> de.po:2:"),
        ("ENCODING 97", "ENCODING 98", "--> content.toml:5:"),
        ("LCD16X2", "LCD8X2", "on own.toml, `pressure` in `en` needs 16 columns"),
    ];
    for ((name, text), (right, wrong, expected)) in FILES.into_iter().zip(changes) {
        outside.assert_quiet(&["check"]);
        outside.write(name, &text.replace(right, wrong));
        let complaints = outside.cargo(&["check"]);
        assert!(
            complaints
                .iter()
                .any(|it| it.message.contains(expected) && it.message.contains("help:")),
            "{complaints:#?}"
        );
        outside.write(name, text);
    }
}

#[test]
#[ignore = "slow"]
fn written_content_passes_strict_lints_whatever_its_texts_say() {
    let outside = outside("content_written");
    let hostile = r##"messages.odd = { rows = 2, text = "*/ \"# ```\n\u202E[a] <b> \\" }
messages.language.text = "{language:2s}{tables:1}{rt:1}{a:1}{b:1}{c:1}{d:1}{e:3.1}""##;
    outside.write("content.toml", &format!("{SPEC}{hostile}"));
    let script = "//! Docs.\nfn main() { let code = lcd_content_build::build_content(\"content.toml\").unwrap();
        std::fs::write(std::env::var(\"OUT_DIR\").unwrap() + \"/content.rs\", code).unwrap() }";
    outside.write("build.rs", script);
    let lints = "//! Docs.\n#![no_std]\n#![forbid(unsafe_code)]\n#![deny(warnings, missing_docs, clippy::pedantic)]\n";
    let written = "include!(concat!(env!(\"OUT_DIR\"), \"/content.rs\"));";
    outside.write("src/lib.rs", &format!("{lints}{written}\nmod unused {{ {MACRO} }}"));
    outside.assert_quiet(&["clippy"]);
    outside.assert_quiet(&["doc", "--no-deps"]);
}

#[test]
#[ignore = "slow"]
fn a_wrong_use_of_a_message_names_its_cure() {
    let outside = outside("content_mistakes");
    let driver = |module, mode| {
        format!(
            "lcd: &mut lcd_runtime::Lcd<lcd_runtime::panels::{module}, lcd_runtime::mode::{mode}, B, D>"
        )
    };
    let cases = [
        (driver("Lcd20x4", "Text"), "12", "Unbuffered::new"),
        (driver("Lcd20x4", "BufferedText<80>"), "1.5", "counts in its last place"),
        (driver("Lcd40x2", "BufferedText<80>"), "12", "add its module to `displays`"),
    ];
    for (driver, argument, cure) in cases {
        let source = format!(
            "{MACRO}use embedded_hal::{{delay::DelayNs, digital::*}};
            pub struct P;
            impl ErrorType for P {{ type Error = core::convert::Infallible; }}
            impl OutputPin for P {{
                fn set_low(&mut self) -> Result<(), Self::Error> {{ Ok(()) }}
                fn set_high(&mut self) -> Result<(), Self::Error> {{ Ok(()) }}
            }}
            impl DelayNs for P {{ fn delay_ns(&mut self, _: u32) {{}} }}
            type B = lcd_runtime::bus::Gpio4<P>;
            type D = P;
            pub fn screen({driver}) {{ _ = messages::pressure(Language::De, {argument}).show(lcd, 0, 0); }}"
        );
        outside.write("src/lib.rs", &source);
        let complaints = outside.cargo(&["build"]);
        assert!(complaints.iter().any(|it| it.rendered.contains(cure)), "{cure}: {complaints:#?}");
    }
}
