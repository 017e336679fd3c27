//! End-to-end tests of both derives. The tests are under `tests/`.
