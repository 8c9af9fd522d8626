//! The bytes of a text, without a device.
