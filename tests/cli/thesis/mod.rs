//! Panels that store texts.
