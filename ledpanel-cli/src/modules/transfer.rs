//! I2C writes as text, in the syntax of `i2ctransfer`: `w8@0x08 0x7c ...`.

use ledpanel_core::modules::{Address, COLUMNS, Frame};

pub(crate) fn format(seven_bit_address: u8, frame: &Frame) -> String {
    let columns: String = frame.iter().map(|column| format!(" 0x{column:02x}")).collect();
    format!("w{COLUMNS}@0x{seven_bit_address:02x}{columns}")
}

/// The frame that the words of one write give, or why they give none.
pub(crate) fn parse<'a>(words: impl IntoIterator<Item = &'a str>) -> Result<(Address, Frame), &'static str> {
    let number = |word: &str| match word.strip_prefix("0x").or(word.strip_prefix("0X")) {
        Some(digits) => u8::from_str_radix(digits, 16).ok(),
        None => word.parse().ok(),
    };
    let mut words = words.into_iter();
    let (length, address) =
        words.next().and_then(|head| head.strip_prefix('w')?.split_once('@')).ok_or("not a write")?;
    let address = number(address).and_then(Address::from_seven_bit).ok_or("not a 7-bit device address")?;
    let data: Vec<u8> = words.map(number).collect::<Option<_>>().ok_or("not bytes")?;
    let frame = data.try_into().ok().filter(|_| number(length) == Some(COLUMNS as u8));
    Ok((address, frame.ok_or("not a write of 8 bytes")?))
}
