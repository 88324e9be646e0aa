use crate::Folder;

const TWIN: &str = "format = 1\nextends = 'RC1602B'\npart = 'TWIN'\n";
const CONTENT: &str = "format = 1
displays = ['RC1602B', 'WEH001602A:russian', 'RG12864B']
languages = ['en', 'ru']
messages.pressure = { columns = 16, width = 128, en = 'Pressure {bar:3}', ru = 'Давление {bar:3}' }
messages.ok = { columns = 2, width = 30, en = 'OK', ru = 'ОК' }
";

#[test]
fn harm_comes_first_with_its_cure_and_only_a_drop_in_exits_with_0() {
    let folder = Folder::new();
    let out = folder.run("compare RC1602B RC1602D").ends(1, &[]).out;
    let lines: Vec<_> = out.lines().collect();
    assert_eq!(lines[0], "RC1602D-YKY-CSX in place of RC1602B-GHY-CSXD: no, and it can do harm");
    assert!(lines[2] == "Can do harm" && lines[3].contains("The supply is reversed."), "{out}");
    assert!(
        out.contains("-> Wire VDD to pin 1 and VSS to pin 2.") && out.contains("mounting holes")
    );
    assert!(lines.iter().all(|line| line.chars().count() <= 100));

    let twin = folder.write("twin.toml", TWIN).run("compare RC1602B twin.toml").ends(0, &[]);
    assert!(twin.out.starts_with("TWIN in place of RC1602B-GHY-CSXD: a drop-in"));
    folder.write("twin.toml", format!("{TWIN}remove = ['dimensions']"));
    let unknown = folder.run("compare RC1602B twin.toml").ends(1, &[]);
    assert!(unknown.out.starts_with("TWIN in place of RC1602B-GHY-CSXD: cannot tell"));
}

#[test]
fn json_has_the_findings_from_the_worst_or_the_errors_of_a_spec() {
    let folder = Folder::new();
    let json = folder.run("compare RC1602B RC1602D --json").ends(1, &[]).json();
    let (findings, text) = (json["findings"].as_array().unwrap(), |value: &serde_json::Value| {
        value.as_str().unwrap().to_owned()
    });
    let mut verdicts: Vec<_> = findings.iter().map(|finding| text(&finding["verdict"])).collect();
    verdicts.dedup();
    assert_eq!(verdicts, ["harmful", "needs-change", "fine"]);
    assert_eq!([text(&json["verdict"]), text(&findings[0]["topic"])], ["harmful", "pins"]);
    assert!(findings.iter().all(|it| it["change"].is_null() == (it["verdict"] == "fine")));

    let json = folder
        .write("bad.toml", "format = 1\nprat = 'X'")
        .run("compare RC1602B bad.toml --json")
        .ends(1, &[])
        .json();
    assert_eq!(json["diagnostics"][0]["severity"], "error");
}

#[test]
fn one_module_ranks_those_of_its_size() {
    let folder = Folder::new();
    let json = folder.write("twin.toml", TWIN).run("compare twin.toml --json").ends(0, &[]).json();
    let all = json["replacements"].as_array().unwrap();
    let place = |part: &str| all.iter().position(|it| it["replacement"] == part);
    assert_eq!((place("RC1602B-GHY-CSXD"), place("LCD20X4")), (Some(0), None));
    assert!(place("LCD16X2").unwrap() < place("RC1602D-YKY-CSX").unwrap());
    assert!(
        folder
            .run("compare RC1602B")
            .ends(1, &[])
            .out
            .contains("RC1602D-YKY-CSX: no, and it can do harm\n  Can do harm     pins")
    );
    assert!(
        folder
            .run("compare RG160160B")
            .ends(1, &[])
            .out
            .contains("no other module of 160 x 160 dots")
    );
}

#[test]
fn a_content_spec_gives_the_messages_that_would_change() {
    let folder = Folder::new();
    folder.write("content.toml", CONTENT).write("latin.toml", format!("{TWIN}charset = 'a00'"));
    let changed = |modules: &str| {
        let json = folder.run(&format!("compare {modules} --content content.toml --json")).json();
        let all = json["messages"].as_array().unwrap().iter();
        all.map(|it| {
            ["message", "language", "detail"].map(|key| it[key].as_str().unwrap()).join(" ")
        })
        .collect::<Vec<_>>()
    };
    // The Russian ОК has the codes of the Latin letters, which every ROM shares.
    let [pressure] = &changed("RC1602B latin.toml")[..] else { panic!("not one message") };
    assert!(pressure.starts_with("pressure ru ") && pressure.contains("Д becomes α"), "{pressure}");
    assert_eq!(changed("RC1602B RC1602D"), [""; 0]);
    assert_eq!(
        changed("RC1602B LCD8X2"),
        ["en", "ru"].map(|tag| format!("pressure {tag} its box does not fit the panel"))
    );
    // The firmware has the ROM that its content spec chooses.
    assert_eq!(changed("WEH001602A latin.toml").len(), 1);
    assert_eq!(
        (changed("RG12864B WEA012864D").len(), changed("RG12864B OLED64X48-SSD1306").len()),
        (0, 2)
    );
    assert!(
        folder
            .run("compare RC1602B latin.toml --content content.toml")
            .out
            .contains("Messages that would change\n  pressure  ru")
    );
}

#[test]
fn bad_input_is_named() {
    let folder = Folder::new();
    folder.write("content.toml", CONTENT);
    folder.run("compare RC1602B RC1602X").ends(1, &["RC1602X"]);
    folder.run("compare RC1602B ssd1306").ends(1, &["not a module"]);
    folder.run("compare RC1602B content.toml").ends(1, &["give it with --content"]);
    folder.run("compare RC1602D RC1602B --content content.toml").ends(1, &["not made for RC1602D"]);
    folder.run("compare RC1602B RC1602D --content none.toml").ends(1, &["none.toml"]);
    folder
        .run("compare RC1602B RC1602D --supply 3.3")
        .ends(1, &["needs at least 4.5 V, not 3.3 V"]);
    folder.run("compare RC1602B RC1602D --supply much").ends(2, &["--supply"]);
    folder.run("compare RC1602B RC1602D --bus spi").ends(1, &["only 6800-4bit, 6800-8bit"]);
}
