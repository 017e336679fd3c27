//! The trees that come out, where more than one reading is in question and after mistakes.

use derivant::Grammar;

use crate::ast::{Script, expr::*, name::*, schema::*, select::*, stmt::*, table::*};

fn statement(text: &str) -> Stmt<'_> {
    let Script(mut statements) = Script::parse(text).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(statements.len(), 1);
    statements.remove(0)
}

fn query(text: &str) -> (Vec<ResultColumn<'_>>, Option<Box<Source<'_>>>) {
    let Stmt::Select(mut select) = statement(text) else { panic!("{text}") };
    let Core::Select { columns, from, .. } = select.body.cores.remove(0) else { panic!("{text}") };
    (columns, from)
}

fn column<'s>(table: Option<&'s str>, name: &'s str) -> Expr<'s> {
    Expr::Column { schema: None, table: table.map(Ident), column: Ident(name) }
}

#[test]
fn empty_statements_leave_nothing() {
    assert_eq!(Script::parse("").unwrap().0, []);
    assert_eq!(Script::parse(";; END;; END").unwrap().0, [Stmt::Commit(None), Stmt::Commit(None)]);
}

#[test]
fn a_string_is_a_name_only_where_it_cannot_be_a_value() {
    let expected = [
        ResultColumn::Expr(Expr::Literal("'a'"), Some(Alias(Ident("'b'")))),
        ResultColumn::Expr(column(Some("'t'"), "'c'"), None),
        ResultColumn::AllOf(Ident("'t'")),
    ];
    assert_eq!(query("SELECT 'a' 'b', 't'.'c', 't'.*").0, expected);
}

#[test]
fn a_keyword_is_a_name_only_where_it_cannot_be_a_keyword() {
    let expected = [
        ResultColumn::Expr(Expr::Literal("current_time"), None),
        ResultColumn::Expr(column(None, "key"), Some(Alias(Ident("desc")))),
    ];
    assert_eq!(query("SELECT current_time, key desc").0, expected);

    let from = query("SELECT * FROM left LEFT JOIN right").1.unwrap();
    assert!(matches!(from.first, TableRef::Table { alias: None, .. }));
    assert_eq!(from.joins[0].op, JoinOp::Join(vec!["LEFT"]));

    let Stmt::AlterTable(_, Alteration::AddColumn(added)) =
        statement("ALTER TABLE t ADD COLUMN generated INT GENERATED ALWAYS AS (1)")
    else {
        panic!()
    };
    assert_eq!(added.name, Ident("generated"));
    assert_eq!(added.ty.unwrap().words, [Ident("INT")]);
    assert_eq!(added.constraints, [ColumnConstraint::Generated(Expr::Literal("1"), None)]);
}

#[test]
fn what_follows_a_with_clause_decides_the_statement() {
    let with = "WITH a AS (SELECT (((1))))";
    assert!(matches!(statement(&format!("{with} VALUES (1)")), Stmt::Select(_)));
    assert!(matches!(statement(&format!("{with} REPLACE INTO t VALUES (1)")), Stmt::Insert(_)));
    assert!(matches!(statement(&format!("{with} UPDATE t SET a = 1")), Stmt::Update(_)));
    assert!(matches!(statement(&format!("{with} DELETE FROM t")), Stmt::Delete(_)));
}

#[test]
fn a_comma_in_a_limit_puts_the_offset_first() {
    let expected = Limit { count: Expr::Literal("2"), offset: Some(Expr::Literal("1")) };
    for text in ["DELETE FROM t LIMIT 1, 2", "DELETE FROM t LIMIT 2 OFFSET 1"] {
        let Stmt::Delete(delete) = statement(text) else { panic!() };
        assert_eq!(delete.limit.as_ref(), Some(&expected));
    }
}

#[test]
fn each_mistake_costs_one_statement() {
    let text = "SELECT 1 +; BEGIN; DROP t; WITH a AS (SELECT 1) DELETE t; COMMIT";
    let (script, errors) = Script::parse_recovering(text);
    let is_broken = |statement: &Stmt| matches!(statement, Stmt::Broken(_));
    let broken: Vec<bool> = script.unwrap().0.iter().map(is_broken).collect();
    assert_eq!(broken, [true, false, true, true, false]);
    let expected = [
        "expected an expression, found `;`",
        "expected `INDEX`, `TABLE`, `TRIGGER` or `VIEW`, found `t`",
        "expected `FROM`, found `t`",
    ];
    assert_eq!(errors.iter().map(|error| error.message()).collect::<Vec<_>>(), expected);
}

#[test]
fn a_mistake_in_a_trigger_costs_one_step() {
    let text = "CREATE TRIGGER r DELETE ON t BEGIN DELETE u; SELECT 1; END; COMMIT";
    let (script, errors) = Script::parse_recovering(text);
    let Script(statements) = script.unwrap();
    let [Stmt::CreateTrigger(trigger), Stmt::Commit(None)] = &statements[..] else {
        panic!("{statements:?}")
    };
    assert!(matches!(trigger.steps[..], [TriggerStep::Broken(_), TriggerStep::Select(_)]));
    assert_eq!(errors.len(), 1);
}
