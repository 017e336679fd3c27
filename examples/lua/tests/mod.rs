mod luac;
mod recovery;
mod samples;
mod trees;
