//! A backup that opens is the same after it is saved and opened again.
#![no_main]

use ledpanel::thesis::Backup;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(backup) = Backup::parse("fuzz".as_ref(), bytes) {
        assert_eq!(Backup::parse("fuzz".as_ref(), backup.to_toml().as_bytes()).unwrap(), backup);
        backup.to_memory();
    }
});
