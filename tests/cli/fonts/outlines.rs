//! TrueType fonts.

use super::files::{self, L, ttf};
use super::*;

#[test]
fn pixel_art_is_drawn_on_its_own_grid() {
    let file = ttf(&[(' ', &[]), ('L', &[[100, 0, 200, 500], [100, 0, 400, 100]]), ('j', &[[0, -100, 100, 300]])]);
    let imported = try_import("ttf", file, &ImportOptions::default()).unwrap();
    assert_noted(&imported, "own pixel grid at 10 pixels per em");
    assert_glyph(&imported.font, 'L', "..... ..... .#... .#... .#... .#... .###.");
    assert_glyph(&imported.font, 'j', "..... ..... ..... ..... #.... #.... #.... #....");
    assert_glyph(&imported.font, ' ', ".....");
}

#[test]
fn hairlines_survive_and_nothing_is_clipped_silently() {
    let file = ttf(&[('L', &[[70, 0, 93, 700], [70, 0, 430, 17]]), ('|', &[[200, -400, 231, 1100]])]);
    let imported = try_import("ttf", &file, &ImportOptions::default()).unwrap();
    let columns = imported.font.glyph('L').unwrap().columns();
    let [stem, foot @ .., 0] = columns else { panic!("{columns:?}") };
    assert!(*stem == 0xFF && foot.len() >= 2 && foot.iter().all(|&column| column == 1), "{columns:?}");
    assert_glyph(&imported.font, '|', &"#. ".repeat(8));
    assert_noted(&imported, "squeezed into the 8 rows: 1 glyph (|)");
    assert!(try_import("ttf", &file, &options(|o| o.size = Some(20))).unwrap_err().contains("--crop"));
}

#[test]
fn stored_bitmaps_are_taken_as_they_are() {
    assert_glyph(&import("ttf", files::bitmap_ttf()), 'L', L);
}

#[test]
fn other_files_are_named_for_what_they_are() {
    let file = ttf(&[('I', &[[0, 0, 100, 700]])]);
    assert_refused("ttf", &file[..file.len() - 9], "cut short");
    assert_refused("ttf", "wOF2....", "WOFF");
}
