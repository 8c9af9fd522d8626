//! The library against a seeded fault injector.
