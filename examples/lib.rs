//! What the example programs share.

mod command;
mod input;
mod oracle;
mod output;
mod slips;

pub use command::{Wanted, check_one_file};
pub use input::{read_bytes, read_text};
pub use oracle::ask_python;
pub use output::{finish, printed, render, render_all};
pub use slips::Slip;
