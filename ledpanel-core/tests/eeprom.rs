//! The store, on an EEPROM that can lose power in any write. Addresses come from the table of layouts.

use ledpanel_core::eeprom::{Eeprom, LINE_BYTES, Size, Store};
use ledpanel_core::storage::{Content, Fault, Record, Storage};

const SIZES: [Size; 2] = [Size::Small, Size::Large];

#[derive(Clone)]
struct Chip {
    size: Size,
    bytes: Vec<u8>,
    reads: usize,
    writes: usize,
    /// The write in which the power fails, and what fills its page then.
    cut: Option<(usize, u8)>,
    failing_read: Option<usize>,
    worn_out: Option<usize>,
}

impl Chip {
    fn blank(size: Size) -> Self {
        let bytes = vec![0xFF; if size == Size::Large { 32768 } else { 1024 }];
        Self { size, bytes, reads: 0, writes: 0, cut: None, failing_read: None, worn_out: None }
    }

    /// Switches it on, lets a store use it, and switches it off.
    fn with<T>(&mut self, work: impl FnOnce(&mut Store<Self>) -> T) -> T {
        let mut store = Store::new(Self { reads: 0, writes: 0, ..self.clone() });
        let outcome = work(&mut store);
        *self = Self { cut: None, failing_read: None, ..store.into_eeprom() };
        outcome
    }

    fn is_off(&self) -> bool {
        self.cut.is_some_and(|(write, _)| self.writes > write)
    }
}

impl Eeprom for Chip {
    fn size(&self) -> Size {
        self.size
    }

    fn read(&mut self, address: u16, line: &mut [u8; LINE_BYTES]) -> Result<(), Fault> {
        self.reads += 1;
        if self.is_off() || self.failing_read == Some(self.reads - 1) {
            line.fill(0x5A);
            return Err(Fault);
        }
        line.copy_from_slice(&self.bytes[address.into()..][..LINE_BYTES]);
        Ok(())
    }

    fn write(&mut self, address: u16, bytes: &[u8]) -> Result<(), Fault> {
        assert!(!self.is_off(), "a write after a failure");
        let (address, page) = (usize::from(address), if self.size == Size::Large { 64 } else { 1 });
        assert!(address % page + bytes.len() <= page, "a write crosses a page");
        self.writes += 1;
        if let (true, Some((_, garbage))) = (self.is_off(), self.cut) {
            self.bytes[address / page * page..][..page].fill(garbage);
            return Err(Fault);
        }
        self.bytes[address..][..bytes.len()].copy_from_slice(bytes);
        self.worn_out.into_iter().for_each(|cell| self.bytes[cell] = 0);
        Ok(())
    }

    fn font(&self, offset: u16) -> u8 {
        (offset / 1024 + 1) as u8
    }
}

fn read(store: &mut Store<Chip>, record: Record) -> Vec<u8> {
    let mut bytes = vec![0; record.size()];
    store.read(record, 0, &mut bytes).unwrap();
    bytes
}

fn text(store: &mut Store<Chip>, slot: u8) -> Vec<u8> {
    let record = read(store, Record::Text(slot));
    record[..=record[0].into()].to_vec()
}

fn record_of(length: u8, first: u8) -> Vec<u8> {
    [length].into_iter().chain((0..length).map(|place| first.wrapping_add(place))).collect()
}

#[test]
fn both_layouts_are_pinned() {
    // The CRC is zlib's.
    let settings = [1, 3, 0, 40, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x3A, 0x67, 0xDD, 0x80];
    for (size, [glyph, journal, slot, first, second]) in
        [(Size::Small, [0x2B8, 0x2C0, 0x3C0, 0x3E0, 0x3F0]), (Size::Large, [0x6CB8, 0x7000, 0x7100, 0x7180, 0x71C0])]
    {
        let mut chip = Chip::blank(size);
        chip.with(|store| {
            store.replace_text(1, b"\x02Hi").unwrap();
            store.write(Record::Charset(7), 23 * 8, &[1, 0x55]).unwrap();
            store.write(Record::Settings, 0, &[3, 0, 40]).unwrap();
        });
        let mut expected = Chip::blank(size).bytes;
        let mut put = |address: usize, bytes: &[u8]| expected[address..][..bytes.len()].copy_from_slice(bytes);
        [0x100, journal].into_iter().for_each(|address| put(address, b"\x02Hi"));
        [first, second].into_iter().for_each(|address| put(address, &settings));
        put(glyph, &[1, 0x55]);
        put(slot, &[1]);
        assert_eq!(chip.bytes, expected);
    }
}

#[test]
fn a_flagged_journal_is_copied_by_the_first_read() {
    for (size, journal, slot, flag) in [(Size::Small, 0x2C0, 0x3C0, 0x3D0), (Size::Large, 0x7000, 0x7100, 0x7140)] {
        let mut chip = Chip::blank(size);
        chip.bytes[journal..][..3].copy_from_slice(b"\x02Hi");
        (chip.bytes[slot], chip.bytes[flag]) = (1, 0x5A);
        assert_eq!(chip.with(|store| text(store, 1)), b"\x02Hi");
        assert_eq!(chip.bytes[flag], 0xFF);
    }
}

#[test]
fn a_small_memory_has_the_font_and_zeros_where_it_cannot_be_written() {
    let mut chip = Chip::blank(Size::Small);
    chip.with(|store| {
        assert_eq!((store.capacity().texts, store.capacity().glyph_records), (2, [0, 0, 0, 0, 0, 0, 0, 24]));
        let records = [Record::Font, Record::Charset(0), Record::Charset(2), Record::Charset(3), Record::Text(2)];
        assert_eq!(records.map(|record| store.read_byte(record, 200)), [1, 1, 3, 0, 0].map(Ok));
        assert_eq!(read(store, Record::Charset(7))[191..193], [0xFF, 0]);
        assert_eq!(store.write(Record::Charset(2), 5, &[3, 3]), Ok(()));
        assert_eq!(store.write(Record::Charset(2), 5, &[3, 4]), Err(Fault));
        assert_eq!(store.write(Record::Charset(7), 191, &[7, 7]), Err(Fault));
        assert_eq!(store.replace_text(2, &[0]), Ok(()));
        assert_eq!(store.replace_text(2, b"\x01A"), Err(Fault));
    });
    assert_eq!(chip.writes, 0);
    assert_eq!(chip.with(|store| store.write(Record::Charset(7), 191, &[7, 0])), Ok(()));
    assert_eq!(chip.bytes[0x2BF..][..2], [7, 0xFF]);
}

#[test]
fn places_outside_a_record_are_faults() {
    let mut chip = Chip::blank(Size::Large);
    chip.with(|store| {
        for (record, offset) in
            [(Record::Text(0), 255), (Record::Text(80), 0), (Record::Charset(200), 0), (Record::Settings, 65535)]
        {
            assert_eq!(store.write(record, offset, &[1, 2]), Err(Fault));
            assert_eq!(store.read(record, offset, &mut [0; 2]), Err(Fault));
            assert_eq!(store.read_byte(record, offset.saturating_add(1)), Err(Fault));
        }
        assert_eq!(store.replace_text(0, &[1; 257]), Err(Fault));
    });
    assert_eq!(chip.writes, 0);
}

#[test]
fn only_pages_that_change_are_written() {
    for size in SIZES {
        let mut chip = Chip::blank(size);
        let fill = |glyphs: [u8; 192]| {
            move |store: &mut Store<Chip>| {
                store.replace_text(0, &record_of(255, 0)).unwrap();
                store.write(Record::Settings, 3, &[8]).unwrap();
                store.write(Record::Charset(7), 0, &glyphs).unwrap();
            }
        };
        chip.with(fill([5; 192]));
        chip.with(fill([5; 192]));
        assert_eq!(chip.writes, 0);
        chip.with(fill(std::array::from_fn(|place| if place == 100 { 6 } else { 5 })));
        assert_eq!(chip.writes, 1);
    }
}

/// Cuts the power in each write of `change`, then in each write of the next start, and collects what `look` finds.
fn after_any_cut<T: Ord>(
    start: &Chip,
    change: impl Fn(&mut Store<Chip>) -> Result<(), Fault>,
    look: impl Fn(&mut Store<Chip>) -> T,
) -> Vec<T> {
    let mut found = Vec::new();
    for garbage in [0x00, 0x5A, 0xFF] {
        for write in 0.. {
            let mut chip = Chip { cut: Some((write, garbage)), ..start.clone() };
            let finished = chip.with(&change).is_ok();
            for write in [0, 1] {
                chip.cut = Some((write, garbage));
                _ = chip.with(|store| store.read_byte(Record::Text(0), 0));
            }
            found.push(chip.with(&look));
            if finished {
                break;
            }
        }
    }
    found.sort();
    found.dedup();
    found
}

#[test]
fn a_cut_in_any_write_leaves_a_text_wholly_old_or_wholly_new() {
    for (size, length) in SIZES.into_iter().flat_map(|size| [0, 63, 64, 255].map(|length| (size, length))) {
        let (old, new, other) = (record_of(200, 1), record_of(length, 9), record_of(255, 77));
        let mut chip = Chip::blank(size);
        chip.with(|store| store.replace_text(1, &old).and(store.replace_text(0, &other))).unwrap();
        let found =
            after_any_cut(&chip, |store| store.replace_text(1, &new), |store| [0, 1].map(|slot| text(store, slot)));
        let mut expected = [[other.clone(), old], [other, new]];
        expected.sort();
        assert_eq!(found, expected);
    }
}

#[test]
fn a_cut_in_any_write_leaves_the_settings_old_or_new_even_if_one_copy_was_damaged() {
    for (size, copies) in [(Size::Small, [0x3E0, 0x3F0]), (Size::Large, [0x7180, 0x71C0])] {
        for damaged in [None, Some(copies[0]), Some(copies[1])] {
            let mut chip = Chip::blank(size);
            chip.with(|store| store.write(Record::Settings, 0, &[1; 8])).unwrap();
            damaged.into_iter().for_each(|address| chip.bytes[address + 8] ^= 4);
            let change = |store: &mut Store<Chip>| store.write(Record::Settings, 2, &[2, 2]);
            let found = after_any_cut(&chip, change, |store| read(store, Record::Settings));
            assert_eq!(found, [[1; 8], [1, 1, 2, 2, 1, 1, 1, 1]]);
        }
    }
}

#[test]
fn damaged_settings_read_as_blank_and_nothing_is_wiped() {
    for size in SIZES {
        let mut chip = Chip::blank(size);
        chip.bytes.iter_mut().enumerate().for_each(|(address, byte)| *byte = (address % 7) as u8);
        assert_eq!(chip.with(|store| read(store, Record::Settings)), [0xFF; 8]);
        assert_eq!(chip.writes, 0);
    }
}

#[test]
fn one_failed_read_is_a_fault_that_spoils_nothing() {
    for size in SIZES {
        let (old, new) = (record_of(70, 1), record_of(70, 2));
        let mut start = Chip::blank(size);
        start.with(|store| store.replace_text(0, &old).and(store.write(Record::Settings, 0, &[1; 8]))).unwrap();
        for failing in 0.. {
            let mut chip = Chip { failing_read: Some(failing), ..start.clone() };
            let (outcome, shown) = chip.with(|store| {
                let outcome = store.replace_text(0, &new).and_then(|()| store.write(Record::Settings, 0, &[2]));
                (outcome, outcome.is_err().then(|| text(store, 0)))
            });
            assert!(shown.is_none_or(|shown| shown == old || shown == new));
            assert_eq!(outcome.is_ok(), chip.reads <= failing);
            assert_eq!(chip.with(|store| read(store, Record::Settings))[1..], [1; 7]);
            if outcome.is_ok() {
                break;
            }
        }
    }
}

#[test]
fn thirds_hold_three_texts_of_191_characters_and_the_glyphs_whatever_the_power_does() {
    let texts = [1, 2, 3].map(|first| record_of(191, first));
    let mut chip = Chip::blank(Size::Thirds);
    chip.with(|store| {
        assert_eq!((store.capacity().texts, store.capacity().text_length), (3, 191));
        assert_eq!(read(store, Record::Text(2)), [0xFF; 256]);
        store.write(Record::Charset(7), 0, &[7; 192]).unwrap();
        (0..).zip(&texts).for_each(|(slot, text)| store.replace_text(slot, text).unwrap());
        assert_eq!(store.replace_text(1, &record_of(192, 9)), Err(Fault));
        assert_eq!(store.write(Record::Text(1), 192, &[9]), Err(Fault));
    });
    assert_eq!(chip.bytes[..0x3C1], [&texts.concat()[..], &[7; 192], &texts[2], &[2]].concat());

    let new = record_of(191, 9);
    let found =
        after_any_cut(&chip, |store| store.replace_text(1, &new), |store| [0, 1, 2].map(|slot| text(store, slot)));
    assert_eq!(found, [texts.clone(), [texts[0].clone(), new, texts[2].clone()]]);
}

#[test]
fn a_worn_out_journal_leaves_the_old_text() {
    let mut chip = Chip::blank(Size::Small);
    chip.with(|store| store.replace_text(0, b"\x03old")).unwrap();
    chip.worn_out = Some(0x2C2);
    assert_eq!(chip.with(|store| store.replace_text(0, b"\x03new")), Err(Fault));
    assert_eq!(chip.with(|store| text(store, 0)), b"\x03old");
}
