//! Columns as the registers of MAX7219 modules.
