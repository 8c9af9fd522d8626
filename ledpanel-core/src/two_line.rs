//! The bus between the two-line master and its modules.
