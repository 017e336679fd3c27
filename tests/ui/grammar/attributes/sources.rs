use derivant::{Grammar, Lexer};

struct NoDefault;

#[derive(Lexer)]
#[lexer(extras = NoDefault, trivia(Comment))]
enum Token { #[token("a")] A, #[token("#")] Comment }

#[derive(Lexer)]
enum Bare { #[token("a")] A }

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule("a")]
struct Lent;

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule("a" Comment)]
struct Misused {
    #[grammar(leading = A)] not_trivia: Vec<String>,
    #[grammar(trailing = Comment)] first: Vec<String>,
    #[grammar(trailing = Comment)] second: Option<String>,
}

#[derive(Grammar)]
#[rule("a")]
struct Shapes {
    #[grammar(leading = Comment)] just_one: String,
}

#[derive(Grammar)]
#[rule("a")]
struct BothSides(#[grammar(leading = Comment, trailing = Comment)] Vec<String>);

fn length(_: &mut u8, text: &str) -> Result<usize, String> { Ok(text.len()) }

#[derive(Grammar)]
#[grammar(tokens = Bare)]
#[rule(_:"a")]
struct NoExtras(#[grammar(with_extras = length)] usize);

#[derive(Grammar)]
#[rule(_:"a")]
struct OtherExtras(#[grammar(with_extras = length)] usize);

#[derive(Grammar)]
#[grammar(tokens = Token)]
struct Outer(Vec<OtherExtras>);

fn main() {
    _ = Lent::parse("a");
    _ = Lent::parser("a").parse_recovering();
    _ = Lent::parser("a").extras(&mut NoDefault).parse();
}
