mod corpus;
mod files;
mod luac;
mod mistakes;
mod printing;
mod recovery;
mod samples;
mod trees;
