//! Texts that are too long for one slot.

use ledpanel_core::storage::Record;

use super::drawn_gap;
use super::rig::{Rig, drawn};

fn long_text(word: &str, words: usize) -> String {
    (0..words).map(|number| format!("{word}{number}")).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_loops(rig: &Rig, slot: u8, text: &str) {
    let twice = [drawn("default", text), drawn_gap()].concat().repeat(2);
    assert!(rig.columns_of(slot, twice.len()) == twice, "slot {slot} does not loop through its text");
}

#[test]
fn a_long_text_loops_from_any_slot() {
    for slot in [0, 63, 79] {
        let (rig, text) = (Rig::blank("thesis"), long_text("žů", 70));
        rig.poke(Record::Settings, 0, &[0, 0, 2]);
        assert!(rig.send(slot, &text).slots.len() >= 2);
        assert_loops(&rig, slot, &text);
        assert_eq!(rig.sign().text(Some(slot)).unwrap().markup.trim_end(), text);
    }
}

#[test]
fn the_charset_switch_is_repeated_after_each_link() {
    let rig = Rig::blank("thesis");
    assert_eq!(rig.send(0, &"ž".repeat(300)).slots, [0, 63]);
    let (head, piece) = (rig.text(0), rig.text(63));
    assert_eq!(head[head.len() - 2..], [0xF0, 0x80 + 63]);
    assert_eq!(piece[..4], [0xEF, 0xE3, 0xEF, 0xF7]);
    assert_eq!(piece.last(), Some(&0x80));
}

#[test]
fn other_texts_stay_and_resending_leaks_no_slot() {
    let rig = Rig::blank("thesis");
    rig.send(63, "mine");
    rig.send(1, "leads to an empty slot{link 62}");
    for (word, words, slots) in [("a", 150, 3), ("b", 250, 5), ("c", 80, 2), ("d", 2, 1), ("e", 150, 3)] {
        assert_eq!(rig.send(0, &long_text(word, words)).slots.len(), slots);
        assert_eq!(rig.used_slots().len(), 2 + slots);
        assert_eq!((rig.text(63), rig.text(62)), (b"mine    ".into(), vec![]));
    }
    rig.sign().erase_text(0).unwrap();
    assert_eq!(rig.used_slots(), [1, 63]);
}

#[test]
fn a_text_that_the_old_one_linked_to_is_not_a_piece() {
    let rig = Rig::blank("thesis");
    rig.send(5, "five");
    rig.send(0, "zero{link 5}");
    rig.send(0, "short");
    assert_eq!(rig.text(5), b"five    ");
}

#[test]
fn a_piece_of_another_text_is_not_overwritten() {
    let rig = Rig::blank("thesis");
    rig.send(4, &long_text("a", 100));
    assert!(rig.try_send(63, "x").unwrap_err().to_string().contains("long text in slot 4"));
}

#[test]
fn a_full_panel_reuses_the_old_pieces_and_refuses_more_before_the_first_write() {
    let rig = Rig::blank("thesis");
    (1..62).for_each(|slot| rig.poke(Record::Text(slot), 0, b"\x01x"));
    rig.send(0, &long_text("a", 150));
    rig.send(0, &long_text("b", 150));
    assert_eq!(rig.sign().text(Some(0)).unwrap().markup.trim_end(), long_text("b", 150));

    let writes = rig.writes();
    let message = rig.try_send(0, &"é".repeat(1000)).unwrap_err().to_string();
    assert!(message.contains("needs 4 more slot") && message.contains("2 are free"), "{message}");
    assert_eq!(rig.writes(), writes);
}
