//! Trees in an arena, beside every other feature.

use derivant::{Arena, Grammar, Lexer, Span, Spanned};

#[derive(Lexer, Debug)]
#[lexer(skip = r"\s+", trivia(Doc), extras = usize)]
#[rustfmt::skip]
enum Token<'s> {
    #[regex("#.*")] Doc(&'s str),
    #[regex("[a-z]+")] Name(&'s str),
    #[token("let", soft = Name)] Let,
    #[token("+")] Plus, #[token("=")] Is, #[token("=>")] Arrow, #[token("!")] Bang,
    #[token("(")] Open, #[token(")")] Close, #[token("[")] OpenBracket, #[token("]")] CloseBracket,
    #[token(",")] Comma, #[token(";")] Semi,
}

#[derive(Grammar, Debug, PartialEq)]
#[rule("[" _* % "," "]")]
struct List<'s, T>(&'s [T]);

#[derive(Grammar, Debug, PartialEq)]
#[grammar(lookahead = any)]
enum Expr<'s> {
    #[rule(_:Name)]
    Var(&'s str),
    #[rule("(" _ ")")]
    Group(&'s Spanned<Expr<'s>>),
    #[rule("(" _:Name* % "," ")" "=>" _, prec = 1)]
    Arrow(&'s [&'s str], &'s Self),
    #[rule(_ "+" _:Expr, left = 2)]
    Add(&'s Expr<'s>, #[grammar(with = no_nil, from = Expr)] &'s Expr<'s>),
    List(List<'s, &'s Expr<'s>>),
}

fn no_nil(expr: Expr<'_>) -> Result<Expr<'_>, &'static str> {
    if expr == Expr::Var("nil") { Err("nil") } else { Ok(expr) }
}

fn count(seen: &mut usize, _: &str) -> Result<usize, String> {
    *seen += 1;
    Ok(*seen)
}

#[derive(Grammar, Debug, PartialEq)]
enum Stmt<'s> {
    #[rule("let" number:Name ("(" parameters* % "," ")")? ("=" value:Expr)? ";")]
    Let {
        #[grammar(leading = Doc)]
        docs: &'s [&'s str],
        #[grammar(with_extras = count)]
        number: usize,
        parameters: Option<&'s [Expr<'s>]>,
        value: &'s Option<&'s Expr<'s>>,
    },
    // These two share their list until its end.
    #[rule(_+ % "," ";")]
    Eval(&'s [Expr<'s>]),
    #[rule(_+ % "," "!")]
    Shout(Spanned<&'s [Expr<'s>]>),
    #[grammar(error)]
    Broken(Span),
}

/// The arena is needed only further down, and a `Vec` may stand beside it.
#[derive(Grammar, Debug, PartialEq)]
#[grammar(tokens = Token)]
struct File<'s>(Vec<Stmt<'s>>);

#[test]
fn references_and_slices_are_built_in_the_arena() {
    let arena = Arena::new();
    let (a, b) = (Expr::Var("a"), Expr::Var("b"));
    let text = "# one\nlet f() = (a, b) => a + b; (a), [a, b]; a, b! let g;";
    let File(statements) = File::parse_in(text, &arena).unwrap();
    let group = Spanned::new(Expr::Var("a"), Span::new(34, 35));
    assert_eq!(
        statements,
        [
            Stmt::Let {
                docs: &["# one"],
                number: 1,
                parameters: Some(&[]),
                value: &Some(&Expr::Arrow(&["a", "b"], &Expr::Add(&a, &b))),
            },
            Stmt::Eval(&[Expr::Group(&group), Expr::List(List(&[&a, &b]))]),
            Stmt::Shout(Spanned::new(&[Expr::Var("a"), Expr::Var("b")], Span::new(46, 50))),
            Stmt::Let { docs: &[], number: 2, parameters: None, value: &None },
        ]
    );
    assert!(arena.allocated_bytes() > 0);
}

#[test]
fn a_long_list_outgrows_its_room_between_its_elements_own() {
    let (arena, text) = (Arena::new(), format!("{}z;", "[a, b + c], ".repeat(1000)));
    let File(statements) = File::parse_in(&text, &arena).unwrap();
    let [Stmt::Eval([lists @ .., Expr::Var("z")])] = statements[..] else { panic!() };
    let each = Expr::List(List(&[&Expr::Var("a"), &Expr::Add(&Expr::Var("b"), &Expr::Var("c"))]));
    assert!(lists.len() == 1000 && lists.iter().all(|list| *list == each));
}

#[test]
fn it_goes_with_recovery_and_every_other_option() {
    let (arena, mut seen) = (Arena::new(), 10);
    let text = "a + nil; [a b]; let c; d!";
    let parser = File::parser(text).extras(&mut seen).max_depth(9).arena(&arena);
    let (file, errors) = parser.tokens(Token::lexer(text).spanned()).parse_recovering();
    let statements = file.unwrap().0;
    assert_eq!(errors.len(), 2);
    assert!(
        matches!(statements[..], [.., Stmt::Let { number: 11, .. }, Stmt::Shout(_)]),
        "{statements:?}"
    );
    let (File(statements), end) = File::parser("a; )").arena(&arena).parse_prefix().unwrap();
    assert_eq!((statements.len(), end), (1, 2));
}
