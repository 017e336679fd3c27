//! Precedence: an expression must mean the same with all the brackets that our tree implies.

use derivant::Grammar;
use fastrand::Rng;

use super::sqlite::values;
use crate::ast::Script;
use crate::ast::expr::{BinOp, Expr, InSet, UnOp};
use crate::ast::select::{Core, ResultColumn};
use crate::ast::stmt::Stmt;

const LEAVES: &[&str] = &["a", "b", "c", "a", "b", "0", "1", "2", "7", "'a'", "NULL"];

/// Each `#` is an operand, which is written with no brackets around it.
#[rustfmt::skip]
const FORMS: &[&str] = &[
    "NOT #", "- #", "+ #", "~ #", "(#)",
    "# OR #", "# AND #", "# = #", "# == #", "# != #", "# <> #", "# < #", "# <= #", "# > #",
    "# >= #", "# & #", "# | #", "# << #", "# >> #", "# + #", "# - #", "# * #", "# / #", "# % #",
    "# || #", "# -> #", "# ->> #", "# COLLATE nocase",
    "# LIKE #", "# NOT LIKE #", "# LIKE # ESCAPE #", "# GLOB #", "# NOT REGEXP #", "# MATCH #",
    "# ISNULL", "# NOTNULL", "# NOT NULL",
    "# IS #", "# IS NOT #", "# IS DISTINCT FROM #", "# IS NOT DISTINCT FROM #",
    "# BETWEEN # AND #", "# NOT BETWEEN # AND #", "# IN (#, #)", "# NOT IN (#)",
    "CASE WHEN # THEN # ELSE # END",
];

fn random_expression(random: &mut Rng, depth: u32) -> String {
    if depth == 0 || random.u8(..5) == 0 {
        return LEAVES[random.usize(..LEAVES.len())].to_owned();
    }
    let mut text = String::new();
    for character in FORMS[random.usize(..FORMS.len())].chars() {
        match character {
            '#' => text += &random_expression(random, depth - 1),
            _ => text.push(character),
        }
    }
    text
}

/// The expression with brackets around every operation, if it parses.
fn fully_bracketed(expression: &str) -> Option<String> {
    let text = format!("SELECT {expression}");
    let Script(statements) = Script::parse(&text).ok()?;
    let [Stmt::Select(select)] = &statements[..] else { panic!("{statements:?}") };
    let [Core::Select { columns, .. }] = &select.body.cores[..] else { panic!("{select:?}") };
    let [ResultColumn::Expr(expr, None)] = &columns[..] else { panic!("{columns:?}") };
    Some(bracketed(expr))
}

fn bracketed(expr: &Expr) -> String {
    let word = |is_there: &bool, text| if *is_there { text } else { "" };
    let clause = |keyword: &str, operand: &Option<Box<Expr>>| {
        operand.as_ref().map_or(String::new(), |it| format!(" {keyword} {}", bracketed(it)))
    };
    let list = |items: &[Expr]| items.iter().map(bracketed).collect::<Vec<_>>().join(", ");
    let inside = match expr {
        Expr::Literal(text) => return (*text).to_owned(),
        Expr::Column { column, .. } => return column.0.to_owned(),
        Expr::Parens(items) => list(items),
        Expr::Unary(op, operand) => format!("{} {}", unary(op), bracketed(operand)),
        Expr::Binary(left, op, right) => {
            format!("{} {} {}", bracketed(left), binary(op), bracketed(right))
        }
        Expr::Collate(operand, name) => format!("{} COLLATE {}", bracketed(operand), name.0),
        Expr::Like { left, not, op, right, escape } => {
            let (left, right) = (bracketed(left), bracketed(right));
            format!("{left}{} {op} {right}{}", word(not, " NOT"), clause("ESCAPE", escape))
        }
        Expr::IsNull(operand) => format!("{} ISNULL", bracketed(operand)),
        Expr::NotNull(operand) => format!("{} NOTNULL", bracketed(operand)),
        Expr::Is { left, not, distinct, right } => {
            let (left, right) = (bracketed(left), bracketed(right));
            format!("{left} IS{}{} {right}", word(not, " NOT"), word(distinct, " DISTINCT FROM"))
        }
        Expr::Between { value, not, low, high } => {
            let [value, low, high] = [value, low, high].map(|operand| bracketed(operand));
            format!("{value}{} BETWEEN {low} AND {high}", word(not, " NOT"))
        }
        Expr::In { value, not, set: InSet::List(items) } => {
            format!("{}{} IN ({})", bracketed(value), word(not, " NOT"), list(items))
        }
        Expr::Case { operand: None, arms, otherwise } if arms.len() == 1 => {
            let (test, result) = (bracketed(&arms[0].test), bracketed(&arms[0].result));
            format!("CASE WHEN {test} THEN {result}{} END", clause("ELSE", otherwise))
        }
        _ => panic!("no form makes {expr:?}"),
    };
    format!("({inside})")
}

fn unary(op: &UnOp) -> &'static str {
    match op {
        UnOp::Not => "NOT",
        UnOp::Neg => "-",
        UnOp::Plus => "+",
        UnOp::BitNot => "~",
    }
}

fn binary(op: &BinOp) -> &'static str {
    match op {
        BinOp::Or => "OR",
        BinOp::And => "AND",
        BinOp::Eq => "=",
        BinOp::Ne => "!=",
        BinOp::Lt => "<",
        BinOp::Le => "<=",
        BinOp::Gt => ">",
        BinOp::Ge => ">=",
        BinOp::BitAnd => "&",
        BinOp::BitOr => "|",
        BinOp::Shl => "<<",
        BinOp::Shr => ">>",
        BinOp::Add => "+",
        BinOp::Sub => "-",
        BinOp::Mul => "*",
        BinOp::Div => "/",
        BinOp::Rem => "%",
        BinOp::Concat => "||",
        BinOp::Json => "->",
        BinOp::JsonText => "->>",
    }
}

#[test]
fn operators_bind_as_the_manual_says() {
    for (text, expected) in [
        ("a OR NOT b = c AND - 1 * 2", "(a OR ((NOT (b = c)) AND ((- 1) * 2)))"),
        ("a BETWEEN b = 1 AND c AND 2", "((a BETWEEN (b = 1) AND c) AND 2)"),
        ("a IS NOT b", "(a IS NOT b)"),
        ("a NOT NULL NOT IN (1)", "((a NOTNULL) NOT IN (1))"),
        ("a LIKE b || c ESCAPE 1 = 2", "((a LIKE (b || c) ESCAPE 1) = 2)"),
        ("like LIKE like", "(like LIKE like)"),
    ] {
        assert_eq!(fully_bracketed(text).as_deref(), Some(expected));
    }
}

#[test]
#[ignore = "needs python3"]
fn random_expressions_keep_their_values_when_fully_bracketed() {
    let mut random = Rng::with_seed(340);
    let texts: Vec<String> = (0..10_000).map(|_| random_expression(&mut random, 3)).collect();
    let ours: Vec<_> = texts.iter().map(|text| fully_bracketed(text)).collect();
    // SQLite finds an empty expression invalid, as it should find one that we refuse.
    let ours: Vec<String> = ours.into_iter().map(Option::unwrap_or_default).collect();
    let (expected, found) = (values(&texts), values(&ours));
    let differing: Vec<_> = (0..texts.len())
        .filter(|&index| expected[index] != found[index])
        .map(|index| format!("{}  is not  {}", texts[index], ours[index]))
        .collect();
    assert!(differing.is_empty(), "{} differ: {differing:#?}", differing.len());
    let evaluated = expected.iter().filter(|answer| answer.starts_with("values")).count();
    println!("{} expressions agree, and {evaluated} of them have values", texts.len());
    assert!(evaluated * 10 >= texts.len() * 9);
}
