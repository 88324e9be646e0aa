use crate::Folder;

const SPEC: &str = "format = 1
displays = ['RC1602B', 'OLED128X64-SSD1306']
languages = ['en', 'de']
translations = 'po/{language}.po'
fonts.own = { builtin = true, characters = '01' }
messages.pressure = { en = 'Pressure {bar:3} bar', de = 'Druck {bar:3} bar', align = 'right' }
";

#[test]
fn check_takes_content_beside_other_specs_and_gives_its_errors_as_json() {
    let folder = Folder::new();
    folder
        .write("content.toml", SPEC)
        .run("check content.toml RC1602B")
        .ends(0, &["checked 2 specs: 0 errors"]);
    folder.write("content.toml", SPEC.replace("Druck", "Kesseldruck"));
    let found = &folder.run("check content.toml --json").ends(1, &[]).json()["diagnostics"][0];
    assert_eq!((&found["check"], &found["location"]["line"]), (&"fit".into(), &6.into()));
    for command in ["gen content.toml", "docs content.toml -o out"] {
        folder.run(command).ends(1, &["--> content.toml:6:", "needs 19 columns"]);
    }
    assert_eq!(folder.names(), ["content.toml"]);
}

#[test]
fn gen_writes_the_chosen_languages_and_replaces_only_its_own_file() {
    let folder = Folder::new();
    folder.write("texts.toml", SPEC).run("gen texts.toml").ends(0, &["wrote texts.rs"]);
    assert!(folder.read("texts.rs").contains("[Self::En, Self::De]"));
    folder.run("gen texts.toml --language de").ends(0, &[]);
    assert!(folder.read("texts.rs").contains("[Self::De]"));
    folder.run("gen texts.toml --language fr").ends(1, &["no language `fr`"]);
    folder.run("gen RC1602B --language de").ends(1, &["only a content spec"]);
    folder.run("gen texts.toml -o texts.toml --force").ends(1, &["is the input"]);
    folder.write("texts.rs", "mine").run("gen texts.toml").ends(1, &["already exists"]);
}

#[test]
fn the_proof_sheet_has_each_text_on_each_display_and_keeps_it_text() {
    let folder = Folder::new();
    let hostile = "messages.odd = { rows = 2, note = '<i>', text = \"<b>|[a](b)\\n`c` *d* &lt;\" }";
    folder.write("content.toml", format!("{SPEC}{hostile}"));
    folder.run("docs content.toml -o out --format html").ends(0, &["index.html"]);
    assert!(folder.read("out/index.html").contains("href=\"proofs/content.html\""));
    let page = folder.read("out/proofs/content.html");
    assert!(
        page.contains("&lt;b&gt;|[a](b)<br>`c` *d* &amp;lt;") && page.contains("&lt;i&gt;"),
        "{page}"
    );
    assert!(
        page.contains("the font <code>own</code>") && page.contains("alt=\"pressure on RC1602B\"")
    );
    let pictures: Vec<_> =
        page.split("<img src=\"").skip(1).filter_map(|rest| rest.split('"').next()).collect();
    assert_eq!(pictures.len(), 2 * 2 * 2 + 1);
    assert!(
        pictures.iter().all(|name| folder.read(&format!("out/proofs/{name}")).contains("<svg"))
    );
    folder.run("docs content.toml -o out --format html").ends(0, &[]);
}

#[test]
fn a_template_never_replaces_a_translation() {
    let folder = Folder::new();
    for _ in 0..2 {
        folder
            .write("content.toml", SPEC)
            .run("template content.toml")
            .ends(0, &["wrote content.pot"]);
    }
    let begun = folder.read("content.pot").replace("bar\"\nmsgstr \"\"", "bar\"\nmsgstr \"Druck\"");
    folder
        .write("de.po", &begun)
        .run("template content.toml -o de.po")
        .ends(1, &["already exists"]);
    assert_eq!(folder.read("de.po"), begun);
}

#[test]
fn the_schema_takes_a_spec_and_refuses_a_wrong_key_or_value() {
    let (mut compiler, mut schemas) = (boon::Compiler::new(), boon::Schemas::new());
    compiler
        .add_resource("urn:content", Folder::new().run("schema content").ends(0, &[]).json())
        .unwrap();
    let schema = compiler.compile("urn:content", &mut schemas).unwrap();
    let is_valid = |spec: &str| schemas.validate(&toml::from_str(spec).unwrap(), schema).is_ok();
    assert!(is_valid(SPEC));
    for (right, wrong) in
        [("align", "alignment"), ("'right'", "'top'"), ("true", "1"), ("displays", "#")]
    {
        assert!(!is_valid(&SPEC.replace(right, wrong)), "{wrong}");
    }
}

#[test]
fn the_manual_has_every_key_and_choice() {
    let manual = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/content.md");
    let (manual, mut tables) = (
        std::fs::read_to_string(manual).unwrap(),
        vec![Folder::new().run("schema content").json()],
    );
    while let Some(table) = tables.pop() {
        for (key, schema) in table["properties"].as_object().into_iter().flatten() {
            let choices =
                schema["enum"].as_array().into_iter().flatten().filter_map(|word| word.as_str());
            choices
                .chain([&**key])
                .for_each(|word| assert!(manual.contains(&format!("`{word}`")), "{word}"));
            tables.push(schema["additionalProperties"].clone());
        }
    }
}
