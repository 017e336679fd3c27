//! Comments in the tree, and the spans of nodes under a layout.

use derivant::{Grammar, Lexer, Span, Spanned};

#[derive(Lexer, Debug)]
#[lexer(skip = " +", trivia(Comment, Note))]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, brackets("(" ")")))]
enum Token<'s> {
    Newline,
    Indent,
    Dedent,
    #[regex("#.*")]
    Comment(&'s str),
    #[regex("<[a-z]*>")]
    Note,
    #[regex("[a-z]+")]
    Name(&'s str),
    #[token("def")]
    Def,
    #[token(":")]
    Colon,
    #[token("+")]
    Plus,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

#[derive(Grammar, Debug, PartialEq)]
#[grammar(tokens = Token)]
struct Module<'s>(Vec<Stmt<'s>>);

#[derive(Grammar, Debug, PartialEq)]
enum Stmt<'s> {
    #[rule("def" name:Name ":" body)]
    Def {
        #[grammar(leading = Comment)]
        docs: Vec<&'s str>,
        name: &'s str,
        body: Spanned<Block<'s>>,
    },
    #[rule(name:Name Newline)]
    Line {
        #[grammar(leading = Comment)]
        above: Option<&'s str>,
        name: &'s str,
        #[grammar(trailing = Comment)]
        beside: Option<Spanned<String>>,
        #[grammar(span)]
        span: Span,
    },
    #[grammar(error)]
    Broken(Span),
}

#[derive(Grammar, Debug, PartialEq)]
#[rule(Newline Indent _+ Dedent)]
struct Block<'s>(Vec<Stmt<'s>>);

fn outline(text: &str, statements: &[Stmt]) -> String {
    let show = |stmt: &Stmt| match stmt {
        Stmt::Def { docs, name, body } => {
            format!("{docs:?}{name}{{{}}}{:?}", outline(text, &body.0), &text[body.span.range()])
        }
        Stmt::Line { above, beside, span, .. } => {
            let beside = beside.as_ref().map_or("", |it| &text[it.span.range()]);
            format!("[{}]{}[{beside}]", above.unwrap_or(""), &text[span.range()])
        }
        Stmt::Broken(span) => format!("!{}!", &text[span.range()]),
    };
    statements.iter().map(show).collect::<Vec<_>>().join(" ")
}

const MODULE: &str = "#a\n#b\ndef f: #c\n  #d\n  x <n> #e\n  y #f\n#g\nz";

#[test]
fn comments_go_to_the_nodes_beside_them_and_layout_extends_no_span() {
    let expected = r##"["#a", "#b"]f{[#d]x[#e] []y[#f]}"x <n> #e\n  y" [#g]z[]"##;
    assert_eq!(outline(MODULE, &Module::parse(MODULE).unwrap().0), expected);
    let supplied = Module::parser(MODULE).tokens(Token::lexer(MODULE).spanned());
    assert_eq!(supplied.parse(), Module::parse(MODULE));
    assert_eq!(
        Module::parser(MODULE).parse_prefix(),
        Ok((Module::parse(MODULE).unwrap(), MODULE.len()))
    );
}

#[test]
fn recovery_keeps_the_comments_of_sound_nodes() {
    let text = "#a\nx #b\ny + +\n#c\nz #d\n";
    let (tree, errors) = Module::parse_recovering(text);
    let shown = outline(text, &tree.unwrap().0);
    assert!(shown.starts_with("[#a]x[#b] ") && shown.ends_with(" [#c]z[#d]"), "{shown}");
    assert_eq!(errors.len(), 1);
    let error = Module::parse("def f\n").unwrap_err();
    assert_eq!(error.message(), "expected `:`, found the end of the line");
}

#[derive(Grammar, Debug, PartialEq)]
#[grammar(tokens = Token)]
#[rule(_ Newline)]
struct Formula<'s>(Expr<'s>);

#[derive(Grammar, Debug, PartialEq)]
enum Expr<'s> {
    #[rule(Name)]
    Var(#[grammar(leading = Note)] Vec<&'s str>, #[grammar(trailing = Note)] Vec<&'s str>),
    #[rule("(" _ ")")]
    Group(Box<Expr<'s>>),
    #[rule(_ "+" _, left = 1)]
    Add(
        #[grammar(leading = Note)] Vec<&'s str>,
        Box<Expr<'s>>,
        Box<Expr<'s>>,
        #[grammar(trailing = Note)] Vec<&'s str>,
    ),
}

#[test]
fn the_outermost_node_gets_what_several_ask_for() {
    let shown = |text| format!("{:?}", Formula::parse(text).unwrap().0).replace('"', "");
    assert_eq!(shown("<a> x <b>"), "Var([<a>], [<b>])");
    assert_eq!(
        shown("<a> x <b> + <c> y <d> + (z <e>\n<f>) <g> <h>"),
        "Add([<a>], Add([], Var([], [<b>]), Var([<c>], []), [<d>]), Group(Var([], [<e>])), [<g>, <h>])"
    );
    let text = "<a> x + y <b>";
    assert_eq!(Formula::parse_recovering(text), (Formula::parse(text).ok(), Vec::new()));
    assert_eq!(
        Formula::parse_recovering("<a> x + + y").1,
        [Formula::parse("<a> x + + y").unwrap_err()]
    );
}
