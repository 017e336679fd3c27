//! End-to-end tests of both derives. The tests are under `tests/`, and in the manual's snippets.

pub mod upstream;

macro_rules! snippets {
    ($($page:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!($path)]
        mod $page {}
    )*};
}

snippets! {
    readme: "../../README.md",
    conflicts: "../../docs/conflicts.md",
    sources: "../../docs/sources.md",
    grammar: "../../docs/grammar.md",
    lexer: "../../docs/lexer.md",
    limits: "../../docs/limits.md",
    printing: "../../docs/printing.md",
    recipes: "../../docs/recipes.md",
    tutorial: "../../docs/tutorial.md",
}
