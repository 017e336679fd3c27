mod expressions;
mod keywords;
mod printing;
mod samples;
mod sqlite;
mod trees;
mod verdicts;

use derivant::Grammar;

use crate::ast::Script;

fn parses(text: &str) -> bool {
    Script::parse(text).is_ok()
}
