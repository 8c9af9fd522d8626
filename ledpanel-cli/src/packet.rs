//! Panels that speak the packet protocol.
