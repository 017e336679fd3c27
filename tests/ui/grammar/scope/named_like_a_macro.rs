include!("../tokens.rs");

mod words {
    use std::assert as Word;

    #[derive(derivant::Grammar)]
    #[rule(Name)]
    pub struct Word;
}
