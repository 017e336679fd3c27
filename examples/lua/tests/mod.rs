mod corpus;
mod luac;
mod mistakes;
mod recovery;
mod samples;
mod trees;
