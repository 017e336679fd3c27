use derivant::Lexer;

#[derive(Lexer)]
#[lexer(extras = usize)]
enum Token<'s> {
    #[regex("[a-z+")]
    Name(&'s str),
}

fn main() {
    let mut scanner = Token::lexer("a");
    while let Some(Ok(Token::Name(name))) = scanner.next() {
        scanner.extras += name.len();
    }
}
