//! How a board lays its texts, charsets and settings out in an EEPROM.
