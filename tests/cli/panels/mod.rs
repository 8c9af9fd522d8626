//! The packet, module and digit panels, and pipelines.
