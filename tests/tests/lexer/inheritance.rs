//! Modes that have the rules of another.

use crate::support::scan;

#[test]
fn the_nearest_rule_wins_a_tie_along_a_chain() {
    lexer! {
        #[lexer(modes(Deep: Inner, Inner: Initial, Initial: Base, Base), skip(" ", mode = Base))]
        enum Token {
            #[token("(", mode = Base, push = Inner)] Open,
            #[token("[", mode = Inner, push = Deep)] Square,
            #[token(")", mode = Inner, pop)] Close,
            #[token("x", mode = Base)] BaseX,
            #[token("x", mode = Inner)] InnerX,
            #[token("y", mode = Deep)] DeepY,
            #[token("y")] InitialY,
            #[token("y", mode = Base)] BaseY,
        }
    }
    assert_eq!(
        scan::<Token>("x y [ ( x y [ x y ) y ) x"),
        "BaseX:x|InitialY:y|error:[|Open:(|InnerX:x|InitialY:y|Square:[|InnerX:x|DeepY:y|Close:)|\
         InitialY:y|Close:)|BaseX:x"
    );
}

#[test]
fn only_a_tie_goes_to_the_heir() {
    lexer! { #[lexer(modes(Inner: Initial), skip = " ")] enum Token {
        #[token(">", switch = Inner)] Enter,
        #[token("be")] Keyword,
        #[regex("[0-9a-f]+")] Hex,
        #[regex("[0-9]+")] Int,
        #[regex("[a-z]+", mode = Inner)] Word,
    }}
    assert_eq!(
        scan::<Token>("ab > ab ab1 be 1 z"),
        "Hex:ab|Enter:>|Word:ab|Hex:ab1|Keyword:be|Int:1|Word:z"
    );
}

#[test]
fn keywords_are_inherited_and_overridden() {
    lexer! { #[lexer(modes(Inner: Initial, Same: Initial), skip = " ")] enum Token {
        #[token("go", switch = Inner)] Go,
        #[token("if")] If,
        #[token("else")] Else,
        #[token("if", mode = Inner)] InnerIf,
        #[token("out", mode = Inner, switch = Same)] Out,
        #[regex("[a-z]+")] Name,
        #[regex("[a-z]+", mode = Inner)] InnerName,
    }}
    assert_eq!(
        scan::<Token>("if out go if else x out if out"),
        "If:if|Name:out|Go:go|InnerIf:if|Else:else|InnerName:x|Out:out|If:if|Name:out"
    );
}
