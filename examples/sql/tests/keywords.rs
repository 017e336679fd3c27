//! Every keyword, in every place where a name can stand.

use derivant::Lexer;

use super::parses;
use super::sqlite::{Verdict, verdicts};
use crate::token::Token;

/// What `sqlite3_keyword_name` lists.
const KEYWORDS: &str = "
    ABORT ACTION ADD AFTER ALL ALTER ALWAYS ANALYZE AND AS ASC ATTACH AUTOINCREMENT BEFORE BEGIN
    BETWEEN BY CASCADE CASE CAST CHECK COLLATE COLUMN COMMIT CONFLICT CONSTRAINT CREATE CROSS
    CURRENT CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP DATABASE DEFAULT DEFERRABLE DEFERRED
    DELETE DESC DETACH DISTINCT DO DROP EACH ELSE END ESCAPE EXCEPT EXCLUDE EXCLUSIVE EXISTS
    EXPLAIN FAIL FILTER FIRST FOLLOWING FOR FOREIGN FROM FULL GENERATED GLOB GROUP GROUPS HAVING
    IF IGNORE IMMEDIATE IN INDEX INDEXED INITIALLY INNER INSERT INSTEAD INTERSECT INTO IS ISNULL
    JOIN KEY LAST LEFT LIKE LIMIT MATCH MATERIALIZED NATURAL NO NOT NOTHING NOTNULL NULL NULLS OF
    OFFSET ON OR ORDER OTHERS OUTER OVER PARTITION PLAN PRAGMA PRECEDING PRIMARY QUERY RAISE RANGE
    RECURSIVE REFERENCES REGEXP REINDEX RELEASE RENAME REPLACE RESTRICT RETURNING RIGHT ROLLBACK
    ROW ROWS SAVEPOINT SELECT SET TABLE TEMP TEMPORARY THEN TIES TO TRANSACTION TRIGGER UNBOUNDED
    UNION UNIQUE UPDATE USING VACUUM VALUES VIEW VIRTUAL WHEN WHERE WINDOW WITH WITHOUT";

/// Places for a name, each marked `#`, where we take just the keywords that SQLite does.
const EXACT: &[&str] = &[
    "SELECT t.#",
    "SELECT s.#.a",
    "SELECT s.t.#",
    "SELECT 1 AS #",
    "SELECT a COLLATE #",
    "SELECT CAST(a AS #)",
    "SELECT a IN #",
    "SELECT * FROM #",
    "SELECT * FROM #.t",
    "SELECT * FROM #(1)",
    "SELECT * FROM t #",
    "SELECT * FROM t AS #",
    "SELECT * FROM t JOIN # ON 1",
    "SELECT * FROM t JOIN u USING (#)",
    "SELECT * FROM t INDEXED BY #",
    "WITH c(#) AS (SELECT 1) SELECT 2",
    "INSERT INTO # VALUES (1)",
    "INSERT INTO t AS # (#) VALUES (1)",
    "UPDATE # SET a = 1",
    "UPDATE t SET # = 1",
    "CREATE TABLE t(#)",
    "CREATE TABLE t(a, # BIG INT)",
    "CREATE TABLE t(a # INT)",
    "CREATE TABLE t(a BIG #(1))",
    "CREATE TABLE t(a DEFAULT #)",
    "CREATE TABLE t(a COLLATE #)",
    "CREATE TABLE t(a CONSTRAINT # UNIQUE)",
    "CREATE TABLE t(a REFERENCES #(#) MATCH #)",
    "CREATE TABLE t(a, CONSTRAINT # PRIMARY KEY (a))",
    "CREATE VIRTUAL TABLE t USING m(#)",
    "ALTER TABLE # RENAME TO #",
    "BEGIN TRANSACTION #",
    "SAVEPOINT #",
    "PRAGMA #",
    "PRAGMA p = #",
    "VACUUM #",
    "ANALYZE #",
    "REINDEX #",
];

/// Places where we take a few more. Mostly SQLite has settled on a keyword's own meaning, which it
/// never takes back.
const LENIENT: &[&str] = &[
    "SELECT # FROM t",
    "SELECT 1 + # * 2",
    "SELECT (#)",
    "SELECT #.a",
    "SELECT #.*",
    "SELECT #.t.a",
    "SELECT #(1)",
    "SELECT f(#, 1)",
    "SELECT a # FROM t",
    "SELECT f(a) # FROM t",
    "SELECT CASE # WHEN 1 THEN 2 END",
    "SELECT CASE WHEN 1 THEN # END",
    "SELECT RAISE(FAIL, #)",
    "SELECT * FROM (#)",
    "SELECT * FROM t # JOIN u",
    "SELECT * FROM t GROUP BY # ORDER BY # DESC LIMIT # OFFSET #",
    "SELECT f() OVER #",
    "SELECT f() OVER (# ORDER BY a)",
    "SELECT f() OVER (ROWS # PRECEDING)",
    "SELECT 1 WINDOW # AS ()",
    "WITH # AS (SELECT 1) SELECT 2",
    "DELETE FROM # RETURNING 1 #",
    "CREATE TABLE #(a)",
    "CREATE TABLE t(a, UNIQUE (#))",
    "CREATE INDEX # ON #(a)",
    "CREATE VIEW #(#) AS SELECT 1",
    "CREATE TRIGGER # UPDATE OF # ON t BEGIN SELECT 1; END",
    "CREATE VIRTUAL TABLE # USING #",
    "ALTER TABLE t RENAME # TO #",
    "ALTER TABLE t ADD #",
    "ALTER TABLE t DROP #",
    "DROP TABLE #",
    "RELEASE #",
    "ROLLBACK TO #",
    "ATTACH # AS #",
    "DETACH #",
];

#[test]
fn each_keyword_is_a_token_of_its_own() {
    let mut kinds = std::collections::HashSet::new();
    for keyword in KEYWORDS.split_whitespace() {
        let token = Token::lexer(keyword).next().unwrap().unwrap();
        assert!(!matches!(token, Token::Id(_)), "{keyword}");
        kinds.insert(std::mem::discriminant(&token));
    }
    assert_eq!(kinds.len(), 147);
}

/// Each keyword in each place, where SQLite's verdict is not ours.
fn disagreements(places: &[&str]) -> Vec<(String, Verdict)> {
    let mut statements = Vec::new();
    for place in places {
        statements.extend(KEYWORDS.split_whitespace().map(|keyword| place.replace('#', keyword)));
    }
    let verdicts = verdicts(&statements);
    let ours = |text: &str| if parses(text) { Verdict::Valid } else { Verdict::Invalid };
    statements.into_iter().zip(verdicts).filter(|(text, verdict)| ours(text) != *verdict).collect()
}

#[test]
#[ignore = "needs python3"]
fn the_same_keywords_are_names_as_in_sqlite() {
    assert_eq!(disagreements(EXACT), []);
}

#[test]
#[ignore = "needs python3"]
fn no_keyword_is_refused_where_sqlite_allows_it() {
    let mut refused = disagreements(LENIENT);
    refused.retain(|(_, verdict)| *verdict != Verdict::Invalid);
    assert_eq!(refused, []);
}
