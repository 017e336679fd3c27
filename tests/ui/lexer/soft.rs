use derivant::Lexer;

#[derive(Lexer)]
#[lexer(skip(" ", soft = Name))]
enum Targets {
    #[regex("[a-z]+")]
    Name,
    #[token("a", soft = Nmae)]
    Unknown,
    #[token("b", soft = Itself)]
    Itself,
    #[token("c", soft = Name)]
    Sound,
    #[token("d", soft = Sound)]
    Chained,
    #[regex("e|f", soft = Name)]
    Regex,
    #[token("g", soft = Name)]
    #[token("h")]
    Mixed,
    #[token("i", soft = "Name")]
    Quoted,
}

#[derive(Lexer)]
enum Texts {
    #[regex("[a-z]+", except = "not")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[token("not", soft = Name)]
    Excepted,
    #[token("+", soft = Number)]
    Plus,
    #[token("key", ignore_case, soft = Name)]
    AnyCase,
}

fn main() {}
