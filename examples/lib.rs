//! What the example programs share.

mod command;
mod input;
mod output;
mod slips;

pub use command::check_one_file;
pub use input::{read_bytes, read_text};
pub use output::{finish, render, render_all};
pub use slips::Slip;
