//! Our own format, and charsets.

use super::*;

pub const FILE: &str = "\
format = \"ledpanel-font\"
version = 1
name = \"mine\"

[glyphs]
\"é\" = '''
#.
##
..
..
..
..
..
.#
'''
";

#[test]
fn an_editors_way_of_saving_does_not_matter() {
    let spellings = [FILE.replace('é', "U+00E9"), FILE.replace('é', "e\u{301}")].map(String::into_bytes);
    for bytes in files::resaved(FILE).into_iter().chain(spellings) {
        let font = Font::import(&bytes, Path::new("in"), None, &ImportOptions::default()).unwrap().font;
        assert_glyph(&font, 'é', "#. ## .. .. .. .. .. .#");
    }
    assert_refused("toml", Vec::from_iter(FILE.chars().map(|c| c as u8)), "line 6: not valid UTF-8");
}

#[test]
fn mistakes_get_their_line_and_cause() {
    for (from, to, phrase) in [
        ("##", "#x", "line 8: \"é\" contains 'x'"),
        ("##", "###", "line 8: \"é\" has 3 dots in this row and 2 in its first"),
        ("##\n", "", "line 6: \"é\" has 7 rows"),
        ("é", "heart", "belong under [icons]"),
        ("[glyphs]", "[icons]", "cannot name an icon"),
        ("[glyphs]", "[glyph]", "line 5"),
        ("version = 1", "version = 2\nkerning = true", "format version 2"),
        ("ledpanel-font", "ledpanel-backup", "not a ledpanel font"),
    ] {
        assert_refused("toml", FILE.replace(from, to), phrase);
    }
    let twice = format!("{FILE}\"U+00E9\"{}", &FILE[FILE.find(" = '''").unwrap()..]);
    assert_refused("toml", twice, "é is defined twice");
}

#[test]
fn a_charset_has_a_width_and_columns_at_eight_times_the_code() {
    let mut font = Font::new("charset");
    font.set_glyph('A', art("#. .# .. .. .. .. .. #."));
    font.set_glyph('C', art("########."));
    let mut expected = [0; 1024];
    expected[0x41 * 8..][..3].copy_from_slice(&[2, 0x81, 0x40]);
    expected[0x43 * 8..][..10].copy_from_slice(&[9, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0]);
    assert_eq!(font.to_charset().unwrap(), expected);
    assert_eq!(Font::from_charset(&expected), font);

    font.set_glyph('D', art("#"));
    assert!(font.to_charset().unwrap_err().to_string().contains("would run over D"));
    assert_eq!(Font::from_charset(&[0xFF; 1024]).glyphs().count(), 0);
    assert_refused("raw", [0; 1000], "1024 bytes");
}
