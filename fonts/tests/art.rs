//! The build script's reader: malformed art must stop the build and say where.

#[path = "../build/art.rs"]
mod art;

const HEADER: &str = "format = 'ledpanel-font'\nversion = 1\nname = 'test'\ndescription = 'A test'\n";
const FLAG: &str = "'''\n##.\n##.\n#..\n#..\n#..\n#..\n#..\n#..\n'''";

fn error(source: &str) -> String {
    art::parse("test", source).unwrap_err()
}

#[test]
fn art_becomes_columns_with_either_line_ending() {
    let source = format!("{HEADER}[glyphs]\n'U+00A0' = {FLAG}\nU = {FLAG}\n[icons]\nflag = {FLAG}\n");
    for source in [source.replace('\n', "\r\n"), source] {
        let font = art::parse("test", &source).unwrap();
        assert_eq!((font.name.as_str(), font.description.as_str()), ("test", "A test"));
        assert_eq!(font.glyphs.into_keys().collect::<String>(), "U\u{A0}");
        assert_eq!(font.icons["flag"], [0xFF, 0xC0, 0]);
    }
}

#[test]
fn a_bad_picture_is_named_with_its_row() {
    for (picture, cause) in [
        (FLAG.replacen("##.\n", "", 1), "7 rows, but a picture has 8"),
        (FLAG.replacen("#..", "#.", 1), "row 3 has 2 columns, but row 1 has 3"),
        (FLAG.replacen("#..", "#o.", 1), "row 3 holds 'o'; draw with `#` and `.`"),
        (FLAG.replace(".\n", &format!("{}\n", ".".repeat(254))), "256 columns, but a picture has at most 255"),
        ("5".into(), "a picture is a string"),
    ] {
        assert_eq!(error(&format!("{HEADER}[glyphs]\nA = {picture}")), format!("[glyphs] \"A\": {cause}"));
    }
}

#[test]
fn bad_and_repeated_keys_are_refused() {
    for key in ["AB", "", "U+D800", "U+XYZ"] {
        assert!(error(&format!("{HEADER}[glyphs]\n'{key}' = {FLAG}")).contains("one character or U+XXXX"), "{key}");
    }
    assert!(error(&format!("{HEADER}[glyphs]\nA = {FLAG}\n'U+0041' = {FLAG}")).contains("'A' is drawn twice"));
}

#[test]
fn a_wrong_header_is_refused() {
    assert_eq!(error(&HEADER.replace("= 1", "= 2")), "expected `version = 1`");
    assert_eq!(error(&HEADER.replace("'test'", "'other'")), "expected `name = \"test\"`");
    assert!(error(&format!("{HEADER}[glyph]")).starts_with("unknown key `glyph`"));
}
