//! A grammar, found by fuzzing, whose conflicts once took gigabytes to explain.

use derivant_automata_core::parser::RuleTypeId;
use derivant_frontend::grammar::{Model, RuleType};
use derivant_frontend::lexer;

const TOKENS: &str = r#"enum Token {
    #[token("a")] Ta, #[token("b")] Tb, #[token("+")] Plus, #[token(",")] Comma,
    #[token("(")] Open, #[token(")")] Close, #[regex("[0-9]+")] Int(i64),
}"#;

const TYPES: &str = r#"
#[grammar(tokens = Token, lookahead = 1)]
enum A {
    #[rule(((_:Int)?)? ((_:Int)?)?)] V0(Option<i64>, Option<i64>),
    #[rule(((_:Int)?)? ((("a" _) | (_ "b")))?, nonassoc = 2)] V1(Option<i64>, Option<Box<B>>, Option<Box<D>>),
    #[grammar(error)] Broken,
}
#[grammar(lookahead = 2)]
enum B {
    #[rule("a" "a" "+")] V0(),
    #[rule(("b" ((_ "b") | ("(" "b")))? "(" "a")] V1(Option<Box<D>>),
    #[rule("+" ((_ "b") | ("+" _)) _ (_)* %% ("+"))] V2(Option<Box<C>>, Option<Box<C>>, Box<C>, Vec<Box<C>>),
    #[grammar(error)] Broken,
}
#[grammar(lookahead = 1)]
enum C {
    #[rule("b" ((_ _) | ((_)* %% (_))) ((("(")?) | (_)))] V0(Option<Box<C>>, Option<Box<C>>, Vec<Box<C>>, Vec<Box<A>>, Option<Box<C>>),
    #[rule(_ _ "+" _)] V1(Box<C>, Box<C>, Box<C>),
    #[rule(_ _ _ _)] V2(Box<C>, Box<C>, Box<C>, Box<C>),
    #[rule(_ _ (_)? _, greedy = "a")] V3(Box<C>, Box<A>, Option<Box<C>>, Box<C>),
}
#[grammar(lookahead = 1)]
enum D {
    #[rule("a")] V0(),
}
"#;

#[test]
fn its_conflicts_are_explained() {
    let vocabulary = lexer::check(&syn::parse_str(TOKENS).unwrap()).ok().unwrap().vocabulary();
    let read = |source| RuleType::read(&syn::parse_str(source).unwrap()).unwrap();
    let types: Vec<RuleType> = TYPES.split_inclusive("}\n").map(read).collect();
    let resolve = |_, path: &syn::Path| {
        RuleTypeId::new(types.iter().position(|it| path.is_ident(&it.name)).unwrap())
    };
    let errors = Model::link(types.clone(), vocabulary, &resolve).unwrap().check().unwrap_err();
    assert!(errors.iter().any(|error| error.text().contains("ambiguous")), "{errors:#?}");
}
