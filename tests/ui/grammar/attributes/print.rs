use derivant::{Grammar, Lexer};

#[derive(Lexer)]
enum Token { #[regex("[a-z]+")] Name, #[regex("[0-9]+")] Int(u32), #[token(",")] Comma }

#[derive(Grammar)]
#[grammar(tokens = Token, print)]
enum Mute {
    #[rule(Name)] Dropped,
    #[rule("," _:Name?)] Flag(bool),
    #[rule(_:Int _)] Converted(u32, #[grammar(with = |_: Inner| Ok::<_, String>(0), from = Inner)] u8),
}

#[derive(Grammar)]
#[grammar(print, lossless)]
#[rule(",")]
struct Stray;

#[derive(Grammar)]
#[rule("," Name?)]
struct Inner;

struct Opaque;

#[derive(Grammar)]
#[grammar(tokens = Token, print)]
#[rule(_:Name _)]
struct Unshown(#[grammar(with = |_: &str| Ok::<_, String>(Opaque))] Opaque, Inner);

#[derive(Lexer)]
#[lexer(bytes)]
enum Byte { #[token(",")] Comma }

#[derive(Grammar)]
#[grammar(tokens = Byte, lossless)]
#[rule(",")]
struct Binary;

struct State;

#[derive(Lexer)]
#[lexer(extras = State)]
enum Stateful { #[token(",")] Comma }

#[derive(Grammar)]
#[grammar(tokens = Stateful, print)]
#[rule(",")]
struct Lent;

fn main() {
    let _ = (Mute::Dropped.print(), Binary::parse_lossless(""));
}
