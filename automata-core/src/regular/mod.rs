//! Regular languages.
