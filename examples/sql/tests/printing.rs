use derivant::Grammar;

use super::samples::VALID;
use super::sqlite::{Verdict, verdicts};
use super::verdicts::{corpus, statements};
use crate::ast::Script;

fn reprinted(text: &str) -> String {
    let script = Script::parse(text).unwrap();
    let printed = script.print().unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(Script::parse(&printed).unwrap(), script, "{printed}");
    printed
}

#[test]
fn a_query_is_spaced_as_people_do() {
    assert_eq!(
        reprinted("select count ( * ),t . a  b from t where-x in(1,2)and(y||'z')is not null"),
        "SELECT count(*), t.a AS b FROM t WHERE -x IN (1, 2) AND (y || 'z') IS NOT null"
    );
}

#[test]
fn optional_words_with_a_meaning_are_kept() {
    for text in [
        "CREATE TABLE t(a NUM(-1, 2), PRIMARY KEY (a AUTOINCREMENT)) WITHOUT ROWID, STRICT",
        "WITH a AS NOT MATERIALIZED (SELECT 1) SELECT 2",
    ] {
        assert_eq!(reprinted(text).replace(' ', ""), text.replace(' ', ""));
    }
}

#[test]
fn the_samples_read_back() {
    VALID.iter().for_each(|text| _ = reprinted(text));
}

#[test]
#[ignore = "needs python3, and the file named by DERIVANT_SQL"]
fn sqlite_takes_the_printed_corpus() {
    let corpus = corpus();
    let originals = statements(&corpus);
    let printed: Vec<_> = originals.iter().map(|text| reprinted(text)).collect();
    let pairs = verdicts(&originals).into_iter().zip(verdicts(&printed));
    for ((before, after), text) in pairs.zip(&printed) {
        assert!(
            after == Verdict::Valid || (before, after) == (Verdict::Unknown, Verdict::Unknown),
            "{text}"
        );
    }
    assert_eq!(reprinted(&corpus), printed.join("; "));
}
