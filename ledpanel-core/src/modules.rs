//! The frames of the 8 x 8 I2C modules.
