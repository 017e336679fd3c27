use derivant::Lexer;

#[derive(Lexer)]
#[lexer(skips = " ", extras = u8, extras = u16, bytes = true, colour)]
enum Token {
    #[token("a", priorty = 2)]
    Misspelt,
    #[token("b", ignorecase)]
    MisspeltFlag,
    #[token("c", priority = "high")]
    WrongValue,
    #[token("d", |_| (), |_| ())]
    TwoCallbacks,
    #[token('e')]
    Character,
    #[regex]
    NoPattern,
    #[token("f", "g")]
    TwoPatterns,
}

fn main() {}
