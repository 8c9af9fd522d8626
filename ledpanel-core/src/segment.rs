//! Seven-segment digits.
