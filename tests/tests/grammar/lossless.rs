//! `parse_lossless`.

use derivant::rowan::{NodeOrToken, SyntaxNode};
use derivant::{Grammar, Lexer, ParseErrorKind, Span, Spanned, Syntax};
use fastrand::Rng;

#[derive(Lexer)]
#[lexer(skip = "[ ]+", trivia(Comment))]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, brackets("(" ")")))]
#[rustfmt::skip]
enum Token {
    Newline, Indent, Dedent,
    #[regex("#.*")] Comment,
    #[regex("[a-zé]+")] Name,
    #[token("do", soft = Name)] Do,
    #[token("(")] Open, #[token(")")] Close, #[token("+")] Plus, #[token(":")] Colon,
}

#[derive(Grammar)]
#[grammar(tokens = Token, lossless)]
struct Program(Vec<Spanned<Stmt>>);

#[derive(Grammar)]
enum Stmt {
    #[rule(_ Newline)]
    Eval(Spanned<Expr>),
    #[rule("do" ":" Newline Indent _+ Dedent)]
    Do(Vec<Spanned<Stmt>>),
    #[grammar(error)]
    Broken,
}

#[derive(Grammar)]
enum Expr {
    #[rule(_:Name)]
    Var(#[grammar(with = known)] ()),
    #[rule("(" _ ")")]
    Group(Box<Spanned<Expr>>),
    #[rule(_ "+" _, left = 1)]
    Add(Box<Spanned<Expr>>, Box<Spanned<Expr>>),
}

fn known(name: &str) -> Result<(), &'static str> {
    if name == "unknown" { Err("unknown") } else { Ok(()) }
}

/// Each node with its children in brackets, and each token by its text.
fn sketch(node: &SyntaxNode<Syntax<Program>>) -> String {
    let child = |child: NodeOrToken<_, derivant::rowan::SyntaxToken<_>>| match child {
        NodeOrToken::Node(node) => sketch(&node),
        NodeOrToken::Token(token) => token.text().to_owned(),
    };
    format!(
        "{}[{}]",
        node.kind().name(),
        node.children_with_tokens().map(child).collect::<String>()
    )
}

#[test]
fn skipped_text_lies_outside_the_nodes_that_it_borders() {
    let (tree, errors) = Program::parse_lossless("\u{feff}# c\ndo :\n  do + unknown # d\n");
    let wanted = "Program[\u{feff}# c\nStmt::Do[do :\n  Stmt::Eval[Expr::Add[Expr::Var[do] + Expr::Var[unknown]]]] # d\n]";
    assert_eq!((sketch(&tree), errors), (wanted.to_owned(), vec![]));
    let tokens = tree.descendants_with_tokens().filter_map(NodeOrToken::into_token);
    let names: Vec<_> = tokens.map(|token| token.kind().name()).take(9).collect();
    let (skipped, comment) = ("(skipped)", "Token::Comment");
    let wanted = [
        skipped,
        comment,
        skipped,
        "Token::Do",
        skipped,
        "Token::Colon",
        "Token::Newline",
        skipped,
        "Token::Name",
    ];
    assert_eq!(names, wanted);
}

#[test]
fn what_recovery_gives_up_is_in_an_error_node() {
    let (tree, errors) = Program::parse_lossless("a\nb + + $ c # d\ne");
    assert_eq!(
        sketch(&tree),
        "Program[Stmt::Eval[Expr::Var[a]]\n(error)[b + + $ c] # d\nStmt::Eval[Expr::Var[e]]]"
    );
    assert_eq!(errors[0].span(), Span::new(6, 7));
}

fn spans(statements: &[Spanned<Stmt>], found: &mut Vec<Span>) {
    fn of_expr(expr: &Spanned<Expr>, found: &mut Vec<Span>) {
        found.push(expr.span);
        match &expr.value {
            Expr::Var(()) => {}
            Expr::Group(inner) => of_expr(inner, found),
            Expr::Add(left, right) => [left, right].into_iter().for_each(|it| of_expr(it, found)),
        }
    }
    for statement in statements {
        found.push(statement.span);
        match &statement.value {
            Stmt::Eval(expr) => of_expr(expr, found),
            Stmt::Do(inner) => spans(inner, found),
            Stmt::Broken => {}
        }
    }
}

#[test]
fn any_text_is_kept_and_valid_text_has_the_typed_tree_s_spans() {
    const LINES: [&str; 6] =
        ["a + (é\n) # c\n", "\n", "do:\n  (a) \n", "do :\n do:\n  a+a+a\r\n b\n", "do", "\n# c"];
    const STRAYS: [&str; 8] = ["(", ")", "+", ":", " ", "\n ", "$", "\t"];
    let (mut rng, mut valid) = (Rng::with_seed(1), 0);
    for _ in 0..3000 {
        let piece =
            |_| if rng.u8(..6) == 0 { STRAYS[rng.usize(..8)] } else { LINES[rng.usize(..6)] };
        let text: String = (0..5).map(piece).collect();
        let ((tree, errors), (typed, typed_errors)) =
            (Program::parse_lossless(&text), Program::parse_recovering(&text));
        assert_eq!((tree.to_string(), &errors), (text.clone(), &typed_errors));
        if let Some(Program(statements)) = typed.filter(|_| errors.is_empty()) {
            let mut wanted = Vec::new();
            spans(&statements, &mut wanted);
            let ranges = tree.descendants().skip(1).map(|node| node.text_range());
            let found: Vec<_> =
                ranges.map(|it| Span::new(it.start().into(), it.end().into())).collect();
            assert_eq!(found, wanted, "{text:?}");
            valid += 1;
        }
    }
    assert!(valid > 500, "only {valid} texts");
}

#[test]
fn deep_input_ends_in_an_error_node() {
    for deep in [
        "(".repeat(100_000),
        "(".repeat(100_000) + "a" + &")".repeat(100_000),
        "a+".repeat(100_000) + "a",
    ] {
        let text = format!("b\n{deep}");
        let (tree, errors) = Program::parse_lossless(&text);
        assert!(tree.text() == *text);
        assert_eq!(errors.last().map(|error| error.kind()), Some(ParseErrorKind::TooDeep));
        let [first, last] =
            [tree.first_child(), tree.last_child()].map(|it| it.unwrap().kind().name());
        assert_eq!((first, last), ("Stmt::Eval", "(error)"));
    }
}

#[test]
fn more_errors_than_are_reported_lose_no_text() {
    for line in ["a a\n", "$\n"] {
        let text = line.repeat(300);
        let (tree, errors) = Program::parse_lossless(&text);
        assert_eq!((tree.to_string(), errors), (text.clone(), Program::parse_recovering(&text).1));
    }
}

#[test]
fn the_limit_on_depth_is_the_typed_parser_s() {
    let nested = |depth| "(".repeat(depth) + "a" + &")".repeat(depth);
    let chain = |depth| "a+".repeat(depth) + "a";
    let both = |depth| format!("({}){}", chain(depth / 2), "+a".repeat(depth - depth / 2 - 1));
    for (depth, is_valid) in [(1021, true), (1022, false)] {
        for text in [nested(depth), chain(depth), both(depth)] {
            let (tree, errors) = Program::parse_lossless(&text);
            let height = tree.descendants().map(|node| node.ancestors().count()).max();
            assert_eq!((errors.is_empty(), height == Some(1024)), (is_valid, is_valid));
            assert_eq!(Program::parse(&text).is_ok(), is_valid);
        }
    }
}
