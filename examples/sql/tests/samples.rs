//! Statements of every kind, and near misses.

use super::parses;

pub const VALID: &[&str] = &[
    "WITH a AS (SELECT 1) SELECT * FROM a",
    "WITH RECURSIVE n(i) AS (VALUES (1) UNION ALL SELECT i + 1 FROM n LIMIT 9) SELECT i FROM n",
    "WITH a AS MATERIALIZED (SELECT 1), b AS NOT MATERIALIZED (SELECT 2) VALUES (3)",
    "WITH a AS (SELECT 1) INSERT OR IGNORE INTO t AS u (x) SELECT * FROM a RETURNING *",
    "WITH a AS (SELECT 1) REPLACE INTO t DEFAULT VALUES",
    "WITH a AS (SELECT 1) UPDATE OR FAIL t SET (x, y) = (1, 2), z = 3 FROM a RETURNING x AS w, y",
    "WITH a AS (WITH b AS (SELECT 1) SELECT * FROM b) DELETE FROM t WHERE x IN a RETURNING x + 1",
    "SELECT (WITH a AS (SELECT 1) SELECT * FROM a), 1 IN (WITH b AS (SELECT 1) SELECT 2)",
    "SELECT rank() OVER (), sum(x) FILTER (WHERE x > 0) OVER w FROM t WINDOW w AS (ORDER BY y)",
    "SELECT sum(x) OVER (w PARTITION BY a, b ORDER BY c DESC NULLS LAST ROWS 1 PRECEDING) FROM t",
    "SELECT sum(x) OVER (RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW EXCLUDE NO OTHERS)",
    "SELECT sum(x) OVER (GROUPS BETWEEN 1 + 1 PRECEDING AND 2 FOLLOWING EXCLUDE CURRENT ROW)",
    "SELECT count(*) OVER v FROM t WINDOW w AS (), v AS (w ROWS CURRENT ROW EXCLUDE TIES)",
    "INSERT INTO t VALUES (1) ON CONFLICT (x) WHERE y DO UPDATE SET x = 2 ON CONFLICT DO NOTHING",
    "INSERT INTO t SELECT * FROM u WHERE 1 ON CONFLICT DO UPDATE SET x = 1 WHERE y RETURNING x z",
    "UPDATE main.t AS u NOT INDEXED SET x = 1 RETURNING x ORDER BY y LIMIT 1 OFFSET 2",
    "DELETE FROM t INDEXED BY i ORDER BY x LIMIT 1, 2",
    "SELECT 'a'.'b', 'a'.*, 'c' 'd' FROM 'e' 'a'",
    "SELECT * FROM ((a NATURAL LEFT OUTER JOIN b) CROSS JOIN ((SELECT 1)) c USING (x)), f(1) g",
    "SELECT CURRENT_TIME, current_date, ?, ?1, :a, @b, $c::d(e), x'0aFF', 0x1F, .5e-3, 1.",
    "SELECT a -> 'b' ->> 'c', a IS NOT DISTINCT FROM b, CAST(a AS DECIMAL(+9, -2)) /* open",
    "CREATE TABLE IF NOT EXISTS t(a INT GENERATED ALWAYS AS (1) STORED, b AS (2) VIRTUAL) STRICT",
    "CREATE TABLE t(a DEFAULT CURRENT_TIMESTAMP, PRIMARY KEY (a) UNIQUE (a)) WITHOUT ROWID, STRICT",
    "CREATE TABLE t(a REFERENCES u(b) ON DELETE SET NULL NOT DEFERRABLE INITIALLY DEFERRED NOT NULL)",
    "CREATE UNIQUE INDEX IF NOT EXISTS main.i ON t(a COLLATE nocase DESC, b + 1) WHERE a > 0",
    "CREATE TEMP VIEW IF NOT EXISTS v(a, b) AS SELECT 1, 2",
    "CREATE TRIGGER r AFTER UPDATE OF a, b ON t FOR EACH ROW WHEN new.a BEGIN DELETE FROM u; END",
    "CREATE TRIGGER r INSTEAD OF INSERT ON v BEGIN SELECT RAISE(IGNORE); UPDATE t SET a = 1; END",
    "CREATE TEMP TRIGGER r DELETE ON t BEGIN SELECT CASE WHEN a THEN RAISE(ABORT, 'no') END; END",
    "CREATE VIRTUAL TABLE IF NOT EXISTS t USING fts5(a, , tokenize = 'porter', b NOT NULL (1, (2)))",
    "CREATE VIRTUAL TABLE t USING dbstat",
    "ALTER TABLE main.t RENAME TO u",
    "ALTER TABLE t RENAME COLUMN a TO b",
    "ALTER TABLE t ADD COLUMN c TEXT NOT NULL DEFAULT ''",
    "ALTER TABLE t DROP a",
    "DROP TABLE IF EXISTS main.t",
    "DROP INDEX i",
    "DROP VIEW v",
    "DROP TRIGGER r",
    "BEGIN",
    "BEGIN EXCLUSIVE TRANSACTION t",
    "COMMIT TRANSACTION",
    "END",
    "ROLLBACK TRANSACTION TO SAVEPOINT s",
    "SAVEPOINT s",
    "RELEASE s",
    "ATTACH DATABASE ':mem' || 'ory:' AS other KEY ''",
    "DETACH other",
    "PRAGMA main.cache_size = -2000",
    "PRAGMA foreign_keys = ON",
    "PRAGMA table_info('t')",
    "VACUUM main INTO ':memory:'",
    "ANALYZE",
    "REINDEX main.t",
    "EXPLAIN QUERY PLAN SELECT 1",
    "EXPLAIN COMMIT",
];

pub const INVALID: &[&str] = &[
    "SELECT",
    "SELECT 1st",
    "SELECT x'F'",
    "SELECT 'open",
    "SELECT a.b.c.d",
    "SELECT 1 left",
    "SELECT a BETWEEN b OR c AND d",
    "SELECT a ESCAPE b",
    "SELECT CAST(a AS INT(1, 2, 3))",
    "SELECT * FROM t ON a",
    "SELECT 1 LIMIT 1 UNION SELECT 2",
    "SELECT sum(x) OVER (ROWS BETWEEN 1 PRECEDING)",
    "SELECT count(DISTINCT *)",
    "WITH a AS (SELECT 1) DROP TABLE t",
    "INSERT INTO t DEFAULT VALUES ON CONFLICT DO NOTHING",
    "DELETE FROM t RETURNING",
    "CREATE TABLE t()",
    "CREATE TABLE t(a DEFAULT left)",
    "CREATE TABLE t(a, UNIQUE (a), b)",
    "CREATE TRIGGER r DELETE ON t BEGIN END",
    "CREATE TRIGGER r DELETE ON t BEGIN COMMIT; END",
    "CREATE VIRTUAL TABLE t USING m(a (b)",
    "PRAGMA a = 1 + 1",
    "EXPLAIN EXPLAIN SELECT 1",
];

#[test]
fn valid_samples_parse() {
    let refused: Vec<_> = VALID.iter().filter(|text| !parses(text)).collect();
    assert!(refused.is_empty(), "{refused:#?}");
}

#[test]
fn invalid_samples_do_not() {
    let taken: Vec<_> = INVALID.iter().filter(|text| parses(text)).collect();
    assert!(taken.is_empty(), "{taken:#?}");
}
