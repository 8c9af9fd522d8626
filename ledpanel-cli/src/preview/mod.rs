//! What a panel would show.

mod picture;

pub use picture::Picture;
