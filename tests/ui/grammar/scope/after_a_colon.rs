include!("../tokens.rs");

mod key {
    use derivant::Grammar;

    #[derive(Grammar)]
    #[rule(Name)]
    pub struct Word;

    pub mod inner {
        #[derive(derivant::Grammar)]
        #[rule(Name)]
        pub struct Word;
    }

    pub struct Text;

    impl<T: super::Convertible> From<T> for Text {
        fn from(_: T) -> Self {
            Self
        }
    }

    fn keep(text: Text) -> Result<Text, String> {
        Ok(text)
    }

    #[derive(Grammar)]
    #[rule(_:Word _:Word _:Word _:inner::Word _:self::Word _:Word?)]
    pub struct Key(
        Text,
        derivant::Spanned<Text>,
        #[grammar(with = keep, from = Text)] Text,
        Text,
        Text,
        bool,
    );
}

mod inner {
    pub(crate) use super::Word;
}

trait Convertible {}
impl Convertible for Word {}
impl Convertible for key::Word {}

#[derive(Grammar)]
#[rule(Int)]
struct Word;

#[derive(Grammar)]
#[grammar(tokens = Token)]
struct Start(key::Key);
