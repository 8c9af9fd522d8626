//! The 8 x 8 I2C modules.
